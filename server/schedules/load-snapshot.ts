import { MINUTE } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import type { Resource, Service } from "@/prisma/generated/client";
import { systemScope } from "@/server/auth/scope";
import { weekAround } from "@/server/availability/assignment";
import { classOf, type Promised, serveInOrder, type Wish, withPromise } from "@/server/availability/queue";
import type { Quota, ResourceSchedule, ServiceRules, Snapshot, Span } from "@/server/availability/snapshot";
import { wholeDays } from "@/server/availability/spans";
import { now as currentTime } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { loadRules, timetableOf, weeklyAt, type Owners, type Rules } from "./load-rules";
import { loadUsage, type Usage } from "./load-usage";
import { unpackClaims } from "./packed-claims";
import { minutesOf, planIfOffered, type PlannedService, type VisitPlan } from "./plan-visit";
import { hoursFor } from "./staffing";
import { linesOf } from "./waiting";

function quotasOf(owner: Service | Resource, { customerCounts }: Usage, alsoBooked: number): Quota[] {
  const { upcoming = 0, lifetime = 0 } = customerCounts.find((count) => count.ownerId === owner.id) ?? {};
  if (lifetime + alsoBooked === 0) return [];
  return [
    { used: upcoming + alsoBooked, limit: owner.maxUpcomingPerCustomer ?? Infinity },
    { used: lifetime + alsoBooked, limit: owner.maxLifetimePerCustomer ?? Infinity },
  ];
}

/** Applies the organization's settings wherever a location, service or resource has none of its own. */
export function buildSnapshot(plan: VisitPlan, rules: Rules, usage: Usage, now: Date, alsoBooked = 0): Snapshot {
  const { organization, location, needs, seats, byStaff, routing } = plan;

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
    customerQuotas: quotasOf(service, usage, alsoBooked),
  });

  const resourceSchedule = (resource: Resource): ResourceSchedule => ({
    id: resource.id,
    timetable: timetableOf(rules, resource.id, weeklyAt(location.id, hoursFor(routing, resource))),
    timeZone: routing.remoteZones.get(resource.id),
    rank: routing.routes.get(resource.id)?.rank,
    serviceHours: narrowed
      .filter((link) => link.resourceId === resource.id)
      .map((link) => weeklyAt(location.id, link.hours) ?? []),
    onlyAllocated: resource.onlyAllocated,
    maxMinutesPerDay:
      resource.maxMinutesPerDay ?? routing.groupMinutes.get(resource.id) ?? organization.maxMinutesPerDay,
    claims: claims.get(resource.id) ?? [],
    customerQuotas: quotasOf(resource, usage, alsoBooked),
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
    maxDurationMinutes: routing.maxDurationMinutes,
    needs,
    seats,
    byStaff,
  };
}

function ownersOf({ organization, location, services, resources }: VisitPlan): Owners {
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
  ignoredAppointmentId?: string;
  /** Whose limits apply. */
  customerId?: string;
  /** The earlier dates of a series that is being tried, which count against those limits. */
  alsoBooked?: number;
  /** Also loads what choosing among free resources needs. */
  assigning?: boolean;
  /** For the waitlist itself. To all others, what those in line are about to be offered is taken. */
  pastQueue?: boolean;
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

async function loadWithQueue(
  database: Database,
  plan: VisitPlan,
  starts: Span,
  { now = currentTime(), assigning = false, pastQueue = false, alsoBooked, ...whose }: SnapshotOptions,
): Promise<{ snapshot: Snapshot; waiting: Wish[]; now: Date }> {
  const span = reachOf(plan, starts, assigning);
  const rules = await loadRules(database, ownersOf(plan), span);
  const capacities = [
    ...plan.services.map((one) => one.capacity),
    ...rules.allocations.map((one) => one.bookingsPerSlot),
  ];
  const shared = capacities.some((capacity) => (capacity ?? 1) > 1);
  const usage = await loadUsage(database, plan, { span, now, shared, assigning, pastQueue, ...whose });
  return { snapshot: buildSnapshot(plan, rules, usage, now, alsoBooked), waiting: usage.waiting, now };
}

/** Who in the queue can have a time now, and which. It takes one snapshot for each service and location. */
export async function loadPromises(
  database: Database,
  organizationId: string,
  waiting: Wish[],
  now: Date,
): Promise<Promised[]> {
  const snapshots = new Map<string, Snapshot>();
  for (const [line, { span, ...visit }] of linesOf(waiting)) {
    const plan = await planIfOffered(database, systemScope(organizationId), {
      ...visit,
      requireAll: true,
      byStaff: false,
    });
    if (plan) snapshots.set(line, (await loadWithQueue(database, plan, span, { now, pastQueue: true })).snapshot);
  }
  return serveInOrder(waiting, snapshots);
}

/**
 * Two queries, however many resources and days there are, unless someone is waiting for them. Nothing is cached, so
 * nothing is ever stale.
 */
export async function loadSnapshot(
  database: Database,
  plan: VisitPlan,
  starts: Span,
  options: SnapshotOptions = {},
): Promise<Snapshot> {
  const { snapshot, waiting, now } = await loadWithQueue(database, plan, starts, options);
  // Read second, so that a time which is freed in between is seen by the queue first.
  const promises = await loadPromises(database, plan.organization.id, waiting, now);
  const [service, another] = plan.services;
  const line = another ? null : classOf({ ...plan.routing, locationId: plan.location.id, serviceId: service?.id });
  return promises.reduce((kept, promise) => withPromise(kept, line, promise), snapshot);
}
