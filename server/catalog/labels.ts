import { distance } from "fastest-levenshtein";
import { LIMITS } from "@/lib/limits";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import { countOf, folded, hasPrefix } from "@/lib/words";
import { type Label as Row, Prisma } from "@/prisma/generated/client";
import type { CreateLabelInput, Label, ListLabelsInput, UpdateLabelInput } from "@/lib/schemas/labels";
import { type Scope, tenant } from "@/server/auth/scope";
import { type Database, db } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { AppError, found, invalid, notFound } from "@/server/platform/errors";
import { anyOf, listPage } from "@/server/trpc/lists";
import { changingShared, requireBelow } from "./shared-records";

const NAME_TAKEN = "Another label already has this name.";
const SUGGESTIONS = 10;

async function usageCounts({ organizationId }: Scope): Promise<Map<string, number>> {
  const labelled = ["portals", "competence_groups", "service_groups", "services", "resources"].map(
    (table) =>
      Prisma.sql`SELECT unnest(label_ids) AS id FROM ${Prisma.raw(table)} WHERE organization_id = ${organizationId}::uuid`,
  );
  const rows = await db().$queryRaw<{ id: string; count: number }[]>`
    SELECT id, count(*)::int AS count FROM (${Prisma.join(labelled, " UNION ALL ")}) used GROUP BY id`;
  return new Map(rows.map(({ id, count }) => [id, count]));
}

async function presenter(scope: Scope): Promise<(row: Row) => Label> {
  const counts = await usageCounts(scope);
  return ({ organizationId, ...row }) => ({ ...row, ...recordOf(row), usageCount: counts.get(row.id) ?? 0 });
}

export async function getLabel(scope: Scope, id: string): Promise<Label> {
  return (await presenter(scope))(
    found(await db().label.findUnique({ where: { ...tenant(scope), id } }), "LABEL_NOT_FOUND"),
  );
}

/** Each word is in the name, or is a slip away from the beginning of one of its words: two slips if it is long. */
function resembles(name: string, typed: string): boolean {
  const own = folded(name).split(/\s+/);
  return folded(typed)
    .split(/\s+/)
    .every((word) => {
      const slips = Math.min(2, Math.floor(word.length / 4));
      return own.some(
        (one) =>
          one.includes(word) || Math.min(distance(word, one), distance(word, one.slice(0, word.length))) <= slips,
      );
    });
}

export async function listLabels(scope: Scope, { search, active, ...input }: ListLabelsInput): Promise<Page<Label>> {
  const all = search ? await db().label.findMany({ where: tenant(scope) }) : undefined;
  const id = anyOf(all?.filter(({ name }) => resembles(name, search ?? "")).map((label) => label.id));
  return listPage(input, {
    where: { ...tenant(scope), active, id },
    count: (query) => db().label.count(query),
    find: (query) => db().label.findMany(query),
    present: await presenter(scope),
  });
}

/** Active ones, the most used first. */
export async function suggestLabels(scope: Scope, prefix: string): Promise<Label[]> {
  const rows = await db().label.findMany({ where: { ...tenant(scope), active: true }, orderBy: { name: "asc" } });
  const labels = rows.filter(({ name }) => hasPrefix(name, prefix)).map(await presenter(scope));
  return labels.sort((a, b) => b.usageCount - a.usageCount).slice(0, SUGGESTIONS);
}

export function createLabel(scope: Scope, input: CreateLabelInput): Promise<Label> {
  return changingShared(scope, async (tx) => {
    requireBelow(LIMITS.labels.count, await tx.label.count({ where: tenant(scope) }), "labels");
    const { id } = await refuseDuplicate("name", NAME_TAKEN, tx.label.create({ data: { ...tenant(scope), ...input } }));
    return getLabel(scope, id);
  });
}

export function updateLabel(scope: Scope, { id, ...data }: UpdateLabelInput): Promise<Label> {
  return changingShared(scope, async (tx) => {
    await refuseDuplicate("name", NAME_TAKEN, tx.label.updateMany({ where: { ...tenant(scope), id }, data }));
    return getLabel(scope, id);
  });
}

export function deleteLabel(scope: Scope, id: string): Promise<void> {
  return changingShared(scope, async (tx) => {
    const { name, usageCount } = await getLabel(scope, id);
    if (usageCount > 0) {
      throw new AppError("LABEL_IN_USE", {
        message: `${name} is on ${countOf(usageCount, "record")}. Take it off, or make it inactive.`,
      });
    }
    await tx.label.delete({ where: { id } });
  });
}

/** Needs the catalog's lock. A label that is inactive may stay where it is, and an import may put it back there. */
export async function requireLabels(
  tx: Database,
  scope: Scope,
  given: string[] = [],
  kept: string[] = [],
): Promise<void> {
  const added = given.filter((id) => !kept.includes(id));
  if (added.length === 0) return;
  const labels = await tx.label.findMany({ where: { ...tenant(scope), id: { in: added } } });
  if (labels.length < added.length) throw notFound("LABEL_NOT_FOUND", "labelIds");
  const inactive = labels.find(({ active }) => !active);
  if (inactive && scope.actor.type !== "SYSTEM") throw invalid("labelIds", `${inactive.name} is not active.`);
}

export function withLabel(ids: string[] | undefined): { labelIds?: { hasSome: string[] } } {
  return ids ? { labelIds: { hasSome: ids } } : {};
}
