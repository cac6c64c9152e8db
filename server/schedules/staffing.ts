import { type MeetingType, type Pool, POOLS } from "@/lib/routing";
import type { Hours } from "@/lib/schemas/hours";
import { type RoutingRequest, routingPart } from "@/lib/schemas/routing";
import type { Location, Prisma, Resource, ResourceRole, ServiceResource } from "@/prisma/generated/client";
import type { Need } from "@/server/availability/snapshot";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import {
  groupMinutesOf,
  isAt,
  isQualified,
  membersOf,
  placedInclude,
  type PlacedResource,
  type Route,
  routeTo,
  type Team,
  teamsFor,
} from "@/server/routing/pools";
import type { Question, RoutedOrganization } from "@/server/routing/question";
import { fittingRooms } from "@/server/routing/rooms";
import { type Needs, needsOf } from "./needs";
import type { PlannedService, VisitRequest } from "./plan-visit";

/** What routing has decided beyond who the candidates are. */
export interface Routing {
  /** Null where any will do. */
  meetingType: MeetingType | null;
  maxDurationMinutes: number | null;
  request: RoutingRequest;
  routes: ReadonlyMap<string, Route>;
  /** Those who take the meeting from wherever they are working, with the zone that their hours are in. */
  remoteZones: ReadonlyMap<string, string>;
  groupMinutes: ReadonlyMap<string, number>;
}

/** For those who only ask when someone works. */
export const UNROUTED: Routing = {
  meetingType: null,
  maxDurationMinutes: null,
  request: {},
  routes: new Map(),
  remoteZones: new Map(),
  groupMinutes: new Map(),
};

export function zoneOfRemote(resource: PlacedResource, location: Location): string {
  return (isAt(resource, location.id) ? undefined : resource.locations[0]?.location.timeZone) ?? location.timeZone;
}

/** The windows in which someone takes this kind of meeting. */
export function hoursFor({ meetingType, remoteZones }: Routing, { id, hours }: Resource): Prisma.JsonValue {
  const windows = stored<Hours>(hours)?.filter(
    ({ meetingTypes }) => !meetingType || !meetingTypes?.length || meetingTypes.includes(meetingType),
  );
  return (
    windows?.map(({ day, start, end, locationId = null }) => ({
      day,
      start,
      end,
      locationId: remoteZones.has(id) ? null : locationId,
    })) ?? null
  );
}

export interface Brief {
  organization: RoutedOrganization;
  location: Location;
  services: PlannedService[];
  question: Question;
  request: VisitRequest;
  namedIds: string[];
}

const usesRooms = ({ question, request }: Brief) => question.meetingType === "PHYSICAL" || request.requireRoom === true;

/** A service that has rooms of its own gets none of the location's. */
function asksLocationForRoom(brief: Brief): boolean {
  const { location, services, request } = brief;
  const hasOwn = services.some(({ links }) => links.some(({ role }) => role === "ROOM"));
  return usesRooms(brief) && !hasOwn && (location.roomPolicy !== "NONE" || request.requireRoom === true);
}

function loadResources(database: Database, brief: Brief, teams: Team[]): Promise<PlacedResource[]> {
  const { organization, question, request, namedIds } = brief;
  const at = (...ids: string[]) => ({ locations: { some: { locationId: { in: ids } } } });
  const offering = {
    services: { some: { serviceId: { in: question.serviceIds } } },
    OR: [
      at(question.locationId, question.customerLocationId),
      ...(teams.length > 0
        ? [
            {
              serviceGroups: { some: { groupId: { in: teams.map(({ id }) => id) } } },
              locations: { some: { location: { archivedAt: null } } },
            },
          ]
        : []),
      ...(namedIds.length > 0 ? [{ id: { in: namedIds } }] : []),
    ],
  };
  const OR: Prisma.ResourceWhereInput[] = [offering];
  if (request.furtherResourceIds?.length) OR.push({ id: { in: request.furtherResourceIds } });
  if (asksLocationForRoom(brief)) OR.push({ kind: "ROOM", ...at(question.locationId) });
  return database.resource.findMany({
    where: { organizationId: organization.id, archivedAt: null, canBeBooked: true, OR },
    include: placedInclude,
    orderBy: { id: "asc" },
  });
}

/** Each service with only those who can be had for this visit. */
function narrowed(brief: Brief, byId: ReadonlyMap<string, PlacedResource>, routes: ReadonlyMap<string, Route>) {
  const { services, question, request, namedIds } = brief;
  // Staff may name anyone who gives the service, often before they have said who the customer is.
  const typeFor = (id: string) =>
    request.byStaff && namedIds.includes(id) ? null : (question.customerType?.id ?? null);
  const isHere = (id: string, evenUnnamed: boolean) => {
    const resource = byId.get(id);
    return (
      resource !== undefined &&
      isAt(resource, question.locationId) &&
      (evenUnnamed || !resource.onlyExplicit || namedIds.includes(id))
    );
  };
  const idsOf = ({ links }: PlannedService, role: ResourceRole, canBeHad: (link: ServiceResource) => boolean) =>
    links.filter((link) => link.role === role && canBeHad(link)).map(({ resourceId }) => resourceId);
  const offers = services.map((service) => ({
    isCombined: service.assignment === "COMBINED",
    providerIds: idsOf(service, "PROVIDER", (link) =>
      service.assignment === "COMBINED"
        ? link.grants === null && isHere(link.resourceId, true)
        : routes.has(link.resourceId) && isQualified(link, typeFor(link.resourceId)),
    ),
  }));
  // A pool with nothing at this location is still needed, and so closes the service here.
  const roomPools = services
    .filter(({ links }) => usesRooms(brief) && links.some(({ role }) => role === "ROOM"))
    .map((service) => idsOf(service, "ROOM", ({ resourceId }) => isHere(resourceId, false)));
  const withStaff = offers[0]?.providerIds.every((id) => byId.get(id)?.kind !== "ROOM");
  if (withStaff && asksLocationForRoom(brief)) {
    roomPools.push(
      [...byId.values()].filter(({ id, kind }) => kind === "ROOM" && isHere(id, false)).map(({ id }) => id),
    );
  }
  return { offers, roomPools };
}

