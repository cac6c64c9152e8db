import type { Unavailability, UnavailabilityInput } from "@/lib/schemas/unavailability";
import { toDay } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import { seenLocations, seenResources } from "@/server/auth/reach";
import { tenant, type Scope } from "@/server/auth/scope";
import { wholeDays } from "@/server/availability/spans";
import { requireOwn } from "@/server/catalog/references";
import { db } from "@/server/platform/database";
import { hideUnseen } from "./hide-unseen";
import { unavailableTime, type Subjects } from "./unavailable-time";

/** What is named, and what is not: a service's or location's resources, and a service's or resource's locations. */
async function subjectsOf(
  scope: Scope,
  { locationIds, resourceIds, serviceId }: UnavailabilityInput,
): Promise<Subjects> {
  await requireOwn(db(), scope, "location", "locationIds", locationIds);
  await requireOwn(db(), scope, "resource", "resourceIds", resourceIds);
  await requireOwn(db(), scope, "service", "serviceId", serviceId);
  const ofService = { archivedAt: null, services: serviceId ? { some: { serviceId } } : undefined };
  const whereResources = {
    ...seenLocations(scope),
    ...ofService,
    resources: resourceIds && { some: { resourceId: { in: resourceIds } } },
  };
  const atLocations = {
    ...seenResources(scope),
    ...ofService,
    locations: locationIds && { some: { locationId: { in: locationIds } } },
  };
  const { locations, services, resources, ...organization } = await db().organization.findUniqueOrThrow({
    where: { id: tenant(scope).organizationId },
    include: {
      locations: { where: locationIds ? { id: { in: locationIds } } : whereResources, orderBy: { id: "asc" } },
      services: { where: { id: { in: serviceId ? [serviceId] : [] } } },
      resources: { where: resourceIds ? { id: { in: resourceIds } } : atLocations, include: { locations: true } },
    },
  });
  return {
    organization,
    locations,
    services,
    resources: resources.map((one) => ({ ...one, locationIds: one.locations.map((link) => link.locationId) })),
  };
}

export async function listUnavailability(scope: Scope, input: UnavailabilityInput): Promise<Unavailability[]> {
  const subjects = await subjectsOf(scope, input);
  const first = subjects.locations.find(({ id }) => id === input.locationIds?.[0]) ?? subjects.locations[0];
  const zone = Zone.of(input.timeZone ?? first?.timeZone ?? "UTC");
  const intervals = await unavailableTime(subjects, wholeDays(zone, toDay(input.dateFrom), toDay(input.dateTo)));
  return (await hideUnseen(scope, intervals)).map(({ start, end, ...rest }) => {
    return { startsAt: new Date(start).toISOString(), endsAt: new Date(end).toISOString(), ...rest };
  });
}
