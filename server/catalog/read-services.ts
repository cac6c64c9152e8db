import { priceOf } from "@/lib/money";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { Hours } from "@/lib/schemas/hours";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { DurationChoice, ListServicesInput, Service } from "@/lib/schemas/services";
import type { Prisma, ResourceRole } from "@/prisma/generated/client";
import { seenServices } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { stored } from "@/server/platform/columns";
import { type Database, db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { anyOf, listPage } from "@/server/trpc/lists";
import { catalogFilter } from "./archive";
import { withLabel } from "./labels";
import { feesOf } from "./service-prices";

const include = {
  locations: { orderBy: { locationId: "asc" } },
  resources: { orderBy: [{ position: "asc" }, { resourceId: "asc" }] },
  communities: { orderBy: { communityId: "asc" } },
} satisfies Prisma.ServiceInclude;

function present({
  locations,
  resources,
  communities,
  ...row
}: Prisma.ServiceGetPayload<{ include: typeof include }>): Service {
  const inRole = (role: ResourceRole) =>
    resources.filter((link) => link.role === role && !link.grants).map((link) => link.resourceId);
  return {
    ...row,
    ...recordOf(row),
    price: priceOf(row),
    ...feesOf(row),
    fields: stored<CustomField[]>(row.fields),
    hours: stored<Hours>(row.hours),
    durationChoice: stored<DurationChoice | null>(row.durationChoice),
    locationIds: locations.map((link) => link.locationId),
    resourceIds: inRole("PROVIDER"),
    roomIds: inRole("ROOM"),
    qualifiedResourceIds: resources.filter(({ grants }) => grants).map((link) => link.resourceId),
    communityIds: communities.map((link) => link.communityId),
    locationOverrides: locations
      .map((link) => ({ locationId: link.locationId, durationMinutes: link.durationMinutes, price: priceOf(link) }))
      .filter(({ durationMinutes, price }) => durationMinutes !== null || price !== null),
    resourceHours: resources
      .filter((link) => link.hours !== null)
      .map(({ resourceId, hours }) => ({ resourceId, hours: stored<Hours>(hours) })),
    archivedAt: row.archivedAt?.toISOString() ?? null,
  };
}

export async function getService(scope: Scope, id: string, database: Database = db()): Promise<Service> {
  const row = await database.service.findUnique({ where: { ...seenServices(scope), id }, include });
  return present(found(row, "SERVICE_NOT_FOUND"));
}

export function listServices(scope: Scope, input: ListServicesInput): Promise<Page<Service>> {
  const where: Prisma.ServiceWhereInput = {
    ...catalogFilter(seenServices(scope), input),
    ...withLabel(input.labelId),
    categoryId: anyOf(input.categoryId),
    locations: input.locationId && { some: { locationId: anyOf(input.locationId) } },
    resources: input.resourceId && { some: { resourceId: anyOf(input.resourceId) } },
  };
  return listPage(input, {
    where,
    count: (query) => db().service.count(query),
    find: (query) => db().service.findMany({ ...query, include }),
    present,
  });
}
