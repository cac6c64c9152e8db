import { priceOf, type Money } from "@/lib/money";
import type { DurationChoice } from "@/lib/schemas/services";
import type { Assignment, ResourceKind } from "@/prisma/generated/client";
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
      allocations: { where: { bookingsPerSlot: { gt: 1 } }, orderBy: { bookingsPerSlot: "desc" }, take: 1 },
      resources: {
        where: { role: "PROVIDER", resource: { archivedAt: null } },
        orderBy: { position: "asc" },
        select: { resource: { select: { id: true, name: true, kind: true, locations: true } } },
      },
    },
  });
}

function offerAt(locationId: string, service: Awaited<ReturnType<typeof loadServices>>[number]): Offer[] {
  const here = service.locations.find((link) => link.locationId === locationId);
  const providerIds = service.resources
    .filter(({ resource }) => resource.locations.some((link) => link.locationId === locationId))
    .map(({ resource }) => resource.id);
  if (!here || providerIds.length === 0) return [];
  const offer = {
    serviceId: service.id,
    name: service.name,
    description: service.description,
    category: service.category?.name ?? null,
    durationMinutes: here.durationMinutes ?? service.durationMinutes,
    durationChoice: stored<DurationChoice | null>(service.durationChoice),
    price: priceOf(here) ?? priceOf(service),
    maxSeats: Math.max(service.capacity, service.allocations[0]?.bookingsPerSlot ?? 1),
    assignment: service.assignment,
    providerIds,
  };
  return [offer];
}

export async function loadStorefront(organizationSlug: string, portalSlug: string): Promise<Storefront | null> {
  const portal = await db().portal.findFirst({
    where: { slug: portalSlug, organization: { slug: organizationSlug } },
    include: { organization: { include: { locations: { where: { archivedAt: null }, orderBy: { name: "asc" } } } } },
  });
  if (!portal) return null;
  const services = await loadServices(portal.organizationId);
  const branches = portal.organization.locations
    .map(({ id, slug, name, address, timeZone }) => {
      return { id, slug, name, address, timeZone, offers: services.flatMap((service) => offerAt(id, service)) };
    })
    .filter((branch) => branch.offers.length > 0);
  const providers = new Map(
    services
      .flatMap((service) => service.resources)
      .map(({ resource: { id, name, kind } }) => [id, { id, name, kind }]),
  );
  return {
    portalId: portal.id,
    portalName: portal.name,
    organizationName: portal.organization.name,
    branches,
    providers: [...providers.values()],
  };
}
