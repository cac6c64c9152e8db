import { isDeepStrictEqual } from "node:util";
import type { PatternFile, PatternImport } from "@/lib/schemas/crm";
import { audit } from "@/server/auth/audit";
import { type Scope, tenant } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { requireMayMap } from "./mappings";
import { planOf } from "./plan";
import { changingSetUp, definitionsOf, getPattern, newRow, presentMapping } from "./set-up";

export async function exportPattern(scope: Scope, id: string): Promise<PatternFile> {
  const { name, semanticId, parts, links } = await getPattern(scope, id);
  const used = (await definitionsOf(scope.organizationId)).filter((one) =>
    parts.some(({ definitionId }) => definitionId === one.id),
  );
  const mappings = (await db().crmMapping.findMany({ where: { patternId: id }, orderBy: { semanticId: "asc" } })).map(
    presentMapping,
  );
  const named = parts.map(({ definitionId, ...part }) => ({
    ...part,
    definition: used.find((one) => one.id === definitionId)?.semanticId ?? "",
  }));
  return {
    format: "tidsrum-pattern/1",
    definitions: used
      .sort((a, b) => a.semanticId.localeCompare(b.semanticId))
      .map((one) => ({
        semanticId: one.semanticId,
        name: one.name,
        system: one.system,
        type: one.type,
        fields: one.fields,
      })),
    pattern: { semanticId, name, parts: named, links },
    mappings: mappings.map((one) => ({ semanticId: one.semanticId, name: one.name, entries: one.entries })),
  };
}

interface Table<Data> {
  findMany(query: { where: { organizationId: string } }): Promise<{ id: string; semanticId: string }[]>;
  create(query: { data: Data & { organizationId: string } }): Promise<{ id: string }>;
  update(query: { where: { id: string }; data: Data }): Promise<unknown>;
}

/** All or nothing. What has the same semantic id is replaced. */
export function importPattern(scope: Scope, { definitions, pattern, mappings }: PatternFile): Promise<PatternImport> {
  if (mappings.length > 0) requireMayMap(scope);
  return changingSetUp(scope, async () => {
    const counts = { created: 0, updated: 0, unchanged: 0 };
    async function put<Data extends { name: string; semanticId: string }>(
      table: Table<NoInfer<Data>>,
      data: Data,
    ): Promise<string> {
      const rows = await table.findMany({ where: tenant(scope) });
      const row = rows.find(({ semanticId }) => semanticId === data.semanticId);
      const isSame = row && isDeepStrictEqual({ ...row, ...(JSON.parse(JSON.stringify(data)) as object) }, row);
      counts[row ? (isSame ? "unchanged" : "updated") : "created"]++;
      if (row && !isSame) await table.update({ where: { id: row.id }, data });
      return (row ?? (await table.create({ data: { ...data, ...newRow(scope, data, rows.length) } }))).id;
    }

    const ids = new Map<string, string>();
    for (const definition of definitions) ids.set(definition.semanticId, await put(db().entityDefinition, definition));
    const parts = pattern.parts.map(({ definition, ...part }, index) => {
      const definitionId = ids.get(definition);
      if (!definitionId) throw invalid(`pattern.parts.${index}.definition`, "Must be among the file's definitions.");
      return { ...part, definitionId };
    });
    const whole = { ...pattern, parts, links: pattern.links ?? [] };
    planOf(whole, await definitionsOf(scope.organizationId));
    const patternId = await put(db().entityPattern, whole);
    for (const mapping of mappings) await put(db().crmMapping, { ...mapping, patternId });
    if (counts.created + counts.updated > 0)
      await audit(db(), scope, "entity_pattern.imported", { id: patternId, name: pattern.name });
    return { patternId, ...counts };
  });
}
