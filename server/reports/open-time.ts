import { REMOTE_TYPES } from "@/lib/routing";
import { Zone } from "@/lib/time/zones";
import type { Organization, Resource, ServiceResource } from "@/prisma/generated/client";
import type { Span } from "@/server/availability/snapshot";
import { intersect, merge } from "@/server/availability/spans";
import { workingTimeIn } from "@/server/availability/working-time";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { loadRules, type Rules } from "@/server/schedules/load-rules";
import { buildSnapshot } from "@/server/schedules/load-snapshot";
import { NO_USAGE } from "@/server/schedules/load-usage";
import type { PlannedService, VisitPlan } from "@/server/schedules/plan-visit";
import { millis } from "@/server/schedules/sql";
import { UNROUTED } from "@/server/schedules/staffing";
import type { Coverage } from "./coverage";

type Place = Coverage["locations"][number];
export type PlacedResource = Resource & { locations: { locationId: string }[] };

const endOf = ({ archivedAt }: { archivedAt: Date | null }) => archivedAt?.getTime() ?? Infinity;

/** When each was added or, if staff entered an earlier booking, when that began. */
async function beginningsOf(resources: Resource[]): Promise<Map<string, number>> {
  const rows = await db().$queryRaw<{ id: string; start: bigint }[]>`
    SELECT id, ${millis("least(created_at, first.starts_at)")} AS start FROM resources
    LEFT JOIN LATERAL (
      SELECT starts_at FROM claims WHERE resource_id = id AND NOT released ORDER BY ends_at LIMIT 1
    ) first ON true
    WHERE id = ANY(${resources.map(({ id }) => id)}::uuid[])`;
  return new Map(rows.map(({ id, start }) => [id, Number(start)]));
}

/** With those that its staff give remotely for a service group. Those without rooms of their own can use the location's. */
async function servicesAt(
  { id: locationId, organizationId, roomPolicy }: Place,
  present: Resource[],
): Promise<PlannedService[]> {
  const fromAfar = {
    meetingTypes: { hasSome: REMOTE_TYPES },
    resources: { some: { resource: { id: { in: present.map(({ id }) => id) }, serviceGroups: { some: {} } } } },
  };
  const where = { organizationId, OR: [{ locations: { some: { locationId } } }, fromAfar] };
  const rows = await db().service.findMany({ where, include: { resources: true } });
  const rooms = roomPolicy === "NONE" ? [] : present.filter(({ kind }) => kind === "ROOM");
  return rows.map(({ resources: links, ...service }) => {
    const shared = links.some(({ role }) => role === "ROOM") ? [] : rooms;
    const link = {
      organizationId,
      serviceId: service.id,
      role: "ROOM",
      position: 0,
      hours: null,
      grants: null,
    } as const;
    return {
      ...service,
      price: null,
      communityIds: [],
      links: [...links, ...shared.map(({ id }) => ({ ...link, resourceId: id }))],
    };
  });
}

/** Most services have no say in when they can be booked, and then one of them answers for all. */
function setsNoLimit(service: PlannedService, rules: Rules): boolean {
  const { id, hours, availabilityType, archivedAt, links } = service;
  const dated = [...rules.blocks, ...rules.recurringBlocks, ...rules.overrides];
  return (
    hours === null &&
    archivedAt === null &&
    availabilityType === "SCHEDULE" &&
    links.every((link) => link.hours === null) &&
    !dated.some(({ ownerId }) => ownerId === id) &&
    !rules.allocations.some(({ serviceId }) => serviceId === id)
  );
}

function planOf(
  organization: Organization,
  location: Place,
  service: PlannedService,
  present: Resource[],
  links: ServiceResource[],
): VisitPlan {
  const needs = (["PROVIDER", "ROOM"] as const).map((role) => ({
    role,
    candidateIds: links.filter((link) => link.role === role).map((link) => link.resourceId),
  }));
  const resources = present.filter(({ id }) => links.some((link) => link.resourceId === id));
  const unasked = { providerChosen: false, awaitsChoice: false, seats: 1, byStaff: true, routing: UNROUTED };
  return { organization, location, services: [service], resources, needs, ...unasked };
}

/** The time in which each resource can serve at least one of the location's services. */
async function openTimeAt(
  organization: Organization,
  location: Place,
  present: Resource[],
): Promise<Map<string, Span[]>> {
  const services = await servicesAt(location, present);
  const idsOf = (rows: { id: string }[]) => rows.map(({ id }) => id);
  const owners = { locationIds: [location.id], serviceIds: idsOf(services), resourceIds: idsOf(present) };
  const rules = await loadRules(db(), { organizationId: organization.id, ...owners }, location.span);

  const unlimited = services.filter((service) => setsNoLimit(service, rules));
  const asked = services.filter((service) => service === unlimited[0] || !unlimited.includes(service));
  const open = new Map<string, Span[]>();
  for (const service of asked) {
    const links = service === unlimited[0] ? unlimited.flatMap((one) => one.links) : service.links;
    const snapshot = buildSnapshot(planOf(organization, location, service, present, links), rules, NO_USAGE, now());
    const span = { start: location.span.start, end: Math.min(location.span.end, endOf(location), endOf(service)) };
    if (span.end <= span.start) continue;
    for (const [id, spans] of workingTimeIn(span, snapshot)) open.set(id, merge([...(open.get(id) ?? []), ...spans]));
  }
  return open;
}

/** Merged over the locations, so that nobody is open twice at once. */
export async function openTimeOf(
  { organizationId, locations }: Coverage,
  resources: PlacedResource[],
): Promise<Map<string, Span[]>> {
  const organization = await db().organization.findUniqueOrThrow({ where: { id: organizationId } });
  const beginnings = await beginningsOf(resources);
  const open = new Map<string, Span[]>();
  for (const location of locations) {
    const zone = Zone.of(location.timeZone);
    const present = resources.filter((one) => one.locations.some(({ locationId }) => locationId === location.id));
    const here = await openTimeAt(organization, location, present);
    for (const resource of present) {
      const { id, createdAt } = resource;
      const inUse = { start: zone.instant(zone.day(beginnings.get(id) ?? createdAt.getTime())), end: endOf(resource) };
      open.set(id, merge([...(open.get(id) ?? []), ...intersect(here.get(id) ?? [], [inUse])]));
    }
  }
  return open;
}
