import { LIMITS } from "@/lib/limits";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { CreateTaxRateInput, ListByNameInput, TaxRate, UpdateTaxRateInput } from "@/lib/schemas/pricing";
import { partsPerMillion, percentOf } from "@/lib/shares";
import type { TaxRate as Row } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { changingShared, requireBelow } from "@/server/catalog/shared-records";
import { db } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { listPage, matchingWords } from "@/server/trpc/lists";

export function presentTaxRate(row: Row): TaxRate {
  return { ...row, ...recordOf(row), percent: percentOf(row.partsPerMillion) };
}

export function createTaxRate(scope: Scope, { percent, ...input }: CreateTaxRateInput): Promise<TaxRate> {
  return changingShared(scope, async (tx) => {
    requireBelow(LIMITS.taxRates, await tx.taxRate.count({ where: tenant(scope) }), "tax rates");
    const data = { ...tenant(scope), ...input, partsPerMillion: partsPerMillion(percent) };
    return presentTaxRate(await tx.taxRate.create({ data }));
  });
}

export async function getTaxRate(scope: Scope, id: string): Promise<TaxRate> {
  return presentTaxRate(
    found(await db().taxRate.findUnique({ where: { ...tenant(scope), id } }), "TAX_RATE_NOT_FOUND"),
  );
}

export function listTaxRates(scope: Scope, input: ListByNameInput): Promise<Page<TaxRate>> {
  return listPage(input, {
    where: { ...tenant(scope), ...matchingWords(input.search, (name) => [{ name }]) },
    count: (query) => db().taxRate.count(query),
    find: (query) => db().taxRate.findMany(query),
    present: presentTaxRate,
  });
}

export function updateTaxRate(scope: Scope, { id, percent, ...input }: UpdateTaxRateInput): Promise<TaxRate> {
  return changingShared(scope, async (tx) => {
    const data = { ...input, partsPerMillion: percent && partsPerMillion(percent) };
    await tx.taxRate.updateMany({ where: { ...tenant(scope), id }, data });
    return getTaxRate(scope, id);
  });
}

export function deleteTaxRate(scope: Scope, id: string): Promise<void> {
  return changingShared(scope, async (tx) => {
    const where = { ...tenant(scope), taxRateId: id };
    if ((await tx.service.count({ where })) + (await tx.addOn.count({ where })) > 0)
      throw new AppError("TAX_RATE_IN_USE");
    await tx.taxRate.deleteMany({ where: { ...tenant(scope), id } });
  });
}
