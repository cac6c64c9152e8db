import { durationsOf } from "@/lib/durations";
import { LIMITS } from "@/lib/limits";
import { priceOf, type Money } from "@/lib/money";
import { allows, type MeetingType, type Pool } from "@/lib/routing";
import type { VisitInput } from "@/lib/schemas/availability";
import type { Attendee } from "@/lib/schemas/bookings";
import type { RoutingRequest } from "@/lib/schemas/routing";
import type { DurationChoice } from "@/lib/schemas/services";
import type { Booking, Location, Organization, Resource, Service, ServiceResource } from "@/prisma/generated/client";
import { portalOf } from "@/server/auth/actor";
import { outOfReach, seenLocations, seenServices } from "@/server/auth/reach";
import { refuseSuspended, type Scope, tenant } from "@/server/auth/scope";
import type { Need } from "@/server/availability/snapshot";
import { requireOwn } from "@/server/catalog/references";
import { requireVisitorIsMember } from "@/server/customers/members-only";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { AppError, found, invalid, nullIfRefused } from "@/server/platform/errors";
import {
  customerTypeFor,
  meetingTypeFor,
  type Question,
  type RoutedOrganization,
  routingInclude,
} from "@/server/routing/question";
import { type Routing, staffVisit } from "./staffing";

/** A service with the duration and price that hold for this visit. */
export interface PlannedService extends Service {
  price: Money | null;
  /** To all of its providers and rooms, at any location. */
  links: ServiceResource[];
  communityIds: string[];
}

/** What is to be booked, resolved against the catalog. It says nothing of when. */
export interface VisitPlan {
  organization: Organization;
  location: Location;
  services: PlannedService[];
  /** Every candidate of every need. */
  resources: Resource[];
  needs: Need[];
  routing: Routing;
  /** Whether the caller named a provider. */
  providerChosen: boolean;
  /** Whether it cannot be booked until one is named. */
  awaitsChoice: boolean;
  seats: number;
  byStaff: boolean;
}

export interface VisitRequest extends VisitInput {
  requireAll: boolean;
  byStaff: boolean;
  /** For a move, which keeps the length that each service was sold with. */
  soldMinutes?: number[];
  /** For a move: those who stay on the booking, whether or not the caller can see them. */
  keptIds?: string[];
  /** For a move: the booking's location. */
  movedFromId?: string;
  /** For a move: those to search unless someone is named. */
  formerPools?: Pool[];
  formerFurtherIds?: string[];
  formerMeetingType?: MeetingType;
  /** Someone is assigned even where the service leaves the choice to the customer. */
  anyoneWillDo?: boolean;
  /** Whose type applies, unless `customerTypeId` is given. */
  customerId?: string | null;
  /** These two bear on the size of the room. */
  attendees?: Attendee[];
  isInternal?: boolean;
}

export function minutesOf(plan: Pick<VisitPlan, "services">): number {
  return plan.services.reduce((sum, service) => sum + service.durationMinutes, 0);
}

/** A visit of several services has none. */
export function hasWaitlist({ services: [service, ...others], resources }: VisitPlan): boolean {
  return others.length === 0 && [service, ...resources].some((one) => one?.waitlistEnabled);
}

function checkChosenDuration(services: PlannedService[], wanted: number, byStaff: boolean): void {
  const [service, ...others] = services;
  if (!service || others.length > 0) throw invalid("durationMinutes", "Can be chosen only for a visit of one service.");
  if (byStaff) return;
  const choice = stored<DurationChoice | null>(service.durationChoice);
  if (!choice) throw invalid("durationMinutes", "Cannot be chosen for this service.");
  if (!durationsOf(choice).includes(wanted)) {
    const { minMinutes, maxMinutes, stepMinutes } = choice;
    throw invalid(
      "durationMinutes",
      `Must be from ${minMinutes} to ${maxMinutes} minutes, in steps of ${stepMinutes}.`,
    );
  }
}

