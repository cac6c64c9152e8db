import { durationsOf } from "@/lib/durations";
import { LIMITS } from "@/lib/limits";
import { priceOf, type Money } from "@/lib/money";
import type { VisitInput } from "@/lib/schemas/availability";
import type { DurationChoice } from "@/lib/schemas/services";
import type { Location, Organization, Resource, Service, ServiceResource } from "@/prisma/generated/client";
import { portalOf } from "@/server/auth/actor";
import { seenLocations, seenServices } from "@/server/auth/reach";
import { refuseSuspended, tenant, type Scope } from "@/server/auth/scope";
import type { Need } from "@/server/availability/snapshot";
import { requireOwn } from "@/server/catalog/references";
import { requireVisitorIsMember } from "@/server/customers/members-only";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { AppError, found, invalid, nullIfRefused } from "@/server/platform/errors";
import { needsOf } from "./needs";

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
  /** Someone is assigned even where the service leaves the choice to the customer. */
  anyoneWillDo?: boolean;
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
  const rows = await database.service.findMany({
    where: { ...seenServices(scope), id: { in: serviceIds }, archivedAt: null },
    include: { locations: { where: { locationId } }, resources: { orderBy: { position: "asc" } }, communities: true },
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
async function namedIn(database: Database, scope: Scope, { resourceIds = [], keptIds = [] }: VisitRequest) {
  const { resourceId } = scope.reach;
  if (!resourceId) return [...resourceIds, ...keptIds];
  await requireOwn(database, scope, "resource", "resourceIds", resourceIds);
  return [...new Set([...keptIds, resourceId])];
}

export async function planVisit(database: Database, scope: Scope, request: VisitRequest): Promise<VisitPlan> {
  const { locationId, seats = 1, byStaff } = request;
  const hidesStaff = portalOf(scope.actor)?.allowsStaffChoice === false;
  if (hidesStaff && request.resourceIds?.length) throw invalid("resourceIds", "Cannot be chosen on this portal.");
  const row = await database.location.findUnique({
    where: { ...seenLocations(scope), id: locationId, archivedAt: null },
    include: { organization: true },
  });
  const { organization, ...location } = found(row, "LOCATION_NOT_FOUND", "locationId");
  refuseSuspended(organization);
  const services = await loadServices(database, scope, request);
  const namedIds = await namedIn(database, scope, request);
  if (minutesOf({ services }) > LIMITS.durationMinutes) {
    throw invalid("serviceIds", `A visit can take at most ${LIMITS.durationMinutes} minutes.`);
  }
  const present = await database.resource.findMany({
    where: {
      ...tenant(scope),
      archivedAt: null,
      locations: { some: { locationId } },
      services: { some: { serviceId: { in: request.serviceIds } } },
    },
  });
  const byId = new Map(present.map((resource) => [resource.id, resource]));
  const { needs, providerChosen, strangerIds } = needsOf(services, byId, namedIds, request.requireAll);
  if (strangerIds.length > 0) {
    await requireOwn(database, scope, "resource", "resourceIds", strangerIds);
    throw invalid("resourceIds", "Must name only those who offer the whole visit at this location.");
  }
  const resources = [...new Set(needs.flatMap((need) => need.candidateIds))].flatMap((id) => byId.get(id) ?? []);
  const mustChoose = !hidesStaff && !request.anyoneWillDo && services.some(({ assignment }) => assignment === "NONE");
  const awaitsChoice = mustChoose && !providerChosen;
  return { organization, location, services, resources, needs, providerChosen, awaitsChoice, seats, byStaff };
}

/** Null once the service, the location or someone who is named is no longer on offer. */
export function planIfOffered(database: Database, scope: Scope, request: VisitRequest): Promise<VisitPlan | null> {
  return planVisit(database, scope, request).catch(nullIfRefused);
}
