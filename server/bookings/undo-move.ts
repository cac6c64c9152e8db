import { canMove, RELEASED_STATUSES } from "@/lib/booking-status";
import { LIMITS } from "@/lib/limits";
import { MINUTE } from "@/lib/time/days";
import { toMillis } from "@/lib/time/zones";
import { type ActorStamp, actorStamp } from "@/server/auth/actor";
import { type Scope, tenant, widened } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { AppError, slotUnavailable } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { statusOf } from "@/server/sales/standing";
import { type BookingEventData, recordChanges } from "./booking-events";
import { type BookingRecord, lockBooking, resourcesOf } from "./booking-record";
import { move, moveLinked } from "./reschedule-booking";

/** Ids rise with time, so one that is higher than the event's was made after it. */
async function isTakenSince(tx: Database, booking: BookingRecord, eventId: string): Promise<boolean> {
  const { organizationId, id, startsAt, endsAt } = booking;
  const resourceId = { in: resourcesOf(booking).map((one) => one.id) };
  const appointment = { claims: { some: { resourceId, startsAt: { lt: endsAt }, endsAt: { gt: startsAt } } } };
  const OR = [{ id: { gt: eventId } }, { events: { some: { type: "booking.rescheduled", id: { gt: eventId } } } }];
  const status = { notIn: [...RELEASED_STATUSES] };
  return (await tx.booking.count({ where: { organizationId, id: { not: id }, status, appointment, OR } })) > 0;
}

/**
 * Puts a booking back where the caller has just moved it from, even into blocked or overbooked time, since it was there
 * already. Only a booking that has taken the time since then stops it.
 */
export function undoMove(scope: Scope, id: string): Promise<BookingRecord> {
  return transaction(async (tx) => {
    const booking = await lockBooking(tx, scope, id);
    const createdAt = { gt: new Date(now().getTime() - LIMITS.undoMinutes * MINUTE) };
    const event = await tx.event.findFirst({
      where: { ...tenant(scope), bookingId: booking.id, type: "booking.rescheduled", createdAt },
      orderBy: { serial: "desc" },
    });
    const { previous, revision, notify } = stored<Partial<BookingEventData>>(event?.data ?? {});
    const isOwn = event && stored<ActorStamp>(event.actor).id === actorStamp(scope.actor).id;
    if (!isOwn || !previous || revision !== booking.revision || !canMove(statusOf(booking))) {
      throw new AppError("INVALID_TRANSITION", { message: "That move can no longer be undone." });
    }
    const { startsAt, endsAt, resources } = previous;
    const input = {
      id,
      startsAt,
      durationMinutes: (toMillis(endsAt) - toMillis(startsAt)) / MINUTE,
      resourceIds: resources.map((one) => one.id),
      byStaff: true,
      force: true,
      notify,
    };
    const changes = await move(tx, widened(scope), booking, toMillis(startsAt), input);
    const [back] = changes;
    if (back?.overridden && (await isTakenSince(tx, back.booking, event.id))) throw slotUnavailable("BOOKED_OUT");
    await recordChanges(tx, scope, "booking.rescheduled", changes, input);
    await moveLinked(tx, scope, changes, { byStaff: true, force: false, notify });
    return back?.booking ?? booking;
  });
}
