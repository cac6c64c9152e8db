import type { Day } from "@/lib/time/days";
import type { Allocation, ResourceSchedule, Snapshot, Span, Timetable } from "@/server/availability/snapshot";
import {
  daysFromTo,
  daysTouched,
  fallsOn,
  instantAt,
  MINUTE,
  Minutes,
  weekdayOf,
  wholeDay,
  windowOn,
} from "./reference-calendar";

type Hours = Pick<Timetable, "weekly" | "overrides">;
type DatedAllocation = Allocation & Span;

/** One resource, minute by minute. */
export interface Schedule {
  resource: ResourceSchedule;
  openAsRoom: Minutes;
  openAsProvider: Minutes;
  grid: Minutes;
  blocked: Minutes;
  claimed: Minutes;
  capacityAt(start: number): number;
}

/** Null on a day that these hours do not limit. */
function windowsOn(timeZone: string, hours: Hours, day: Day): Span[] | null {
  const override = hours.overrides.find((candidate) => candidate.day === day);
  const windows = override?.windows ?? hours.weekly?.filter(({ weekday }) => weekday === weekdayOf(day));
  return windows?.flatMap((window) => windowOn(timeZone, day, window)) ?? null;
}

function allocationsOn({ allocations, timeZone }: Snapshot, day: Day): DatedAllocation[] {
  const singles = allocations.filter(({ weekdays, firstDay }) => weekdays.length === 0 && firstDay === day);
  const weeklies = allocations.filter(
    (weekly) =>
      weekly.weekdays.includes(weekdayOf(day)) &&
      weekly.firstDay <= day &&
      day <= (weekly.lastDay ?? Infinity) &&
      !singles.some((single) => single.serviceId === weekly.serviceId && single.resourceId === weekly.resourceId),
  );
  return [...singles, ...weeklies].flatMap((allocation) =>
    windowOn(timeZone, day, allocation.window).map((span) => ({ ...allocation, ...span })),
  );
}

export function blockedMinutes(timetables: Timetable[], period: Span): Minutes {
  const single = timetables.flatMap(({ blocks }) => blocks);
  const recurring = timetables
    .flatMap(({ recurringBlocks }) => recurringBlocks)
    .flatMap((block) =>
      daysTouched(block.timeZone, period)
        .filter((day) => fallsOn(block, day))
        .flatMap((day) => windowOn(block.timeZone, day, block.window)),
    );
  return new Minutes(period, [...single, ...recurring]);
}

export function closedMinutes({ closingDays, timeZone }: Snapshot, period: Span): Minutes {
  const days = closingDays.flatMap(({ firstDay, lastDay }) => daysFromTo(firstDay, lastDay));
  return new Minutes(
    period,
    days.map((day) => wholeDay(timeZone, day)),
  );
}

function gridOfOpenTime(open: Minutes, restarts: Minutes, step: number, period: Span): Minutes {
  const grid = new Minutes(period);
  let minutesSinceBeginning = 0;
  for (let minute = period.start; minute < period.end; minute += MINUTE) {
    if (!open.has(minute) || restarts.has(minute)) minutesSinceBeginning = 0;
    if (!open.has(minute)) continue;
    if (minutesSinceBeginning % step === 0) grid.add(minute);
    minutesSinceBeginning++;
  }
  return grid;
}

function gridOfAllocations(allocations: Span[], step: number, period: Span): Minutes {
  const grid = new Minutes(period);
  for (const { start, end } of allocations) {
    for (let minute = start; minute < end; minute += step * MINUTE) grid.add(minute);
  }
  return grid;
}

/** Wrong for the period's first two days, where it cannot see the windows that began earlier. */
export function scheduleOf(snapshot: Snapshot, resource: ResourceSchedule, period: Span): Schedule {
  const { timeZone, services } = snapshot;
  const days = daysTouched(timeZone, period);

  const levels: Hours[] = [
    snapshot.location,
    ...services.map(({ timetable }) => timetable),
    resource.timetable,
    ...resource.serviceHours.map((weekly) => ({ weekly, overrides: [] })),
  ];
  const hours = levels.map((level) =>
    days.flatMap((day) => windowsOn(timeZone, level, day) ?? [wholeDay(timeZone, day)]),
  );

  const allocations = days.flatMap((day) => allocationsOn(snapshot, day));
  const ownedBy = (serviceId: string | null, resourceId: string | null) =>
    allocations.filter((allocation) => allocation.serviceId === serviceId && allocation.resourceId === resourceId);
  const allowedByServices = services
    .filter(({ onlyAllocated }) => onlyAllocated)
    .map(({ id }) => [...ownedBy(id, null), ...ownedBy(id, resource.id)]);
  const allowedByResource = resource.onlyAllocated
    ? [[...ownedBy(null, resource.id), ...services.flatMap(({ id }) => ownedBy(id, resource.id))]]
    : [];

  const restarts = new Minutes(period);
  for (const day of days) {
    const windowsByLevel = levels.map((level) => windowsOn(timeZone, level, day));
    if (windowsByLevel.every((windows) => windows === null)) restarts.add(instantAt(timeZone, day, 0));
    for (const window of windowsByLevel.flatMap((windows) => windows ?? [])) restarts.add(window.start);
  }
  const step = Math.max(...services.map(({ slotIntervalMinutes }) => slotIntervalMinutes));
  const gridAllocations = allowedByServices[0] ?? allowedByResource[0];
  const openAsProvider = Minutes.inAllOf(period, [...hours, ...allowedByResource, ...allowedByServices]);

  function capacityAt(start: number): number {
    const capacities = services.map((service) => {
      const inEffectByRank = [
        service.onlyAllocated || resource.onlyAllocated ? ownedBy(service.id, resource.id) : [],
        service.onlyAllocated ? ownedBy(service.id, null) : [],
        resource.onlyAllocated ? ownedBy(null, resource.id) : [],
      ];
      for (const inEffect of inEffectByRank) {
        const seats = inEffect
          .filter((allocation) => allocation.start <= start && start < allocation.end)
          .flatMap(({ bookingsPerSlot }) => bookingsPerSlot ?? []);
        if (seats.length > 0) return Math.max(...seats);
      }
      return service.capacity;
    });
    return Math.min(...capacities);
  }

  return {
    resource,
    openAsProvider,
    openAsRoom:
      allowedByServices.length > 0 ? Minutes.inAllOf(period, [...hours, ...allowedByResource]) : openAsProvider,
    grid: gridAllocations
      ? gridOfAllocations(gridAllocations, step, period)
      : gridOfOpenTime(openAsProvider, restarts, step, period),
    blocked: blockedMinutes([resource.timetable], period),
    claimed: new Minutes(period, resource.claims),
    capacityAt,
  };
}
