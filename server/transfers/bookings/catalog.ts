import { joinFields } from "@/lib/custom-fields";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { Allocation, Location, Organization, Prisma } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";

const ofService = { locations: true, resources: { orderBy: { position: "asc" } } } satisfies Prisma.ServiceInclude;

export type CatalogService = Prisma.ServiceGetPayload<{ include: typeof ofService }>;
export type CatalogResource = Prisma.ResourceGetPayload<{ include: { locations: true } }>;

/** What imported bookings can refer to. Archived records are in it, since history refers to them. */
export interface ImportCatalog {
  organization: Organization;
  locations: Map<string, Location>;
  services: Map<string, CatalogService>;
  resources: Map<string, CatalogResource>;
  /** Only those that set a number of seats. */
  allocations: Allocation[];
}

const mapById = <Item extends { id: string }>(items: Item[]) => new Map(items.map((item) => [item.id, item]));

export async function loadImportCatalog(scope: Scope): Promise<ImportCatalog> {
  const where = tenant(scope);
  return {
    organization: await db().organization.findUniqueOrThrow({ where: { id: scope.organizationId } }),
    locations: mapById(await db().location.findMany({ where })),
    services: mapById(await db().service.findMany({ where, include: ofService, orderBy: { id: "asc" } })),
    resources: mapById(await db().resource.findMany({ where, include: { locations: true } })),
    allocations: await db().allocation.findMany({ where: { ...where, bookingsPerSlot: { not: null } } }),
  };
}

export function fieldsOfServices(services: Iterable<CatalogService>): CustomField[] {
  return joinFields([...services].map(({ fields }) => stored<CustomField[]>(fields)));
}

export function bookingFields({ services }: ImportCatalog): CustomField[] {
  return fieldsOfServices(services.values());
}
