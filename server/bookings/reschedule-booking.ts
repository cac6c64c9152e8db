import { canMove } from "@/lib/booking-status";
import type { Reason } from "@/lib/reasons";
import type { RescheduleInput } from "@/lib/schemas/bookings";
import type { Occurrence } from "@/lib/schemas/series";
import { MINUTE, toDate, toDay } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import { type Instant, instantOf, localDate, localTime, toMillis } from "@/lib/time/zones";
import { type Scope, widened } from "@/server/auth/scope";
import type { Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { requirePassLasts } from "@/server/sales/passes";
import { standing, statusOf } from "@/server/sales/standing";
import { minutesOf, planVisit, requireSeenRouting, routingOfMove, type VisitPlan } from "@/server/schedules/plan-visit";
import { type BookingChange, recordChanges, stateOf } from "./booking-events";
import {
  bookingInclude,
  type BookingRecord,
  findBooking,
  lockBookings,
  presentBooking,
  resourcesOf,
  soldMinutesOf,
} from "./booking-record";
import { assertWithinPolicy, refuseChange } from "./change-status";
import { clashesRefusal, lockExtent, reasonOfRefusal } from "./series-members";
import { staffPowers } from "./staff-powers";
import { type Place, takeTime } from "./take-time";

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
    needs.every(({ candidateIds, optional }) => optional || candidateIds.some((id) => ids.includes(id))) &&
    ids.every((id) => resources.some((candidate) => candidate.id === id))
  );
}

/** The same visit at another time. Someone the customer chose stays; rooms, and anyone who was assigned, may change. */
export async function planMove(
  database: Database,
  scope: Scope,
  booking: BookingRecord,
  {
    resourceIds,
    furtherResourceIds,
    durationMinutes,
    byStaff,
  }: Pick<RescheduleInput, "resourceIds" | "furtherResourceIds" | "durationMinutes"> & { byStaff: boolean },
): Promise<VisitPlan> {
  const added = furtherResourceIds?.filter((id) => !resourcesOf(booking).some((resource) => resource.id === id));
  await requireSeenRouting(database, scope, { furtherResourceIds: added });
  const keepsLength =
    !durationMinutes || durationMinutes * MINUTE === booking.endsAt.getTime() - booking.startsAt.getTime();
  const visit = {
    ...routingOfMove(booking),
    ...(furtherResourceIds && { furtherResourceIds }),
    locationId: booking.locationId,
    serviceIds: booking.services.map((sold) => sold.serviceId),
    ...(keepsLength ? { soldMinutes: soldMinutesOf(booking) } : { durationMinutes }),
    seats: booking.seats,
    requireAll: true,
    byStaff,
  };
  const plan = await planVisit(database, scope, { ...visit, resourceIds });
  const mustKeep = booking.resourcesChosen || plan.services.some((service) => service.assignment === "NONE");
  if (resourceIds || !mustKeep) return plan;
  return planVisit(database, scope, {
    ...visit,
    keptIds: providerIdsOf(booking, plan).filter((id) => !presentBooking(booking).furtherResourceIds.includes(id)),
  });
}

/** A repeated request changes nothing, and sends no second message. */
export function isThereAlready(
  booking: BookingRecord,
  plan: VisitPlan,
  start: number,
  { resourceIds, furtherResourceIds }: Pick<RescheduleInput, "resourceIds" | "furtherResourceIds">,
): boolean {
  const isSameTime =
    start === booking.startsAt.getTime() && start + minutesOf(plan) * MINUTE === booking.endsAt.getTime();
  return isSameTime && ((!resourceIds && !furtherResourceIds) || isStaffedFor(booking, plan));
}

export function saveMove(tx: Database, booking: BookingRecord, place: Place): Promise<BookingRecord> {
  const durationMinutes = (new Date(place.endsAt).getTime() - new Date(place.startsAt).getTime()) / MINUTE;
  const services = booking.services.length === 1 ? { updateMany: { where: {}, data: { durationMinutes } } } : undefined;
  const data = { ...place, services, revision: { increment: 1 } };
  return tx.booking.update({ where: { id: booking.id }, data, include: bookingInclude });
}

function namesOthers(booking: BookingRecord, { resourceIds = [] }: RescheduleInput): boolean {
  return resourceIds.some((id) => !resourcesOf(booking).some((resource) => resource.id === id));
}

/** A move, with what its caller is let off. */
export type Move = RescheduleInput & ReturnType<typeof staffPowers>;

