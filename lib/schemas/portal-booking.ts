import * as z from "zod";
import { visitInput } from "./availability";
import { customerInput } from "./customers";
import { blankable, email, id, instant, line, month, text, timeZone } from "./fields";

/** Without a month, the first one that has a free time. */
const monthQuery = { month: month.optional(), timeZone };

// Long enough that one visitor cannot guess, and so take over, another's hold.
const holdToken = line(200).min(20);

const portalVisit = visitInput.omit({ requireAll: true }).extend({ portalId: id });
export type PortalVisit = z.input<typeof portalVisit>;

export const portalMonthInput = portalVisit.extend({ ...monthQuery, holdToken: holdToken.optional() });
export const portalHoldInput = portalVisit.extend({ token: holdToken, startsAt: instant });
export const portalReleaseInput = z.strictObject({ portalId: id, token: holdToken });

export const guestDetails = z.strictObject({
  customer: customerInput.omit({ marketingConsent: true }).extend({ email: email.min(1) }),
  notes: blankable(text()),
});
export type GuestDetails = z.input<typeof guestDetails>;

export const portalBookingInput = portalVisit.extend({ ...guestDetails.shape, holdToken, startsAt: instant, timeZone });
export type PortalBookingInput = z.output<typeof portalBookingInput>;

export const byManageToken = z.strictObject({ token: line() });
export const manageMonthInput = byManageToken.extend(monthQuery);
export const manageMoveInput = byManageToken.extend({ startsAt: instant });
export const manageCancelInput = byManageToken.extend({ reason: blankable(text()) });
