import type * as z from "zod";
import type { CreateMappingInput, Mapping, updateMappingInput } from "@/lib/schemas/crm";
import type { Page } from "@/lib/schemas/lists";
import type { ListByNameInput } from "@/lib/schemas/pricing";
import { requirePermission, type Scope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { listPage } from "@/server/trpc/lists";
import { byName, changingSetUp, checkEntries, loadPlan, newRow, presentMapping } from "./set-up";

/** Whoever steers a mapping reads what it sends. */
export function requireMayMap(scope: Scope): void {
  requirePermission(scope, "bookings:read");
  requirePermission(scope, "customers:read");
}

export async function getMapping(scope: Scope, id: string): Promise<Mapping> {
  return presentMapping(
    found(await db().crmMapping.findFirst({ where: { ...tenant(scope), id } }), "CRM_MAPPING_NOT_FOUND"),
  );
}

export function listMappings(scope: Scope, input: ListByNameInput): Promise<Page<Mapping>> {
  return listPage(input, {
    where: byName(scope, input.search),
    count: (query) => db().crmMapping.count(query),
    find: (query) => db().crmMapping.findMany(query),
    present: presentMapping,
  });
}

export function createMapping(scope: Scope, input: CreateMappingInput): Promise<Mapping> {
  requireMayMap(scope);
  return changingSetUp(scope, async () => {
    checkEntries(await loadPlan(scope, input.patternId, "patternId"), input.entries);
    const data = { ...input, ...newRow(scope, input, await db().crmMapping.count({ where: tenant(scope) })) };
    return presentMapping(await db().crmMapping.create({ data }));
  });
}

export function updateMapping(scope: Scope, { id, ...data }: z.output<typeof updateMappingInput>): Promise<Mapping> {
  requireMayMap(scope);
  return changingSetUp(scope, async () => {
    const { patternId, entries } = await getMapping(scope, id);
    checkEntries(await loadPlan(scope, patternId), data.entries ?? entries);
    return presentMapping(await db().crmMapping.update({ where: { id }, data }));
  });
}

export function deleteMapping(scope: Scope, id: string): Promise<unknown> {
  return changingSetUp(scope, async () => {
    const portal = await db().portal.findFirst({ where: { crmMappingId: id } });
    if (portal) throw new AppError("CRM_SET_UP_IN_USE", { message: `The portal “${portal.name}” uses it.` });
    const followed = await db().crmRun.count({
      where: {
        ...tenant(scope),
        mappingId: id,
        OR: [{ status: "PENDING" }, { booking: { status: "CONFIRMED", endsAt: { gt: now() } } }],
      },
    });
    if (followed > 0)
      throw new AppError("CRM_SET_UP_IN_USE", {
        message: "It has runs that wait, or bookings that are still to come.",
      });
    return db().crmMapping.deleteMany({ where: { ...tenant(scope), id } });
  });
}
