import { readyPattern } from "@/server/crm/ready-patterns";
import { db } from "@/server/platform/database";
import type { Fields, Row } from "./api";
import type { Shop } from "./shop";

const system = "SALESFORCE";

/** No CRM is called: the one that is tested and run against is not the one that is connected. */
export async function crmInputs({ api, organizationId }: Shop): Promise<Record<string, Fields>> {
  const file = readyPattern("DYNAMICS");
  const { patternId } = await api.create<{ patternId: string }>("/entity-patterns/import", file);
  const definition = {
    name: "Account",
    system,
    type: "Account",
    fields: [{ name: "name", mappedName: "Name", type: "STRING" }],
  };
  const [used, spare] = [
    await api.create("/entity-definitions", definition),
    await api.create("/entity-definitions", definition),
  ];
  const pattern = { name: "Accounts", parts: [{ referenceId: "account", definitionId: used.id }] };
  const mapping = {
    name: "Names",
    patternId: (await api.create("/entity-patterns", pattern)).id,
    entries: [{ part: "account", field: "name", source: "customer.name" }],
  };
  const run = await db().crmRun.create({
    data: { organizationId, patternId, operation: "CREATE", status: "FAILED", attempts: 1, createdAt: new Date(0) },
  });
  const crud = (noun: string, create: Fields, { id }: Row) => ({
    [`${noun}.list`]: {},
    [`${noun}.create`]: create,
    [`${noun}.get`]: { id },
    [`${noun}.update`]: { id, name: "Renamed" },
    [`${noun}.delete`]: { id },
  });
  return {
    ...crud("entityDefinitions", definition, spare),
    ...crud("entityPatterns", pattern, await api.create("/entity-patterns", pattern)),
    ...crud("crmMappings", mapping, await api.create("/crm-mappings", mapping)),
    "crmConnections.list": {},
    "crmConnections.save": { system, url: "https://crm.invalid", clientId: "a", clientSecret: "b" },
    "crmConnections.test": { system: "DYNAMICS" },
    "crmConnections.remove": { system },
    "entityPatterns.import": {
      format: file.format,
      definitions: [{ ...definition, semanticId: "a" }],
      pattern: { name: "A", semanticId: "a", parts: [{ referenceId: "a", definition: "a" }] },
      mappings: [],
    },
    "entityPatterns.ready": { system },
    "entityPatterns.describe": { id: patternId },
    "entityPatterns.export": { id: patternId },
    "entityPatterns.run": { id: patternId, operation: "READ" },
    "crmRuns.list": {},
    "crmRuns.get": { id: run.id },
    "crmRuns.retry": { id: run.id },
  };
}
