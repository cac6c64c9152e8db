import { MINUTE } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import type { Resource, Service } from "@/prisma/generated/client";
import { weekAround } from "@/server/availability/assignment";
import type { Quota, ResourceSchedule, ServiceRules, Snapshot, Span } from "@/server/availability/snapshot";
import { wholeDays } from "@/server/availability/spans";
import { now as currentTime } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { loadRules, timetableOf, weeklyAt, type Owners, type Rules } from "./load-rules";
import { loadUsage, type Usage } from "./load-usage";
import { unpackClaims } from "./packed-claims";
import { minutesOf, type PlannedService, type VisitPlan } from "./plan-visit";

function quotasOf(owner: Service | Resource, usage: Usage): Quota[] {
  const counts = usage.customerCounts.find((count) => count.ownerId === owner.id);
  if (!counts) return [];
  return [
    { used: counts.upcoming, limit: owner.maxUpcomingPerCustomer ?? Infinity },
    { used: counts.lifetime, limit: owner.maxLifetimePerCustomer ?? Infinity },
  ];
}

/** Applies the organization's settings wherever a location, service or resource has none of its own. */
export function buildSnapshot(plan: VisitPlan, rules: Rules, usage: Usage, now: Date): Snapshot {
  const { organization, location, needs, seats, byStaff } = plan;

  const claims = new Map(usage.claims.map(({ resourceId, packed }) => [resourceId, unpackClaims(packed)]));
  const lastAssigned = new Map(usage.lastAssigned.map(({ resourceId, at }) => [resourceId, at]));
  const narrowed = plan.services.flatMap((service) => service.links).filter((link) => link.hours !== null);

  const serviceRules = (service: PlannedService): ServiceRules => ({
    ...service,
    minNoticeMinutes: service.minNoticeMinutes ?? organization.minNoticeMinutes ?? 0,
    maxAdvanceDays: service.maxAdvanceDays ?? organization.maxAdvanceDays,
    onlyAllocated: service.availabilityType === "ALLOCATION",
    timetable: timetableOf(rules, service.id, weeklyAt(location.id, service.hours)),
    sold: usage.sold.filter((sale) => sale.serviceId === service.id),
    customerQuotas: quotasOf(service, usage),
  });

  const resourceSchedule = (resource: Resource): ResourceSchedule => ({
    id: resource.id,
    timetable: timetableOf(rules, resource.id, weeklyAt(location.id, resource.hours)),
    serviceHours: narrowed
      .filter((link) => link.resourceId === resource.id)
      .map((link) => weeklyAt(location.id, link.hours) ?? []),
    onlyAllocated: resource.onlyAllocated,
    maxMinutesPerDay: resource.maxMinutesPerDay ?? organization.maxMinutesPerDay,
    claims: claims.get(resource.id) ?? [],
    customerQuotas: quotasOf(resource, usage),
    lastAssignedAt: lastAssigned.get(resource.id) ?? null,
  });

  return {
    now: now.getTime(),
    timeZone: location.timeZone,
    location: timetableOf(rules, location.id, weeklyAt(location.id, location.hours ?? organization.hours)),
    closingDays: rules.closingDays,
    services: plan.services.map(serviceRules),
    resources: plan.resources.map(resourceSchedule),
    allocations: rules.allocations,
    appointments: usage.appointments,
    needs,
    seats,
    byStaff,
  };
}

export function ownersOf({ organization, location, services, resources }: VisitPlan): Owners {
  return {
    organizationId: organization.id,
    locationIds: [location.id],
    serviceIds: services.map((service) => service.id),
    resourceIds: resources.map((resource) => resource.id),
  };
}

export interface SnapshotOptions {
  now?: Date;
  /** The booking being moved, or the hold being replaced. */
  ignoredBookingId?: string;
  /** Whose limits apply. */
  customerId?: string;
  /** Also loads what choosing among free resources needs. */
  assigning?: boolean;
}

/** All that bears on a start within the range: whole days for the daily limits, and any buffer's reach. */
function reachOf(plan: VisitPlan, starts: Span, assigning: boolean): Span {
  const { timeZone } = plan.location;
  const zone = Zone.of(timeZone);
  const buffer = Math.max(
    ...plan.services.flatMap((service) => [service.bufferBeforeMinutes, service.bufferAfterMinutes]),
  );
  const [start, end] = [starts.start - buffer * MINUTE, starts.end + (minutesOf(plan) + buffer) * MINUTE];
  const days = wholeDays(zone, zone.day(start), zone.day(end));
  const week = assigning ? weekAround(timeZone, starts.start) : days;
  return { start: Math.min(days.start, week.start), end: Math.max(days.end, week.end) };
}

/** Two queries, however many resources and days there are. Nothing is cached, so nothing is ever stale. */
export async function loadSnapshot(
  database: Database,
  plan: VisitPlan,
  starts: Span,
  { now = currentTime(), assigning = false, ...whose }: SnapshotOptions = {},
): Promise<Snapshot> {
  const span = reachOf(plan, starts, assigning);
  const rules = await loadRules(database, ownersOf(plan), span);
  const capacities = [
    ...plan.services.map((one) => one.capacity),
    ...rules.allocations.map((one) => one.bookingsPerSlot),
  ];
  const shared = capacities.some((capacity) => (capacity ?? 1) > 1);
  return buildSnapshot(plan, rules, await loadUsage(database, plan, { span, now, shared, assigning, ...whose }), now);
}
