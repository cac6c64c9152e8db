import { weekdayOf, type Day } from "@/lib/time/days";
import type { Allocation, Span } from "./snapshot";
import { onDay, type Period } from "./timetable";

export interface AllocatedSpan extends Span {
  bookingsPerSlot: number | null;
}

/** The allocated time of exactly this service, this resource or this pair. */
export type AllocatedTime = (serviceId: string | null, resourceId: string | null) => AllocatedSpan[];

function inEffectOn(day: Day, ofOneOwner: Allocation[]): Allocation[] {
  const single = ofOneOwner.filter(({ weekdays, firstDay }) => weekdays.length === 0 && firstDay === day);
  if (single.length > 0) return single;
  return ofOneOwner.filter(
    ({ weekdays, firstDay, lastDay }) =>
      weekdays.includes(weekdayOf(day)) && firstDay <= day && day <= (lastDay ?? Infinity),
  );
}

export function allocatedTime({ zone, days }: Period, allocations: Allocation[]): AllocatedTime {
  const ownerKey = (serviceId: string | null, resourceId: string | null) => `${serviceId} ${resourceId}`;
  const byOwner = new Map<string, Allocation[]>();
  for (const allocation of allocations) {
    const key = ownerKey(allocation.serviceId, allocation.resourceId);
    byOwner.set(key, [...(byOwner.get(key) ?? []), allocation]);
  }
  const spans = new Map<string, AllocatedSpan[]>();
  for (const [key, owned] of byOwner) {
    const expanded = days.flatMap((day) =>
      inEffectOn(day, owned).flatMap(({ window, bookingsPerSlot }) =>
        onDay(zone, day, window).map((span) => ({ ...span, bookingsPerSlot })),
      ),
    );
    spans.set(key, expanded);
  }
  return (serviceId, resourceId) => spans.get(ownerKey(serviceId, resourceId)) ?? [];
}
