import { DAY } from "@/lib/time/days";
import { FREQUENCIES } from "@/lib/time/recurrence";
import type {
  Allocation,
  RecurringBlock,
  ResourceSchedule,
  ServiceRules,
  Snapshot,
  Timetable,
} from "@/server/availability/snapshot";

type Removal = (snapshot: Snapshot) => Snapshot;

const set =
  (fields: Partial<Snapshot>): Removal =>
  (snapshot) => ({ ...snapshot, ...fields });

const onServices =
  (fields: Partial<ServiceRules>): Removal =>
  (snapshot) => ({ ...snapshot, services: snapshot.services.map((service) => ({ ...service, ...fields })) });

const onResources =
  (fields: Partial<ResourceSchedule>): Removal =>
  (snapshot) => ({ ...snapshot, resources: snapshot.resources.map((resource) => ({ ...resource, ...fields })) });

const onAllocations =
  (change: (allocation: Allocation) => Allocation | []): Removal =>
  (snapshot) => ({ ...snapshot, allocations: snapshot.allocations.flatMap(change) });

const OWNERS = ["location", "service", "resource"] as const;

function onTimetables(
  owners: readonly (typeof OWNERS)[number][],
  change: (own: Timetable) => Partial<Timetable>,
): Removal {
  const of = (owner: (typeof OWNERS)[number], own: Timetable) =>
    owners.includes(owner) ? { ...own, ...change(own) } : own;
  return (snapshot) => ({
    ...snapshot,
    location: of("location", snapshot.location),
    services: snapshot.services.map((each) => ({ ...each, timetable: of("service", each.timetable) })),
    resources: snapshot.resources.map((each) => ({ ...each, timetable: of("resource", each.timetable) })),
  });
}

const onRecurringBlocks = (change: (rule: RecurringBlock) => RecurringBlock | []) =>
  onTimetables(OWNERS, ({ recurringBlocks }) => ({ recurringBlocks: recurringBlocks.flatMap(change) }));

/** Each takes one rule out of a snapshot. If that never changes a list, the scenarios do not test the rule. */
export const WITHOUT_RULE: Record<string, Removal> = {
  ...Object.fromEntries(
    OWNERS.flatMap((owner) => [
      [`${owner} hours`, onTimetables([owner], () => ({ weekly: null }))],
      [`${owner} overrides`, onTimetables([owner], () => ({ overrides: [] }))],
      [`${owner} blocks`, onTimetables([owner], () => ({ blocks: [] }))],
      [`${owner} recurring blocks`, onTimetables([owner], () => ({ recurringBlocks: [] }))],
    ]),
  ),
  "narrowed hours": onResources({ serviceHours: [] }),
  "closing days": set({ closingDays: [] }),

  ...Object.fromEntries(
    FREQUENCIES.map((frequency) => [
      frequency,
      onRecurringBlocks((rule) => (rule.frequency === frequency ? [] : rule)),
    ]),
  ),
  "a block's interval": onRecurringBlocks((rule) => ({ ...rule, interval: 1 })),
  "a block's last date": onRecurringBlocks((rule) => ({ ...rule, lastDay: null })),
  "a block's day of the month": onRecurringBlocks((rule) => ({ ...rule, monthDay: null })),
  "blocks begun decades ago": (snapshot) =>
    onRecurringBlocks((rule) => (rule.firstDay < snapshot.now / DAY - 20 * 365 ? [] : rule))(snapshot),
  "a block's own zone": (snapshot) => onRecurringBlocks((rule) => ({ ...rule, timeZone: snapshot.timeZone }))(snapshot),

  "allocated services": onServices({ onlyAllocated: false }),
  "allocated resources": onResources({ onlyAllocated: false }),
  "single allocations": onAllocations((each) => (each.weekdays.length === 0 ? [] : each)),
  "weekly allocations": onAllocations((each) => (each.weekdays.length > 0 ? [] : each)),
  "allocations of a pair": onAllocations((each) => (each.serviceId && each.resourceId ? [] : each)),
  "an allocation's last date": onAllocations((each) => ({ ...each, lastDay: null })),
  bookingsPerSlot: onAllocations((each) => ({ ...each, bookingsPerSlot: null })),

  bookings: onResources({ claims: [] }),
  "buffer before": onServices({ bufferBeforeMinutes: 0 }),
  "buffer after": onServices({ bufferAfterMinutes: 0 }),
  joining: set({ appointments: [] }),
  "later services of a visit": (snapshot) => ({ ...snapshot, services: snapshot.services.slice(0, 1) }),
  "party size": set({ seats: 1 }),
  rooms: (snapshot) => ({ ...snapshot, needs: snapshot.needs.filter(({ role }) => role !== "ROOM") }),
  "several providers": (snapshot) => ({
    ...snapshot,
    needs: snapshot.needs.filter(({ role }, index) => index === 0 || role === "ROOM"),
  }),

  notice: onServices({ minNoticeMinutes: 0 }),
  horizon: onServices({ maxAdvanceDays: null }),
  "a resource's minutes": onResources({ maxMinutesPerDay: null }),
  "a service's minutes": onServices({ dailyLimitMinutes: null }),
  "a service's count": onServices({ dailyLimitCount: null }),
  "a customer's limit on a service": onServices({ customerQuotas: [] }),
  "a customer's limit on a resource": onResources({ customerQuotas: [] }),
  "staff's exemptions": set({ byStaff: false }),
};
