import { isDeepStrictEqual } from "node:util";
import { languageOf } from "@/lib/i18n/languages";
import type { Hours } from "@/lib/schemas/hours";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import {
  type CreateResourceInput,
  type ListResourcesInput,
  OWN_RESOURCE_FIELDS,
  type Resource,
  type UpdateResourceInput,
} from "@/lib/schemas/resources";
import type { Prisma } from "@/prisma/generated/client";
import { refuseResourceMember, requireAllLocations, requireCovered, seenResources } from "@/server/auth/reach";
import { tenant, type Scope } from "@/server/auth/scope";
import { readPhone } from "@/server/fields/phone";
import { jsonColumn, stored } from "@/server/platform/columns";
import { db, type Database } from "@/server/platform/database";
import { AppError, found, invalid } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { anyOf, listPage } from "@/server/trpc/lists";
import { requirePicture } from "@/server/uploads/uploads";
import { archiveColumns, catalogFilter } from "./archive";
import { deriveServiceGroupMembers } from "./competences";
import { requireLabels, withLabel } from "./labels";
import { requireOwn } from "./references";
import { lockCatalog } from "./shared-records";

const include = { locations: { orderBy: { locationId: "asc" } } } satisfies Prisma.ResourceInclude;

function present({ locations, ...row }: Prisma.ResourceGetPayload<{ include: typeof include }>): Resource {
  return {
    ...row,
    ...recordOf(row),
    locationIds: locations.map((link) => link.locationId),
    hours: stored<Hours>(row.hours),
    language: languageOf(row.language),
    archivedAt: row.archivedAt?.toISOString() ?? null,
  };
}

export async function getResource(scope: Scope, id: string, database: Database = db()): Promise<Resource> {
  const row = await database.resource.findUnique({ where: { ...seenResources(scope), id }, include });
  return present(found(row, "RESOURCE_NOT_FOUND"));
}

async function placeAt(tx: Database, scope: Scope, resourceId: string, locationIds: string[], hours?: Hours) {
  await requireOwn(tx, scope, "location", "locationIds", locationIds);
  const stray = hours?.findIndex(({ locationId }) => locationId && !locationIds.includes(locationId)) ?? -1;
  if (stray >= 0) throw invalid(`hours.${stray}.locationId`, "Must be one of the resource's locations.");
  await tx.resourceLocation.deleteMany({ where: { resourceId } });
  await tx.resourceLocation.createMany({
    data: locationIds.map((locationId) => ({ ...tenant(scope), resourceId, locationId })),
  });
}

export function createResource(scope: Scope, { locationIds, ...input }: CreateResourceInput): Promise<Resource> {
  refuseResourceMember(scope);
  return transaction(async (tx) => {
    await lockCatalog(tx, scope);
    await requireLabels(tx, scope, input.labelIds);
    if (input.skills?.length) requireAllLocations(scope);
    await requirePicture(tx, scope, "photoId", input.photoId);
    const phone = await readPhone(tx, scope, input.phone);
    const { id } = await tx.resource.create({
      data: { ...tenant(scope), ...input, phone, hours: jsonColumn(input.hours) },
    });
    await placeAt(tx, scope, id, locationIds, input.hours);
    if (input.skills?.length) await deriveServiceGroupMembers(tx, scope);
    return getResource(scope, id, tx);
  });
}

/** The rest is the merchant's to decide. A field may be sent back as it is. */
function requireOnlyProfile(current: Resource, changes: Partial<CreateResourceInput>): void {
  const inOrder = (value: unknown) => (Array.isArray(value) ? value.toSorted() : value);
  const details = (Object.keys(changes) as (keyof CreateResourceInput)[])
    .filter((field) => !OWN_RESOURCE_FIELDS.includes(field) && changes[field] !== undefined)
    .filter((field) => !isDeepStrictEqual(inOrder(changes[field]), inOrder(current[field])))
    .map((field) => ({ field, message: "Your role can change only your profile, hours and blocks." }));
  if (details.length > 0) throw new AppError("FORBIDDEN", { details });
}

export function updateResource(scope: Scope, { id, locationIds, ...input }: UpdateResourceInput): Promise<Resource> {
  return transaction(async (tx) => {
    await lockCatalog(tx, scope);
    const current = await getResource(scope, id, tx);
    requireCovered(scope, current);
    if (scope.reach.resourceId) requireOnlyProfile(current, { ...input, locationIds });
    await requireLabels(tx, scope, input.labelIds, current.labelIds);
    const hasNewSkills = input.skills !== undefined && !isDeepStrictEqual(input.skills, current.skills);
    // Skills lead into service groups, and so to other locations' customers.
    if (hasNewSkills) requireAllLocations(scope);
    const hours = input.hours === undefined ? current.hours : input.hours;
    if (
      input.hours === undefined &&
      hours?.some(({ locationId }) => locationId && locationIds?.includes(locationId) === false)
    ) {
      throw invalid("locationIds", "Leaves out a location at which it has weekly hours. Change those first.");
    }
    await placeAt(tx, scope, id, locationIds ?? current.locationIds, hours);
    await requirePicture(tx, scope, "photoId", input.photoId);
    const phone = await readPhone(tx, scope, input.phone);
    await tx.resource.update({ where: { id }, data: { ...input, phone, hours: jsonColumn(hours) } });
    if (hasNewSkills) await deriveServiceGroupMembers(tx, scope);
    return getResource(scope, id, tx);
  });
}

export function listResources(scope: Scope, input: ListResourcesInput): Promise<Page<Resource>> {
  const where: Prisma.ResourceWhereInput = {
    ...catalogFilter(seenResources(scope), input),
    ...withLabel(input.labelId),
    kind: anyOf(input.kind),
    locations: input.locationId && { some: { locationId: anyOf(input.locationId) } },
    services: input.serviceId && { some: { serviceId: anyOf(input.serviceId) } },
  };
  return listPage(input, {
    where,
    count: (query) => db().resource.count(query),
    find: (query) => db().resource.findMany({ ...query, include }),
    present,
  });
}

export async function setResourceArchived(scope: Scope, id: string, archived: boolean): Promise<Resource> {
  requireCovered(scope, await getResource(scope, id));
  refuseResourceMember(scope);
  await db().resource.updateMany({ where: { ...tenant(scope), id }, data: archiveColumns(archived) });
  return getResource(scope, id);
}
