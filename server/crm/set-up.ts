import { LIMITS } from "@/lib/limits";
import type { Definition, EntityField, Mapping, MappingEntry, Part, Pattern, PatternLink } from "@/lib/schemas/crm";
import { recordOf } from "@/lib/schemas/outputs";
import { slugOf } from "@/lib/words";
import type { CrmMapping, EntityDefinition, EntityPattern } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { requireBelow } from "@/server/catalog/shared-records";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { AppError, found, invalid } from "@/server/platform/errors";
import { newReference } from "@/server/platform/references";
import { asOneTransaction, lock } from "@/server/platform/transaction";
import { matchingWords } from "@/server/trpc/lists";
import { givenColumn, isWritten, type Plan, planOf, stepOf, typedValue } from "./plan";

// Definitions, patterns and mappings depend on each other, so each change is checked against all that rest on it.

export const presentDefinition = (row: EntityDefinition): Definition => ({
  ...row,
  ...recordOf(row),
  fields: stored<EntityField[]>(row.fields),
});
export const presentPattern = (row: EntityPattern): Pattern => ({
  ...row,
  ...recordOf(row),
  parts: stored<Part[]>(row.parts),
  links: stored<PatternLink[]>(row.links),
});
export const presentMapping = (row: CrmMapping): Mapping => ({
  ...row,
  ...recordOf(row),
  entries: stored<MappingEntry[]>(row.entries),
});

export async function definitionsOf(organizationId: string): Promise<Definition[]> {
  return (await db().entityDefinition.findMany({ where: { organizationId } })).map(presentDefinition);
}

export async function getPattern(scope: Scope, id: string, field?: string): Promise<Pattern> {
  return presentPattern(
    found(await db().entityPattern.findFirst({ where: { ...tenant(scope), id } }), "ENTITY_PATTERN_NOT_FOUND", field),
  );
}

export async function loadPlan(scope: Scope, patternId: string, field?: string): Promise<Plan> {
  return planOf(await getPattern(scope, patternId, field), await definitionsOf(scope.organizationId));
}

export function checkEntries(plan: Plan, entries: MappingEntry[]): void {
  for (const [index, { part, field, whenCancelled }] of entries.entries()) {
    const column = givenColumn(stepOf(plan, part, `entries.${index}.part`), field, `entries.${index}.field`);
    if (whenCancelled !== undefined) typedValue(column, whenCancelled, `entries.${index}.whenCancelled`);
  }
  for (const step of plan.steps) {
    const mapped = entries.filter(({ part, source }) => part === step.referenceId && source).map(({ field }) => field);
    if ((step.optional && mapped.length === 0) || mapped.includes("id")) continue;
    const filled = [...mapped, ...step.links.map(({ field }) => field), ...Object.keys(step.defaults ?? {})];
    const lacking = step.entity.columns.find(
      (column) => column.required && isWritten(step, column) && !filled.includes(column.name),
    );
    if (lacking) throw invalid("entries", `${step.referenceId}.${lacking.name} is required, and nothing fills it.`);
  }
}

async function requireAllSound({ organizationId }: Scope): Promise<void> {
  const definitions = await definitionsOf(organizationId);
  for (const { mappings, ...row } of await db().entityPattern.findMany({
    where: { organizationId },
    include: { mappings: true },
  })) {
    let broken = `pattern “${row.name}”`;
    try {
      const plan = planOf(presentPattern(row), definitions);
      for (const mapping of mappings) {
        broken = `mapping “${mapping.name}”`;
        checkEntries(plan, presentMapping(mapping).entries);
      }
    } catch (error) {
      throw error instanceof AppError
        ? new AppError("CRM_SET_UP_IN_USE", { message: `That would break the ${broken}: ${error.details[0]?.message}` })
        : error;
    }
  }
}

/** One change at a time, which is undone if it leaves anything unable to run. */
export function changingSetUp<Result>(scope: Scope, change: () => Promise<Result>): Promise<Result> {
  return asOneTransaction(async () => {
    await lock(db(), [`crm ${scope.organizationId}`]);
    const result = await refuseDuplicate("semanticId", "Another already has this semantic id.", change());
    await requireAllSound(scope);
    return result;
  });
}

export function newRow(
  scope: Scope,
  { name, semanticId }: { name: string; semanticId?: string },
  existing: number,
): { organizationId: string; semanticId: string } {
  requireBelow(LIMITS.crm.count, existing, "of these");
  return { ...tenant(scope), semanticId: semanticId ?? `${slugOf(name).slice(0, 60)}.${newReference().toLowerCase()}` };
}

export function byName(
  scope: Scope,
  search: string | undefined,
): { organizationId: string; AND: { OR: { name: object }[] }[] } {
  return { ...tenant(scope), ...matchingWords(search, (name) => [{ name }]) };
}
