import * as z from "zod";
import { BOOKING_STATUSES, canMove } from "@/lib/booking-status";
import { type Scope, systemScope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { transaction } from "@/server/platform/transaction";
import { type BookingEventData, recordBookingEvent } from "./booking-events";
import { bookingInclude, type BookingRecord, lockBookings } from "./booking-record";
import { placeOf } from "./telling";

/** Whether the two differ in what messages say of a booking, apart from its time and its people. */
export function differsForCustomer(before: BookingRecord, after: BookingRecord): boolean {
  return placeOf(before, "en") !== placeOf(after, "en") || before.publicNotes !== after.publicNotes;
}

/** Raises the revision, so that calendars take the new invitation, and has those who were told hear of it again. */
export async function recordChangedDetails(
  tx: Database,
  scope: Scope,
  { id }: BookingRecord,
  particulars: Pick<BookingEventData, "notify" | "addedAttendees" | "changeId"> = {},
): Promise<BookingRecord> {
  const data = { revision: { increment: 1 } };
  const booking = await tx.booking.update({ where: { id }, data, include: bookingInclude });
  await recordBookingEvent(tx, scope, "booking.updated", booking, { ...particulars, hasNews: booking.endsAt > now() });
  return booking;
}

export const addressChange = z.object({
  organizationId: z.string(),
  locationId: z.string(),
  changeId: z.string(),
  notify: z.boolean().optional(),
});

const BATCH = 10;

/** After a location's address has changed, for the bookings that are to come there. */
export async function tellOfNewAddress(change: z.output<typeof addressChange>): Promise<void> {
  const { organizationId, locationId, changeId, notify } = change;
  const scope = systemScope(organizationId);
  const where = {
    ...tenant(scope),
    locationId,
    status: { in: BOOKING_STATUSES.filter(canMove) },
    startsAt: { gt: now() },
    appointment: { meetingType: "PHYSICAL" as const },
    // So that a job which is run again tells nobody twice.
    events: { none: { data: { path: ["changeId"], equals: changeId } } },
  };
  const ids = (await db().booking.findMany({ where, select: { id: true } })).map(({ id }) => id);
  for (let from = 0; from < ids.length; from += BATCH) {
    await transaction(async (tx) => {
      for (const booking of await lockBookings(tx, { ...where, id: { in: ids.slice(from, from + BATCH) } }))
        await recordChangedDetails(tx, scope, booking, { notify, changeId });
    });
  }
}
