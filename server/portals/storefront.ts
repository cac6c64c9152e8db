import { priceOf, type Money } from "@/lib/money";
import { isSlug } from "@/lib/schemas/fields";
import type { DurationChoice } from "@/lib/schemas/services";
import { DAY } from "@/lib/time/days";
import type { Assignment, ResourceKind } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";

/** A service as it is sold at one location. */
export interface Offer {
  serviceId: string;
  name: string;
  description: string | null;
  category: string | null;
  durationMinutes: number;
  durationChoice: DurationChoice | null;
  price: Money | null;
  /** Above 1 where several people can book the same time. */
  maxSeats: number;
  assignment: Assignment;
  providerIds: string[];
}

export interface Branch {
  id: string;
  slug: string;
  name: string;
  address: string | null;
  timeZone: string;
  offers: Offer[];
}

/** All that a visitor may know of an organization. */
export interface Storefront {
  portalId: string;
  portalName: string;
  organizationName: string;
  suspended: boolean;
  branches: Branch[];
  providers: { id: string; name: string; kind: ResourceKind }[];
}

function loadServices(organizationId: string) {
  return db().service.findMany({
    where: { organizationId, archivedAt: null, bookableOnline: true },
    orderBy: [{ category: { position: "asc" } }, { category: { name: "asc" } }, { id: "asc" }],
    include: {
      category: true,
      locations: true,
      resources: {
        where: { role: "PROVIDER", resource: { archivedAt: null } },
        orderBy: { position: "asc" },
        select: { resource: { select: { id: true, name: true, kind: true, onlyAllocated: true, locations: true } } },
      },
    },
  });
}

/** The most seats that allocations give, for each service, resource and pair. */
function loadAllocatedSeats(organizationId: string) {
  // With a margin, since an allocation's last date is local and may run past midnight.
  const recently = new Date(now().getTime() - 2 * DAY);
  return db().allocation.groupBy({
    by: ["serviceId", "resourceId"],
    where: { organizationId, bookingsPerSlot: { gt: 1 }, OR: [{ endDate: null }, { endDate: { gte: recently } }] },
    _max: { bookingsPerSlot: true },
  });
}

type LoadedService = Awaited<ReturnType<typeof loadServices>>[number];
type AllocatedSeats = Awaited<ReturnType<typeof loadAllocatedSeats>>;

/** An allocation counts only where its service or its resource is booked by allocations. */
function maxSeatsOf(service: LoadedService, providers: LoadedService["resources"], allocated: AllocatedSeats): number {
  const inEffect = allocated.filter(({ serviceId, resourceId }) => {
    const provider = providers.find(({ resource }) => resource.id === resourceId)?.resource;
    if ((serviceId && serviceId !== service.id) || (resourceId && !provider)) return false;
    return provider?.onlyAllocated || (serviceId && service.availabilityType === "ALLOCATION");
  });
  return Math.max(service.capacity, ...inEffect.map(({ _max }) => _max.bookingsPerSlot ?? 1));
}

function offerAt(locationId: string, service: LoadedService, allocated: AllocatedSeats): Offer[] {
  const here = service.locations.find((link) => link.locationId === locationId);
  const providers = service.resources.filter(({ resource }) =>
    resource.locations.some((link) => link.locationId === locationId),
  );
  if (!here || providers.length === 0) return [];
  const offer = {
    serviceId: service.id,
    name: service.name,
    description: service.description,
    category: service.category?.name ?? null,
    durationMinutes: here.durationMinutes ?? service.durationMinutes,
    durationChoice: stored<DurationChoice | null>(service.durationChoice),
    price: priceOf(here) ?? priceOf(service),
    maxSeats: maxSeatsOf(service, providers, allocated),
    assignment: service.assignment,
    providerIds: providers.map(({ resource }) => resource.id),
  };
  return [offer];
}

export async function loadStorefront(organizationSlug: string, portalSlug: string): Promise<Storefront | null> {
  if (!isSlug(organizationSlug) || !isSlug(portalSlug)) return null;
  const portal = await db().portal.findFirst({
    where: { slug: portalSlug, organization: { slug: organizationSlug } },
    include: { organization: { include: { locations: { where: { archivedAt: null }, orderBy: { name: "asc" } } } } },
  });
  if (!portal) return null;
  const [services, allocated] = await Promise.all([
    loadServices(portal.organizationId),
    loadAllocatedSeats(portal.organizationId),
  ]);
  const branches = portal.organization.locations
    .map(({ id, slug, name, address, timeZone }) => {
      return {
        id,
        slug,
        name,
        address,
        timeZone,
        offers: services.flatMap((service) => offerAt(id, service, allocated)),
      };
    })
    .filter((branch) => branch.offers.length > 0);
  const offering = new Set(branches.flatMap(({ offers }) => offers.flatMap((offer) => offer.providerIds)));
  const providers = new Map(
    services
      .flatMap((service) => service.resources)
      .filter(({ resource }) => offering.has(resource.id))
      .map(({ resource: { id, name, kind } }) => [id, { id, name, kind }]),
  );
  return {
    portalId: portal.id,
    portalName: portal.name,
    organizationName: portal.organization.name,
    suspended: portal.organization.suspendedAt !== null,
    branches,
    providers: [...providers.values()],
  };
}