export async function move(
  tx: Database,
  scope: Scope,
  booking: BookingRecord,
  start: number,
  input: Move,
): Promise<BookingChange[]> {
  const { byStaff, force } = input;
  const plan = await planMove(tx, scope, booking, { ...input, byStaff });
  if (isThereAlready(booking, plan, start, input)) return [];
  if (scope.actor.type === "CUSTOMER")
    await requirePassLasts(tx, booking.sale?.passId, localDate(start, plan.location.timeZone));
  const request = { plan, start, replacingId: booking.id, customerId: booking.customerId, force };
  const { saved, overridden } = await takeTime(tx, scope, request, (place) =>
    saveMove(tx, booking, {
      ...place,
      ...(!namesOthers(booking, input) &&
        input.resourceIds?.length !== 0 && { resourcesChosen: booking.resourcesChosen }),
    }),
  );
  return [{ booking: saved, previous: stateOf(booking), overridden }];
}

export function refuseLinked({ parentId }: BookingRecord): void {
  if (parentId)
    throw new AppError("INVALID_TRANSITION", { message: "This booking is linked to another, and moves with that." });
}

/** Takes what is linked to the moved bookings along. If any of it cannot follow, nothing moves. */
export async function moveLinked(
  tx: Database,
  scope: Scope,
  moves: BookingChange[],
  input: Pick<Move, "byStaff" | "force" | "notify">,
): Promise<void> {
  const { byStaff, force } = input;
  for (const { booking: main } of moves.filter(({ booking }) => booking.sale)) {
    // Whoever may move the main booking moves these, though they may be outside their reach.
    const wide = widened(scope);
    for (const linked of await lockBookings(tx, { parentId: main.id, ...standing() })) {
      assertWithinPolicy(scope, linked, "move");
      const [start, minutes] = [main.startsAt.getTime(), (main.endsAt.getTime() - main.startsAt.getTime()) / MINUTE];
      const asked = { id: linked.id, startsAt: toIso(start), byStaff, force };
      const sold = { ...linked, services: linked.services.map((one) => ({ ...one, durationMinutes: minutes })) };
      await recordChanges(tx, scope, "booking.rescheduled", await move(tx, wide, sold, start, asked), input);
    }
  }
}

/** The others go to the same wall time as the named one, and by as many days. All move or none, unless clashes are skipped. */
async function moveSeries(
  tx: Database,
  scope: Scope,
  named: BookingRecord,
  all: BookingRecord[],
  input: Move,
): Promise<{ changes: BookingChange[]; skipped: Occurrence[] }> {
  const { timeZone } = named.location;
  const dayOf = (instant: Instant) => toDay(localDate(instant, timeZone));
  const days = dayOf(input.startsAt) - dayOf(named.startsAt);
  const [changes, clashes] = [[] as BookingChange[], [] as { startsAt: string; reason: Reason }[]];
  // What the named one merely keeps is not forced on a date that has a stand-in or a length of its own.
  const keepsLength = input.durationMinutes === (named.endsAt.getTime() - named.startsAt.getTime()) / MINUTE;
  const forOthers = {
    ...input,
    ...(keepsLength && { durationMinutes: undefined }),
    ...(!namesOthers(named, input) && { resourceIds: undefined }),
  };
  // The foremost goes first, so that none lands on another that has yet to leave.
  const isLater = toMillis(input.startsAt) > named.startsAt.getTime();
  for (const booking of isLater ? all.toReversed() : all) {
    const date = toDate(dayOf(booking.startsAt) + days);
    const startsAt =
      booking.id === named.id ? input.startsAt : instantOf(date, localTime(input.startsAt, timeZone), timeZone);
    try {
      changes.push(
        ...(await move(tx, scope, booking, toMillis(startsAt), booking.id === named.id ? input : forOthers)),
      );
    } catch (error) {
      clashes.push({ startsAt, reason: reasonOfRefusal(error) });
    }
  }
  if (isLater) for (const list of [changes, clashes]) list.reverse();
  if (clashes.length > 0 && (!input.skipClashes || clashes.length === all.length))
    throw clashesRefusal(clashes, timeZone);
  return { changes, skipped: clashes };
}

export function rescheduleBooking(
  scope: Scope,
  given: RescheduleInput,
): Promise<BookingRecord & { skipped?: Occurrence[] }> {
  return transaction(async (tx) => {
    const { named, all } = await lockExtent(tx, scope, given, ({ status }) => canMove(status));
    if (!canMove(statusOf(named))) refuseChange(statusOf(named), "moved");
    assertWithinPolicy(scope, named, "move");
    refuseLinked(named);
    const input = { ...given, ...staffPowers(scope, given) };
    const { changes, skipped } =
      all.length > 1
        ? await moveSeries(tx, scope, named, all, input)
        : { changes: await move(tx, scope, named, toMillis(input.startsAt), input), skipped: [] };
    await recordChanges(tx, scope, "booking.rescheduled", changes, input);
    await moveLinked(tx, scope, changes, input);
    return { ...(await findBooking(tx, scope, named.id)), skipped: input.skipClashes ? skipped : undefined };
  });
}
