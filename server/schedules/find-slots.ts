import type { MeetingType } from "@/lib/routing";
import type { Availability, AvailabilityInput, AvailableDates, DateRange } from "@/lib/schemas/availability";
import { toDate, toDay } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import { Zone } from "@/lib/time/zones";
import { seenBookings, seenCustomers } from "@/server/auth/reach";
import { requirePermission, type Scope } from "@/server/auth/scope";
import { closerReason } from "@/server/availability/assessment";
import type { Slot } from "@/server/availability/engine";
import { wholeDays } from "@/server/availability/spans";
import { db } from "@/server/platform/database";
import { found, nullIfRefused } from "@/server/platform/errors";
import { type ListingOptions, pacedSlots, requireFewResourceIds } from "./paced-slots";
import { planVisit, requireSeenRouting, routingOfMove, type VisitPlan, type VisitRequest } from "./plan-visit";

/** Every start of the grid on the dates, as they are read in the zone. */
export function slotsOn(
  plan: VisitPlan,
  { dateFrom, dateTo }: DateRange,
  timeZone: string,
  options: ListingOptions,
): Promise<Slot[]> {
  const range = wholeDays(Zone.of(timeZone), toDay(dateFrom), toDay(dateTo));
  return pacedSlots(plan, range, options);
}

export async function requireCustomer(scope: Scope, id: string | undefined): Promise<void> {
  if (id)
    found(
      await db().customer.findUnique({ where: { ...seenCustomers(scope), id } }),
      "CUSTOMER_NOT_FOUND",
      "customerId",
    );
}

/** A booking being moved keeps its seats, its length and its customer, unless the query says otherwise. */
async function defaultsOfMove(scope: Scope, { movingBookingId: id, serviceIds, durationMinutes }: AvailabilityInput) {
  if (!id) return {};
  const row = await db().booking.findUnique({
    where: { ...seenBookings(scope), id },
    include: { services: { orderBy: { position: "asc" } }, appointment: { select: { meetingType: true } } },
  });
  const booking = found(row, "BOOKING_NOT_FOUND", "movingBookingId");
  const { services } = booking;
  const sameVisit = !durationMinutes && services.map((sold) => sold.serviceId).join() === serviceIds.join();
  const soldMinutes = sameVisit ? services.map((sold) => sold.durationMinutes) : undefined;
  return { ...routingOfMove(booking), seats: booking.seats, customerId: booking.customerId ?? undefined, soldMinutes };
}

type TypedSlot = Slot & { meetingTypes?: MeetingType[] };

/** A start is free if it is for any of the types, and otherwise has the reason that came closest. */
function joinTypes(byType: [MeetingType, Slot[]][]): TypedSlot[] {
  const joined = new Map<number, TypedSlot>();
  for (const [type, slots] of byType) {
    for (const slot of slots) {
      const { meetingTypes = [], ...known } = joined.get(slot.start) ?? { ...slot, meetingTypes: [] };
      joined.set(slot.start, {
        ...slot,
        reason: closerReason(known.reason, slot.reason),
        seatsLeft: Math.max(known.seatsLeft, slot.seatsLeft),
        resourceIds: [...new Set([...known.resourceIds, ...slot.resourceIds])],
        meetingTypes: slot.reason ? meetingTypes : [...meetingTypes, type],
      });
    }
  }
  return [...joined.values()].sort((a, b) => a.start - b.start);
}

/** One for each meeting type that is asked for. It is enough that the services allow one of them. */
async function plansFor(scope: Scope, request: VisitRequest, types: MeetingType[] | undefined) {
  const results = await Promise.allSettled(
    (types ?? [request.meetingType]).map((meetingType) => planVisit(db(), scope, { ...request, meetingType })),
  );
  const failures = results.flatMap((result): unknown[] => (result.status === "rejected" ? [result.reason] : []));
  const plans = results.flatMap((result) => (result.status === "fulfilled" ? result.value : []));
  if (!plans[0]) throw failures[0];
  failures.forEach(nullIfRefused);
  return { plans, location: plans[0].location };
}

async function findSlots(
  scope: Scope,
  input: AvailabilityInput,
  withResources = false,
): Promise<{ timeZone: string; slots: TypedSlot[] }> {
  const byStaff = input.bookedBy === "STAFF";
  if (byStaff) requirePermission(scope, "bookings:override");
  await requireCustomer(scope, input.customerId);
  if (input.movingBookingId) await requireSeenRouting(db(), scope, input);
  const query = { ...(await defaultsOfMove(scope, input)), ...input };
  const { plans, location } = await plansFor(
    scope,
    { ...query, requireAll: input.requireAll ?? false, byStaff },
    input.meetingTypes,
  );
  const timeZone = input.timeZone ?? location.timeZone;
  const options = { ignoredBookingId: input.movingBookingId, customerId: query.customerId, withResources };
  const byType: [MeetingType, Slot[]][] = [];
  for (const plan of plans) byType.push([plan.question.meetingType, await slotsOn(plan, input, timeZone, options)]);
  return { timeZone, slots: input.meetingTypes ? joinTypes(byType) : byType.flatMap(([, slots]) => slots) };
}

export function presentSlot({ start, end, seatsLeft }: Slot): { startsAt: string; endsAt: string; seatsLeft: number } {
  return { startsAt: toIso(start), endsAt: toIso(end), seatsLeft };
}

export async function getAvailability(scope: Scope, input: AvailabilityInput): Promise<Availability> {
  const withResources = input.include?.includes("resources");
  const { timeZone, slots } = await findSlots(scope, input, withResources);
  // Each meeting type has been counted by itself.
  requireFewResourceIds(slots.reduce((sum, slot) => sum + slot.resourceIds.length, 0));
  const listed = input.includeUnavailable ? slots : slots.filter((slot) => slot.reason === null);
  return {
    timeZone,
    slots: listed.map((slot) => {
      // Assigned, since spreading thousands of objects takes longer than finding the slots.
      const row: Availability["slots"][number] = presentSlot(slot);
      if (withResources) row.resourceIds = slot.resourceIds;
      if (slot.meetingTypes) row.meetingTypes = slot.meetingTypes;
      if (input.includeUnavailable) Object.assign(row, { available: slot.reason === null, reason: slot.reason });
      return row;
    }),
  };
}

/** One row for every date of the range. */
export async function getAvailableDates(scope: Scope, input: AvailabilityInput): Promise<AvailableDates> {
  const { timeZone, slots } = await findSlots(scope, input);
  const [zone, firstDay] = [Zone.of(timeZone), toDay(input.dateFrom)];
  const dates = Array.from({ length: toDay(input.dateTo) - firstDay + 1 }, (_, offset) => {
    return { date: toDate(firstDay + offset), slotCount: 0, bookedOut: false };
  });
  for (const { start, reason } of slots) {
    const date = dates[zone.day(start) - firstDay];
    if (date && reason === null) date.slotCount++;
    if (date && reason === "BOOKED_OUT") date.bookedOut = true;
  }
  return dates.map((date) => ({ ...date, bookedOut: date.bookedOut && date.slotCount === 0 }));
}
