import { LIMITS } from "@/lib/limits";
import type { Money } from "@/lib/money";
import { allows } from "@/lib/routing";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { AddOn, CreateAddOnInput, ListByNameInput, UpdateAddOnInput } from "@/lib/schemas/pricing";
import type { AddOn as Row } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { requireOwn } from "@/server/catalog/references";
import { changingShared, requireBelow } from "@/server/catalog/shared-records";
import { stored } from "@/server/platform/columns";
import { type Database, db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { listPage, matchingWords } from "@/server/trpc/lists";

function present(row: Row): AddOn {
  return { ...row, ...recordOf(row), price: stored<Money>(row.price) };
}

async function checkLinks(
  tx: Database,
  scope: Scope,
  { serviceIds, taxRateId }: Partial<CreateAddOnInput>,
): Promise<void> {
  await requireOwn(tx, scope, "service", "serviceIds", serviceIds);
  await requireOwn(tx, scope, "taxRate", "taxRateId", taxRateId);
}

export function createAddOn(scope: Scope, input: CreateAddOnInput): Promise<AddOn> {
  return changingShared(scope, async (tx) => {
    requireBelow(LIMITS.addOns.count, await tx.addOn.count({ where: tenant(scope) }), "add-ons");
    await checkLinks(tx, scope, input);
    return present(await tx.addOn.create({ data: { ...tenant(scope), ...input } }));
  });
}

export async function getAddOn(scope: Scope, id: string): Promise<AddOn> {
  return present(found(await db().addOn.findUnique({ where: { ...tenant(scope), id } }), "ADD_ON_NOT_FOUND"));
}

export function listAddOns(scope: Scope, input: ListByNameInput): Promise<Page<AddOn>> {
  return listPage(input, {
    where: { ...tenant(scope), ...matchingWords(input.search, (name) => [{ name }]) },
    count: (query) => db().addOn.count(query),
    find: (query) => db().addOn.findMany(query),
    present,
  });
}

export function updateAddOn(scope: Scope, { id, ...data }: UpdateAddOnInput): Promise<AddOn> {
  return changingShared(scope, async (tx) => {
    await checkLinks(tx, scope, data);
    await tx.addOn.updateMany({ where: { ...tenant(scope), id }, data });
    return getAddOn(scope, id);
  });
}

export function deleteAddOn(scope: Scope, id: string): Promise<unknown> {
  return changingShared(scope, (tx) => tx.addOn.deleteMany({ where: { ...tenant(scope), id } }));
}

export async function addOnsOnSale(database: Database, organizationId: string): Promise<AddOn[]> {
  return (await database.addOn.findMany({ where: { organizationId, active: true }, orderBy: { id: "asc" } })).map(
    present,
  );
}

export function goesWith({ serviceIds }: AddOn, services: readonly { id: string }[]): boolean {
  return services.some(({ id }) => allows(serviceIds, id));
}