function furtherNeeds({ question, request }: Brief, byId: ReadonlyMap<string, PlacedResource>): Need[] {
  return (request.furtherResourceIds ?? []).flatMap((id) => {
    const resource = byId.get(id);
    if (resource?.kind === "STAFF" && (question.meetingType !== "PHYSICAL" || isAt(resource, question.locationId))) {
      return { role: "FURTHER", candidateIds: [id] };
    }
    // One who can no longer take part must not keep the booking from moving.
    if (request.formerFurtherIds?.includes(id)) return [];
    throw invalid(
      "furtherResourceIds",
      "Must name only staff who can be booked and, for a meeting in person, work at this location.",
    );
  });
}

/** A room must hold the class when it is full, and allocations can give it more seats than its service does. */
async function classSizeOf(
  database: Database,
  { organization, services: [service] }: Brief,
  rows: Resource[],
): Promise<number> {
  if (!service) return 1;
  const allocatedIds = rows.filter(({ onlyAllocated }) => onlyAllocated).map(({ id }) => id);
  const isAllocated = service.availabilityType === "ALLOCATION" || allocatedIds.length > 0;
  if (!isAllocated || rows.every(({ size }) => size === null)) return service.capacity;
  const { _max } = await database.allocation.aggregate({
    where: {
      organizationId: organization.id,
      OR: [{ serviceId: service.id }, { serviceId: null, resourceId: { in: allocatedIds } }],
    },
    _max: { bookingsPerSlot: true },
  });
  return Math.max(service.capacity, _max.bookingsPerSlot ?? 1);
}

/** A room that was asked for by name is taken as it is. */
function withFittingRooms(
  brief: Brief,
  byId: ReadonlyMap<string, PlacedResource>,
  needs: Need[],
  classSize: number,
): Need[] {
  const { location, services, request, namedIds } = brief;
  const { seats = 1, attendees = [], roomSize = 1, roomFeatures = [], requireRoom } = request;
  const guests = request.isInternal ? attendees.length : Math.max(seats + attendees.length, classSize);
  const people = Math.max(roomSize, guests + needs.filter(({ role }) => role !== "ROOM").length);
  const features = [...roomFeatures, ...services.flatMap((service) => service.roomFeatures)];
  const optional = asksLocationForRoom(brief) && location.roomPolicy === "IF_FREE" && !requireRoom;
  return needs.map((need) => {
    if (need.role !== "ROOM" || need.candidateIds.some((id) => namedIds.includes(id))) return need;
    const rooms = fittingRooms(
      need.candidateIds.flatMap((id) => byId.get(id) ?? []),
      people,
      features,
    );
    return { ...need, optional, candidateIds: rooms.map(({ id }) => id) };
  });
}

/** Chooses and orders the candidates. Whether any of them is free is the engine's to say. */
export async function staffVisit(
  database: Database,
  brief: Brief,
): Promise<Needs & { resources: Resource[]; routing: Routing }> {
  const { organization, location, question, request, namedIds } = brief;
  const teams = teamsFor(organization, question);
  const rows = await loadResources(database, brief, teams);
  const byId = new Map(rows.map((resource) => [resource.id, resource]));
  const ordered = [...new Set([...organization.poolOrder, ...POOLS])];
  // Without pools, naming someone is asking for them alone.
  const among = (asked: readonly Pool[]) => ordered.filter((one) => asked.includes(one));
  const pools = request.pools
    ? among(request.pools)
    : [...new Set<Pool>(["EXPLICIT", ...among(request.formerPools ?? POOLS)])];
  const search = { question, pools, namedIds, members: membersOf(teams) };
  const routes = new Map<string, Route>();
  for (const resource of rows) {
    const route = request.furtherResourceIds?.includes(resource.id) ? undefined : routeTo(resource, search);
    if (route) routes.set(resource.id, route);
  }
  const { offers, roomPools } = narrowed(brief, byId, routes);
  const fallsBack = request.pools?.some((one) => one !== "EXPLICIT");
  const staffed = needsOf(offers, roomPools, byId, { namedIds, requireAll: request.requireAll, fallsBack });
  const inRole = (role: Need["role"]) => staffed.needs.filter((need) => need.role === role);
  const further = furtherNeeds(brief, byId);
  const needs = withFittingRooms(
    brief,
    byId,
    [...inRole("PROVIDER"), ...further, ...inRole("ROOM")],
    await classSizeOf(database, brief, rows),
  );
  const resources = [...new Set(needs.flatMap(({ candidateIds }) => candidateIds))].flatMap((id) => byId.get(id) ?? []);
  const isRemote = (one: PlacedResource) =>
    question.meetingType !== "PHYSICAL" && (!isAt(one, location.id) || search.members.has(one.id));
  return {
    ...{ ...staffed, needs, resources },
    routing: {
      meetingType: question.meetingType,
      maxDurationMinutes: question.customerType?.maxDurationMinutes ?? null,
      request: routingPart.parse({
        ...request,
        furtherResourceIds: further.flatMap(({ candidateIds }) => candidateIds),
        pools: request.pools ?? request.formerPools,
        customerTypeId: question.customerType?.id,
      }),
      routes,
      remoteZones: new Map(resources.filter(isRemote).map((one) => [one.id, zoneOfRemote(one, location)])),
      groupMinutes: groupMinutesOf(organization),
    },
  };
}