function withDurations(services: PlannedService[], request: VisitRequest): PlannedService[] {
  const { durationMinutes: wanted, soldMinutes, byStaff } = request;
  if (soldMinutes)
    return services.map((one, index) => ({ ...one, durationMinutes: soldMinutes[index] ?? one.durationMinutes }));
  if (wanted === undefined || wanted === minutesOf({ services })) return services;
  checkChosenDuration(services, wanted, byStaff);
  return services.map((service) => ({ ...service, durationMinutes: wanted }));
}

async function loadServices(database: Database, scope: Scope, request: VisitRequest): Promise<PlannedService[]> {
  const { serviceIds, locationId, byStaff } = request;
  // A booking outlives its service, but its customer can no longer move it.
  const keepsArchived = request.movedFromId && scope.actor.type !== "CUSTOMER";
  const rows = await database.service.findMany({
    where: { ...seenServices(scope), id: { in: serviceIds }, archivedAt: keepsArchived ? undefined : null },
    include: {
      locations: { where: { locationId } },
      resources: { orderBy: [{ position: "asc" }, { resourceId: "asc" }] },
      communities: true,
    },
  });
  const services = serviceIds.map((id) => {
    const row = rows.find((one) => one.id === id);
    const { locations, resources, communities, ...service } = found(row, "SERVICE_NOT_FOUND", "serviceIds");
    if (!service.bookableOnline && !byStaff) throw new AppError("SERVICE_NOT_BOOKABLE_ONLINE");
    const [here] = locations;
    if (!here) throw invalid("serviceIds", `${service.name} is not offered at this location.`);
    const durationMinutes = here.durationMinutes ?? service.durationMinutes;
    const communityIds = communities.map((link) => link.communityId);
    return { ...service, durationMinutes, price: priceOf(here) ?? priceOf(service), links: resources, communityIds };
  });
  await requireVisitorIsMember(database, scope, services);
  return withDurations(services, request);
}

/** A member who is tied to a resource plans only visits that it takes part in. */
async function namedIn(database: Database, scope: Scope, request: VisitRequest): Promise<string[]> {
  const { resourceIds = [], keptIds = [], furtherResourceIds = [] } = request;
  const { resourceId } = scope.reach;
  if (resourceId) await requireOwn(database, scope, "resource", "resourceIds", resourceIds);
  if (resourceId && request.pools?.some((one) => one !== "EXPLICIT")) throw outOfReach(scope);
  return [...new Set([...(resourceId ? [resourceId] : resourceIds), ...keptIds])].filter(
    (id) => !furtherResourceIds.includes(id),
  );
}

export async function requireSeenRouting(database: Database, scope: Scope, request: RoutingRequest): Promise<void> {
  await requireOwn(database, scope, "location", "customerLocationId", request.customerLocationId);
  await requireOwn(database, scope, "resource", "furtherResourceIds", request.furtherResourceIds);
}

/** What a booking asked of routing. Whom it named is the move's own business. */
export function routingOfMove(
  booking: Pick<Booking, "routingRequest" | "attendees" | "customerId" | "locationId"> & {
    appointment: { meetingType: MeetingType };
  },
): Partial<VisitRequest> {
  const { pools, ...asked } = stored<RoutingRequest>(booking.routingRequest);
  const { customerId, attendees, appointment } = booking;
  const unnamed = pools?.filter((one) => one !== "EXPLICIT");
  return {
    ...{ ...asked, movedFromId: booking.locationId, customerId, isInternal: customerId === null },
    meetingType: appointment.meetingType,
    formerMeetingType: appointment.meetingType,
    formerFurtherIds: asked.furtherResourceIds,
    attendees: stored<Attendee[]>(attendees),
    formerPools: unnamed?.length ? unnamed : undefined,
  };
}

