import { canMove } from "@/lib/booking-status";
import type { RescheduleInput } from "@/lib/schemas/bookings";
import { toMillis } from "@/lib/time/zones";
import type { Scope } from "@/server/auth/scope";
import type { Database } from "@/server/platform/database";
import { transaction } from "@/server/platform/transaction";
import { planVisit, type VisitPlan } from "@/server/schedules/plan-visit";
import { recordBookingEvent, stateOf } from "./booking-events";
import {
  bookingInclude,
  type BookingRecord,
  lockBooking,
  resourcesOf,
  soldMinutesOf,
  statusOf,
} from "./booking-record";
import { assertWithinPolicy, refuseChange } from "./change-status";
import { staffPowers } from "./staff-powers";
import { takeTime } from "./take-time";

/** The first claim is always a provider's. For one that the services no longer have, its kind decides. */
function providerIdsOf(booking: BookingRecord, { services }: VisitPlan): string[] {
  const links = services.flatMap((service) => service.links);
  return resourcesOf(booking).flatMap(({ id, kind }, position) => {
    const roles = links.filter((link) => link.resourceId === id).map((link) => link.role);
    return position === 0 || (roles.length > 0 ? roles.includes("PROVIDER") : kind === "STAFF") ? id : [];
  });
}

/** Whether the booking has just the resources that the plan asks for. */
function isStaffedFor(booking: BookingRecord, { needs, resources }: VisitPlan): boolean {
  const ids = resourcesOf(booking).map(({ id }) => id);
  return (
    needs.every(({ candidateIds }) => candidateIds.some((id) => ids.includes(id))) &&
    ids.every((id) => resources.some((candidate) => candidate.id === id))
  );
}

/** The same visit at another time. Someone the customer chose stays; rooms, and anyone who was assigned, may change. */
export async function planMove(
  database: Database,
  scope: Scope,
  booking: BookingRecord,
  { resourceIds, byStaff }: { resourceIds?: string[]; byStaff: boolean },
): Promise<VisitPlan> {
  const visit = {
    locationId: booking.locationId,
    serviceIds: booking.services.map((sold) => sold.serviceId),
    soldMinutes: soldMinutesOf(booking),
    seats: booking.seats,
    requireAll: true,
    byStaff,
  };
  const plan = await planVisit(database, scope, { ...visit, resourceIds });
  const mustKeep = booking.resourcesChosen || plan.services.some((service) => service.assignment === "NONE");
  if (resourceIds || !mustKeep) return plan;
  return planVisit(database, scope, { ...visit, keptIds: providerIdsOf(booking, plan) });
}

export function rescheduleBooking(scope: Scope, input: RescheduleInput): Promise<BookingRecord> {
  const { byStaff, force } = staffPowers(scope, input);
  const { resourceIds, notify } = input;
  const start = toMillis(input.startsAt);
  return transaction(async (tx) => {
    const booking = await lockBooking(tx, scope, input.id);
    if (!canMove(statusOf(booking))) refuseChange(statusOf(booking), "moved");
    assertWithinPolicy(scope, booking, "move");
    const plan = await planMove(tx, scope, booking, { resourceIds, byStaff });
    // A repeated request changes nothing, and sends no second message.
    if (start === booking.startsAt.getTime() && (!resourceIds || isStaffedFor(booking, plan))) return booking;

    const request = { plan, start, replacingId: booking.id, customerId: booking.customerId, force };
    const { saved: moved, overridden } = await takeTime(tx, scope, request, (place) =>
      tx.booking.update({
        where: { id: booking.id },
        data: { ...place, revision: { increment: 1 } },
        include: bookingInclude,
      }),
    );
    await recordBookingEvent(tx, scope, "booking.rescheduled", moved, { previous: stateOf(booking), notify });
    if (overridden) await recordBookingEvent(tx, scope, "booking.overbooked", moved, { overridden });
    return moved;
  });
}
