import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { givenAnswers } from "./answers";
import { visitInput } from "./availability";
import { attendees, expectedFee, expectedRevision } from "./bookings";
import { customerInput } from "./customers";
import { blankable, email, id, ids, instant, language, line, month, text, timeZone } from "./fields";
import { repeatRule, seriesExtent } from "./repeat";
import { meetingDetails } from "./routing";
import { skipClashes } from "./series";
import { typedCode } from "./sign-in";

/** Without a month, the first one that has a free time. */
const monthQuery = { month: month.optional(), timeZone };

// Long enough that one visitor cannot guess, and so take over, another's hold.
const holdToken = line(200).min(20);

export const byPortal = z.strictObject({ portalId: id });

const portalVisit = visitInput
  .pick({
    locationId: true,
    serviceIds: true,
    resourceIds: true,
    durationMinutes: true,
    seats: true,
    meetingType: true,
    customerTypeId: true,
  })
  .extend(byPortal.shape);
export type PortalVisit = z.input<typeof portalVisit>;

export const portalMonthInput = portalVisit.extend({ ...monthQuery, holdToken: holdToken.optional() });
export type PortalMonthInput = z.output<typeof portalMonthInput>;

export const portalHoldInput = portalVisit.extend({ token: holdToken, startsAt: instant });
export const portalSeriesInput = portalVisit.extend({
  startsAt: instant,
  repeat: repeatRule,
  holdToken: holdToken.optional(),
});
export type PortalSeriesInput = z.output<typeof portalSeriesInput>;

export const portalReleaseInput = byPortal.extend({ token: holdToken });

export const guestCodeInput = byPortal.extend({ email: email.min(1), holdToken, language: language.optional() });
export type GuestCodeInput = z.output<typeof guestCodeInput>;

/** Whether the address is required is the portal's to say. */
export const guestContact = customerInput.omit({ marketingConsent: true, language: true });

/** What a customer tells about the booking itself. */
export const visitDetails = z.strictObject({
  notes: blankable(text()),
  answers: givenAnswers.optional(),
  attendees: attendees.optional(),
  ...meetingDetails,
  acceptedIds: ids(LIMITS.legalDocuments.count).optional(),
});
export type VisitDetails = z.output<typeof visitDetails>;

export const portalBookingInput = portalVisit.extend({
  ...visitDetails.shape,
  customer: guestContact,
  repeat: repeatRule.optional(),
  skipClashes,
  refuseDuplicate: z
    .boolean()
    .optional()
    .describe("Refuses a time that the customer has booked already, for the same service and under the same name."),
  code: typedCode.shape.code.optional(),
  language: language.optional(),
  holdToken,
  startsAt: instant,
  timeZone,
});
export type PortalBookingInput = z.output<typeof portalBookingInput>;

export const byLinkToken = z.strictObject({ token: line() });
export const manageMonthInput = byLinkToken.extend(monthQuery);
export const manageMoveInput = byLinkToken.extend({ startsAt: instant, expectedRevision });
export const manageCancellationInput = byLinkToken.extend({ series: seriesExtent });
export const manageCancelInput = manageCancellationInput.extend({
  reason: blankable(text()),
  expectedFee,
  expectedRevision,
});