async function questionOf(
  database: Database,
  scope: Scope,
  organization: RoutedOrganization,
  services: PlannedService[],
  request: VisitRequest,
): Promise<Question> {
  const { locationId, customerLocationId = locationId, serviceIds, byStaff, formerMeetingType } = request;
  // A move asks what the booking asked, whether or not the one who moves it can see all of that.
  if (!request.movedFromId) await requireSeenRouting(database, scope, request);
  const isGone = request.movedFromId && !organization.customerTypes.some(({ id }) => id === request.customerTypeId);
  const whose = { customerId: request.customerId, customerTypeId: isGone ? undefined : request.customerTypeId };
  const customerType = request.isInternal
    ? null
    : await customerTypeFor(database, scope, organization.customerTypes, whose);
  if (customerType && !byStaff && !serviceIds.every((id) => allows(customerType.serviceIds, id)))
    throw new AppError("NOT_FOR_CUSTOMER_TYPE");
  return {
    locationId,
    customerLocationId,
    serviceIds,
    customerType,
    // A booking keeps a type that its service has stopped offering.
    meetingType:
      formerMeetingType && formerMeetingType === request.meetingType
        ? formerMeetingType
        : meetingTypeFor(organization, services, request.meetingType),
  };
}

/** For a move: those who were chosen for the booking, and can no longer take it. A visitor may not know their names. */
async function refuseLostStaff(database: Database, scope: Scope, ids: string[] = []): Promise<void> {
  if (ids.length === 0 || (scope.actor.type !== "MEMBER" && scope.actor.type !== "API_CLIENT")) return;
  const lost = await database.resource.findFirst({ where: { ...tenant(scope), id: { in: ids } } });
  if (!lost) return;
  const why = lost.archivedAt ? "is archived" : "no longer offers it here";
  throw invalid("resourceIds", `${lost.name}, who was chosen for it, ${why}. Choose someone else.`);
}

export async function planVisit(
  database: Database,
  scope: Scope,
  request: VisitRequest,
): Promise<VisitPlan & { question: Question }> {
  const { locationId, seats = 1, byStaff } = request;
  const hidesStaff = portalOf(scope.actor)?.allowsStaffChoice === false;
  if (hidesStaff && request.resourceIds?.length) throw invalid("resourceIds", "Cannot be chosen on this portal.");
  const row = await database.location.findUnique({
    // A central advisor can move their own meeting, though its branch is not theirs to see.
    where: {
      ...(request.movedFromId === locationId ? tenant(scope) : seenLocations(scope)),
      id: locationId,
      archivedAt: request.movedFromId === locationId ? undefined : null,
    },
    include: { organization: { include: routingInclude } },
  });
  const { organization, ...location } = found(row, "LOCATION_NOT_FOUND", "locationId");
  if (location.archivedAt)
    throw new AppError("INVALID_TRANSITION", {
      message: "Its location is archived. Restore it first, or cancel the booking.",
    });
  refuseSuspended(organization);
  const services = await loadServices(database, scope, request);
  const namedIds = await namedIn(database, scope, request);
  if (minutesOf({ services }) > LIMITS.durationMinutes) {
    throw invalid("serviceIds", `A visit can take at most ${LIMITS.durationMinutes} minutes.`);
  }
  const question = await questionOf(database, scope, organization, services, request);
  const { strangerIds, ...staffing } = await staffVisit(database, {
    organization,
    location,
    services,
    question,
    request,
    namedIds,
  });
  const namesStaff =
    staffing.providerChosen ||
    services[0]?.links.some(({ role, resourceId }) => role === "PROVIDER" && strangerIds.includes(resourceId));
  if (request.pools && !request.pools.includes("EXPLICIT") && namesStaff) {
    throw invalid("pools", "Must include EXPLICIT when resourceIds names someone.");
  }
  if (strangerIds.length > 0) {
    await refuseLostStaff(
      database,
      scope,
      request.keptIds?.filter((id) => strangerIds.includes(id)),
    );
    await requireOwn(database, scope, "resource", "resourceIds", strangerIds);
    throw invalid(
      "resourceIds",
      `Must name only those who offer the whole visit at this location${question.customerType ? `, to ${question.customerType.name} customers` : ""}.`,
    );
  }

  const mustChoose = !hidesStaff && !request.anyoneWillDo && services.some(({ assignment }) => assignment === "NONE");
  const awaitsChoice = mustChoose && !staffing.providerChosen;
  return { organization, location, services, question, ...staffing, awaitsChoice, seats, byStaff };
}

/** Null once the service, the location or someone who is named is no longer on offer. */
export function planIfOffered(database: Database, scope: Scope, request: VisitRequest): Promise<VisitPlan | null> {
  return planVisit(database, scope, request).catch(nullIfRefused);
}
