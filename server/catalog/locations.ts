import { randomUUID } from "node:crypto";
import type { Hours } from "@/lib/schemas/hours";
import type { Page } from "@/lib/schemas/lists";
import type { CreateLocationInput, ListCatalogInput, Location, UpdateLocationInput } from "@/lib/schemas/locations";
import { recordOf } from "@/lib/schemas/outputs";
import { instantOf, localDate, localTime } from "@/lib/time/zones";
import { slugOf } from "@/lib/words";
import type { Location as Row } from "@/prisma/generated/client";
import { roleMay, roleOf } from "@/server/auth/actor";
import { requireCovered, seenLocations } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { jsonColumn, stored } from "@/server/platform/columns";
import { type Database, db } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { AppError, found } from "@/server/platform/errors";
import { enqueue } from "@/server/platform/queue";
import { lock, transaction } from "@/server/platform/transaction";
import { listPage } from "@/server/trpc/lists";
import { archiveColumns, catalogFilter } from "./archive";

export const NEW_ADDRESS_JOB = "tell-of-new-address";

const SLUG_TAKEN = "Another location already has this slug.";

function present(row: Row): Location {
  return {
    ...row,
    ...recordOf(row),
    hours: stored<Hours>(row.hours),
    archivedAt: row.archivedAt?.toISOString() ?? null,
  };
}

async function freeSlug(tx: Database, scope: Scope, name: string): Promise<string> {
  const base = slugOf(name) || "location";
  await lock(tx, [`location slugs ${scope.organizationId}`]);
  const rows = await tx.location.findMany({ where: { ...tenant(scope), slug: { startsWith: base } } });
  const taken = new Set(rows.map((row) => row.slug));
  let slug = base;
  for (let number = 2; taken.has(slug); number++) slug = `${base}-${number}`;
  return slug;
}

/** Among members, opening or closing a branch is for those who run the organization. */
function requireMayOpenOrClose(scope: Scope): void {
  const role = roleOf(scope.actor);
  if (role && !roleMay(role, "organization:write")) throw new AppError("FORBIDDEN");
}

export function createLocation(scope: Scope, input: CreateLocationInput): Promise<Location> {
  requireMayOpenOrClose(scope);
  return transaction(async (tx) => {
    const slug = input.slug ?? (await freeSlug(tx, scope, input.name));
    const data = { ...tenant(scope), ...input, slug, hours: jsonColumn(input.hours) };
    return present(await refuseDuplicate("slug", SLUG_TAKEN, tx.location.create({ data })));
  });
}

export async function getLocation(scope: Scope, id: string): Promise<Location> {
  return present(
    found(await db().location.findUnique({ where: { ...seenLocations(scope), id } }), "LOCATION_NOT_FOUND"),
  );
}

export function listLocations(scope: Scope, input: ListCatalogInput): Promise<Page<Location>> {
  return listPage(input, {
    where: catalogFilter(seenLocations(scope), input),
    count: (query) => db().location.count(query),
    find: (query) => db().location.findMany(query),
    present,
  });
}

/**
 * Hours, overrides and allocations are read in the location's zone, but blocks have a zone or instants of their own. Those
 * of a service or a resource follow only if that is now in no other zone.
 */
async function moveRulesToZone(
  tx: Database,
  { id, timeZone: from }: Location,
  to: string,
  withBlocks: boolean,
): Promise<void> {
  const onlyThere = {
    locations: { some: { locationId: id }, none: { location: { archivedAt: null, timeZone: { not: to } } } },
  };
  const owned = { OR: [{ locationId: id }, { service: onlyThere }, { resource: onlyThere }] };
  await tx.recurringBlock.updateMany({ where: { ...owned, timeZone: from }, data: { timeZone: to } });
  // All-day events have been placed in the old zone.
  await tx.calendarConnection.updateMany({
    where: { resource: { locations: { some: { locationId: id } } } },
    data: { cursors: {}, nextSyncAt: now() },
  });
  if (!withBlocks) return;
  const moved = (instant: Date) => new Date(instantOf(localDate(instant, from), localTime(instant, from), to));
  for (const block of await tx.block.findMany({ where: { ...owned, endsAt: { gt: now() } } })) {
    const data = { startsAt: moved(block.startsAt), endsAt: moved(block.endsAt) };
    // A clock change can swallow it.
    if (data.startsAt < data.endsAt) await tx.block.update({ where: { id: block.id }, data });
  }
}

export async function updateLocation(
  scope: Scope,
  { id, blocksKeepClockTimes = false, notify, ...input }: UpdateLocationInput,
): Promise<Location> {
  const before = await getLocation(scope, id);
  requireCovered(scope, before);
  const data = { ...input, hours: jsonColumn(input.hours) };
  await transaction(async (tx) => {
    await refuseDuplicate("slug", SLUG_TAKEN, tx.location.updateMany({ where: { ...tenant(scope), id }, data }));
    if (input.timeZone && input.timeZone !== before.timeZone)
      await moveRulesToZone(tx, before, input.timeZone, blocksKeepClockTimes);
    // An import runs as the system, and mails nobody.
    if (input.address !== undefined && input.address !== before.address && scope.actor.type !== "SYSTEM") {
      const change = { ...tenant(scope), locationId: id, changeId: randomUUID(), notify };
      await enqueue(tx, NEW_ADDRESS_JOB, change, { lane: scope.organizationId });
    }
  });
  return getLocation(scope, id);
}

export async function setLocationArchived(scope: Scope, id: string, archived: boolean): Promise<Location> {
  await getLocation(scope, id);
  requireMayOpenOrClose(scope);
  await db().location.updateMany({ where: { ...tenant(scope), id }, data: archiveColumns(archived) });
  return getLocation(scope, id);
}
