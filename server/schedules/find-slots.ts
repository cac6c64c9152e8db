import type { Availability, AvailabilityInput, AvailableDates, DateRange } from "@/lib/schemas/availability";
import { toDate, toDay } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import { Zone } from "@/lib/time/zones";
import { seenBookings, seenCustomers } from "@/server/auth/reach";
import { requirePermission, type Scope } from "@/server/auth/scope";
import { listSlots, type Slot } from "@/server/availability/engine";
import { wholeDays } from "@/server/availability/spans";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { loadSnapshot, type SnapshotOptions } from "./load-snapshot";
import { planVisit, type VisitPlan, type VisitRequest } from "./plan-visit";

/** Every start of the grid on the dates, as they are read in the zone. */
export async function slotsOn(
  plan: VisitPlan,
  { dateFrom, dateTo }: DateRange,
  timeZone: string,
  options: SnapshotOptions,
): Promise<Slot[]> {
  const range = wholeDays(Zone.of(timeZone), toDay(dateFrom), toDay(dateTo));
  return listSlots(await loadSnapshot(db(), plan, range, options), range);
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
    include: { services: { orderBy: { position: "asc" } } },
  });
  const { seats, customerId, services } = found(row, "BOOKING_NOT_FOUND", "movingBookingId");
  const sameVisit = !durationMinutes && services.map((sold) => sold.serviceId).join() === serviceIds.join();
  const soldMinutes = sameVisit ? services.map((sold) => sold.durationMinutes) : undefined;
  return { seats, customerId: customerId ?? undefined, soldMinutes };
}

async function findSlots(scope: Scope, input: AvailabilityInput): Promise<{ timeZone: string; slots: Slot[] }> {
  const byStaff = input.bookedBy === "STAFF";
  if (byStaff) requirePermission(scope, "bookings:override");
  await requireCustomer(scope, input.customerId);
  const query = { ...(await defaultsOfMove(scope, input)), ...input };
  const request: VisitRequest = { ...query, requireAll: input.requireAll ?? false, byStaff };
  const plan = await planVisit(db(), scope, request);
  const timeZone = input.timeZone ?? plan.location.timeZone;
  const whose = { ignoredBookingId: input.movingBookingId, customerId: query.customerId };
  return { timeZone, slots: await slotsOn(plan, input, timeZone, whose) };
}

export function presentSlot({ start, end, seatsLeft }: Slot): { startsAt: string; endsAt: string; seatsLeft: number } {
  return { startsAt: toIso(start), endsAt: toIso(end), seatsLeft };
}

export async function getAvailability(scope: Scope, input: AvailabilityInput): Promise<Availability> {
  const { timeZone, slots } = await findSlots(scope, input);
  const withResources = input.include?.includes("resources");
  const listed = input.includeUnavailable ? slots : slots.filter((slot) => slot.reason === null);
  return {
    timeZone,
    slots: listed.map((slot) => {
      // Assigned, since spreading thousands of objects takes longer than finding the slots.
      const row: Availability["slots"][number] = presentSlot(slot);
      if (withResources) row.resourceIds = slot.resourceIds;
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
