import { isDeepStrictEqual } from "node:util";
import { LIMITS } from "@/lib/limits";
import type { UpdateBookingInput } from "@/lib/schemas/bookings";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { Scope } from "@/server/auth/scope";
import { answersColumn, keepFiles, readAnswers } from "@/server/fields/answers";
import { fieldsFor } from "@/server/fields/definitions";
import type { Database } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { recordBookingEvent } from "./booking-events";
import { bookingInclude, type BookingRecord, crmIdColumns, lockBooking, presentBooking } from "./booking-record";
import { differsForCustomer, recordChangedDetails } from "./changed-details";
import { readMeetingDetails } from "./meeting-details";

/** Those of its portal and its services, as they are now. */
export async function fieldsOfBooking(
  database: Database,
  scope: Scope,
  { portalId, services }: BookingRecord,
): Promise<CustomField[]> {
  const portal = portalId ? await database.portal.findUnique({ where: { id: portalId } }) : null;
  const rows = await database.service.findMany({ where: { id: { in: services.map((sold) => sold.serviceId) } } });
  const owners = [portal, ...services.map((sold) => rows.find(({ id }) => id === sold.serviceId))];
  return fieldsFor(
    scope,
    owners.map((owner) => owner?.fields ?? []),
  );
}

export function updateBooking(
  scope: Scope,
  { id, answers: given, notify, ...input }: UpdateBookingInput,
): Promise<BookingRecord> {
  return transaction(async (tx) => {
    const booking = await lockBooking(tx, scope, id);
    const options = { lenient: true, earlier: booking.answers };
    const answers = given && (await readAnswers(tx, scope, await fieldsOfBooking(tx, scope, booking), given, options));
    const meeting = await readMeetingDetails(tx, scope, booking.appointment.meetingType, input);
    // A part whose id was dropped would be created again, so only an empty object clears them.
    const crmIds =
      Object.keys(input.crmIds ?? {}).length > 0
        ? { ...presentBooking(booking).crmIds, ...input.crmIds }
        : input.crmIds;
    if (Object.keys(crmIds ?? {}).length > LIMITS.crm.parts)
      throw invalid("crmIds", `Must be at most ${LIMITS.crm.parts} in all.`);
    const data = { ...input, ...meeting, ...crmIdColumns(crmIds), answers: answers && answersColumn(answers) };
    const names = Object.keys(data) as (keyof typeof data)[];
    if (names.every((name) => data[name] === undefined || isDeepStrictEqual(data[name], booking[name]))) return booking;

    if (answers) await keepFiles(tx, { bookingId: booking.id }, answers, booking.answers);
    const changed = await tx.booking.update({ where: { id: booking.id }, data, include: bookingInclude });
    const known = presentBooking(booking).attendees.map(({ email }) => email);
    const addedAttendees = (input.attendees ?? []).flatMap(({ email }, place) =>
      email && !known.includes(email) ? place : [],
    );
    const particulars = { notify, ...(addedAttendees.length > 0 && { addedAttendees }) };
    if (differsForCustomer(booking, changed)) return recordChangedDetails(tx, scope, changed, particulars);
    await recordBookingEvent(tx, scope, "booking.updated", changed, particulars);
    return changed;
  });
}
