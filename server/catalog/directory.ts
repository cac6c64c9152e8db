import { priceOf } from "@/lib/money";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { Location } from "@/lib/schemas/locations";
import type { Resource } from "@/lib/schemas/resources";
import type { Service, ServiceCategory } from "@/lib/schemas/services";
import { permissionsOf } from "@/server/auth/actor";
import { seenLocations, seenResources, seenServices } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";

/** The catalog within reach, in brief, without what is archived, for the dashboard's pickers. */
export interface Directory {
  locations: Pick<Location, "id" | "name" | "timeZone" | "roomPolicy">[];
  resources: Pick<
    Resource,
    "id" | "name" | "kind" | "locationIds" | "onlyAllocated" | "canBeBooked" | "onlyExplicit" | "size" | "features"
  >[];
  services: (Pick<
    Service,
    | "id"
    | "name"
    | "availabilityType"
    | "locationIds"
    | "resourceIds"
    | "roomIds"
    | "bookableOnline"
    | "fields"
    | "meetingTypes"
    | "capacity"
    | "roomFeatures"
  > & { currencies: string[] })[];
  categories: Pick<ServiceCategory, "id" | "name">[];
  customerTypes: { id: string; name: string }[];
  labels: { id: string; name: string; color: string | null; active: boolean }[];
  competenceGroups: { id: string; name: string }[];
  serviceGroups: { id: string; name: string }[];
  taxRates: { id: string; name: string }[];
  communities: { id: string; name: string }[];
}

function currenciesOf(priced: Parameters<typeof priceOf>[0][]): string[] {
  return [...new Set(priced.map(priceOf).flatMap((price) => (price?.amount ? price.currency : [])))];
}

export async function loadDirectory(scope: Scope): Promise<Directory> {
  const inUse = <Where>(seen: Where) => ({ where: { ...seen, archivedAt: null }, orderBy: { name: "asc" } }) as const;
  const named = { id: true, name: true } as const;
  const locations = { select: { locationId: true } } as const;
  const row = await db().organization.findUniqueOrThrow({
    where: { id: tenant(scope).organizationId },
    select: {
      locations: { ...inUse(seenLocations(scope)), select: { ...named, timeZone: true, roomPolicy: true } },
      resources: {
        ...inUse(seenResources(scope)),
        select: {
          ...named,
          kind: true,
          onlyAllocated: true,
          canBeBooked: true,
          onlyExplicit: true,
          size: true,
          features: true,
          locations,
        },
      },
      services: {
        ...inUse(seenServices(scope)),
        select: {
          ...named,
          availabilityType: true,
          bookableOnline: true,
          meetingTypes: true,
          fields: true,
          capacity: true,
          roomFeatures: true,
          priceAmount: true,
          priceCurrency: true,
          locations: true,
          resources: true,
        },
      },
      customerTypes: { orderBy: { name: "asc" }, select: named },
      communities: { orderBy: { name: "asc" }, select: named },
      labels: { orderBy: { name: "asc" }, select: { ...named, color: true, active: true } },
      competenceGroups: { orderBy: { name: "asc" }, select: named },
      serviceGroups: { orderBy: { name: "asc" }, select: named },
      taxRates: { orderBy: { name: "asc" }, select: named },
      categories: { orderBy: [{ position: "asc" }, { name: "asc" }], select: named },
    },
  });
  const placed = <Row>({ locations, ...rest }: Row & { locations: { locationId: string }[] }) => ({
    ...rest,
    locationIds: locations.map((link) => link.locationId),
  });
  const seesCustomers = permissionsOf(scope.actor).includes("customers:read");
  return {
    ...row,
    customerTypes: seesCustomers ? row.customerTypes : [],
    communities: seesCustomers ? row.communities : [],
    resources: row.resources.map(placed),
    services: row.services.map(({ resources, priceAmount, priceCurrency, ...service }) => ({
      ...placed(service),
      currencies: currenciesOf([{ priceAmount, priceCurrency }, ...service.locations]),
      fields: stored<CustomField[]>(service.fields),
      resourceIds: resources.filter((link) => link.role === "PROVIDER").map((link) => link.resourceId),
      roomIds: resources.filter((link) => link.role === "ROOM").map((link) => link.resourceId),
    })),
  };
}
