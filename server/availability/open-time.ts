import { allocatedTime, type AllocatedSpan, type AllocatedTime } from "./allocations";
import type { Need, ResourceSchedule, ServiceRules, Snapshot, Span } from "./snapshot";
import { intersect, merge } from "./spans";
import { hoursIn, periodAround, type Hours, type Period } from "./timetable";

/** When one resource can serve the visit, before anything is taken out. */
export interface OpenTime {
  open: Span[];
  /** Starts step from the beginning of each of these to its end. */
  grids: Span[];
  capacityAt: (start: number) => number;
}

export type OpenTimeOf = (resource: ResourceSchedule, role: Need["role"]) => OpenTime;

/** Cuts open time wherever a grid begins again. */
function gridsOf({ zone, days }: Period, levels: Hours[], open: Span[]): Span[] {
  const freeMidnights = days.filter((day) => !levels.some((level) => level.limitedDays.has(day)));
  const anchors = [...levels.flatMap((level) => level.windowStarts), ...freeMidnights.map((day) => zone.instant(day))];
  const cuts = Float64Array.from(anchors).sort();
  const grids: Span[] = [];
  let next = 0;
  for (const span of open) {
    let start = span.start;
    for (let cut = cuts[next]; cut !== undefined && cut < span.end; cut = cuts[++next]) {
      if (cut <= start) continue;
      grids.push({ start, end: cut });
      start = cut;
    }
    grids.push({ start, end: span.end });
  }
  return grids;
}

/** Each list is time that the whole visit must lie in. */
function allocationLevels(
  allocated: AllocatedTime,
  services: ServiceRules[],
  resource: ResourceSchedule,
  role: Need["role"],
): Span[][] {
  const levels = services
    .filter((service) => service.onlyAllocated && role === "PROVIDER")
    .map(({ id }) => [...allocated(id, null), ...allocated(id, resource.id)]);
  if (!resource.onlyAllocated) return levels;
  return [...levels, [...allocated(null, resource.id), ...services.flatMap(({ id }) => allocated(id, resource.id))]];
}

function capacityOf(allocated: AllocatedTime, service: ServiceRules, resource: ResourceSchedule) {
  const bySpecificity: AllocatedSpan[][] = [
    service.onlyAllocated || resource.onlyAllocated ? allocated(service.id, resource.id) : [],
    service.onlyAllocated ? allocated(service.id, null) : [],
    resource.onlyAllocated ? allocated(null, resource.id) : [],
  ];
  return (start: number) => {
    for (const spans of bySpecificity) {
      let highest = 0;
      for (const span of spans) {
        if (span.start <= start && start < span.end) highest = Math.max(highest, span.bookingsPerSlot ?? 0);
      }
      if (highest > 0) return highest;
    }
    return service.capacity;
  };
}

/** Resources that keep the same hours get the same `OpenTime` object, so later work on it is shared too. */
export function openTimeIn(span: Span, snapshot: Snapshot): OpenTimeOf {
  const { services } = snapshot;
  const period = periodAround(snapshot.timeZone, span);
  const allocated = allocatedTime(period, snapshot.allocations);
  const commonLevels = [snapshot.location, ...services.map((service) => service.timetable)].map((timetable) =>
    hoursIn(period, timetable),
  );
  const commonOpen = commonLevels.map((level) => level.open).reduce(intersect);
  const usualCapacity = Math.min(...services.map((service) => service.capacity));

  function compute(resource: ResourceSchedule, role: Need["role"]): OpenTime {
    const narrowed = resource.serviceHours.map((weekly) => ({ weekly, overrides: [] }));
    const ownPeriod = resource.timeZone ? periodAround(resource.timeZone, span) : period;
    const ownLevels = [hoursIn(ownPeriod, resource.timetable), ...narrowed.map((hours) => hoursIn(period, hours))];
    const hours = ownLevels.map((level) => level.open).reduce(intersect, commonOpen);
    const allocations = allocationLevels(allocated, services, resource, role);
    if (!allocations[0]) {
      const grids = gridsOf(period, [...commonLevels, ...ownLevels], hours);
      return { open: hours, grids, capacityAt: () => usualCapacity };
    }
    const capacities = services.map((service) => capacityOf(allocated, service, resource));
    return {
      open: allocations.map(merge).reduce(intersect, hours),
      grids: allocations[0],
      capacityAt: (start) => Math.min(...capacities.map((capacityAt) => capacityAt(start))),
    };
  }

  const hasOwnAllocations = new Set(snapshot.allocations.map((allocation) => allocation.resourceId));
  const computed = new Map<string, OpenTime>();
  return (resource, role) => {
    const { timetable, serviceHours, onlyAllocated, id } = resource;
    const identity = hasOwnAllocations.has(id) && id;
    const key = JSON.stringify([
      role,
      timetable.weekly,
      timetable.overrides,
      serviceHours,
      onlyAllocated,
      identity,
      resource.timeZone,
    ]);
    let openTime = computed.get(key);
    if (!openTime) computed.set(key, (openTime = compute(resource, role)));
    return openTime;
  };
}

/** The starts that the grids offer within the range, in order and each once. */
export function gridStarts(grids: readonly Span[], step: number, range: Span): Float64Array {
  // Colleagues' grids mostly begin together, and then the longest holds the starts of all.
  const ends = new Map<number, number>();
  for (const { start, end } of grids) ends.set(start, Math.max(end, ends.get(start) ?? end));
  const starts: number[] = [];
  for (const [first, end] of ends) {
    const skipped = Math.max(0, Math.ceil((range.start - first) / step));
    for (let start = first + skipped * step; start < Math.min(end, range.end); start += step) starts.push(start);
  }
  return Float64Array.from(starts)
    .sort()
    .filter((start, index, sorted) => index === 0 || start !== sorted[index - 1]);
}
