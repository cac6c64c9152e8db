import * as z from "zod";
import {
  bySystem,
  createDefinitionInput,
  createMappingInput,
  createPatternInput,
  crmConnectionInput,
  crmConnectionOutput,
  definitionOutput,
  descriptionOutput,
  listRunsInput,
  mappingOutput,
  patternFile,
  patternImportOutput,
  patternOutput,
  resultOutput,
  runInput,
  runOutput,
  updateDefinitionInput,
  updateMappingInput,
  updatePatternInput,
} from "@/lib/schemas/crm";
import { byId, noInput } from "@/lib/schemas/fields";
import { pageOf } from "@/lib/schemas/lists";
import { listByNameInput } from "@/lib/schemas/pricing";
import { collection } from "@/server/trpc/collection";
import { permitted, router, routesUnder } from "@/server/trpc/procedures";
import { listCrmConnections, removeCrmConnection, saveCrmConnection, testCrmConnection } from "./connections";
import { createDefinition, deleteDefinition, getDefinition, listDefinitions, updateDefinition } from "./definitions";
import { createMapping, deleteMapping, getMapping, listMappings, requireMayMap, updateMapping } from "./mappings";
import { exportPattern, importPattern } from "./pattern-files";
import { createPattern, deletePattern, listPatterns, updatePattern } from "./patterns";
import { describePlan } from "./plan";
import { readyPattern } from "./ready-patterns";
import { getRun, listRuns, retryRun } from "./run-log";
import { runPattern } from "./run-pattern";
import { getPattern, loadPlan } from "./set-up";

const access = { read: "crm:read", write: "crm:write" } as const;
const [reader, writer] = [permitted(access.read), permitted(access.write)];
const [onConnections, onPatterns, onRuns] = [
  routesUnder("/crm-connections"),
  routesUnder("/entity-patterns"),
  routesUnder("/crm-runs"),
];

export const crmConnectionsRouter = router({
  list: reader
    .meta(onConnections("GET", "", "List the CRMs that are connected"))
    .input(noInput)
    .output(z.array(crmConnectionOutput))
    .query(({ ctx }) => listCrmConnections(ctx.scope)),

  save: writer
    .meta(onConnections("POST", "", "Connect a CRM, or replace its credentials"))
    .input(crmConnectionInput)
    .output(crmConnectionOutput)
    .mutation(({ ctx, input }) => {
      requireMayMap(ctx.scope);
      return saveCrmConnection(ctx.scope, input);
    }),

  test: writer
    .meta({ callsOutside: true })
    .meta(onConnections("POST", "/{system}/test", "Sign in to it, and ask it something"))
    .input(bySystem)
    .output(z.object({ error: z.string().nullable() }))
    .mutation(({ ctx, input }) => testCrmConnection(ctx.scope, input.system)),

  remove: writer
    .meta(onConnections("DELETE", "/{system}", "Disconnect it"))
    .input(bySystem)
    .mutation(({ ctx, input }) => removeCrmConnection(ctx.scope, input.system)),
});

export const entityDefinitionsRouter = router(
  collection({
    ...{ ...access, path: "/entity-definitions", one: "an entity definition", output: definitionOutput },
    list: [listByNameInput, listDefinitions],
    get: getDefinition,
    create: [createDefinitionInput, createDefinition],
    update: [updateDefinitionInput, updateDefinition],
    delete: deleteDefinition,
  }),
);

export const entityPatternsRouter = router({
  import: writer
    .meta(
      onPatterns("POST", "/import", "Import a pattern with its definitions and mappings", {
        errors: ["CRM_SET_UP_IN_USE"],
      }),
    )
    .input(patternFile)
    .output(patternImportOutput)
    .mutation(({ ctx, input }) => importPattern(ctx.scope, input)),

  ready: reader
    .meta(onPatterns("GET", "/ready/{system}", "Get the pattern that ships for a CRM, as a file to import"))
    .input(bySystem)
    .output(patternFile)
    .query(({ input }) => readyPattern(input.system)),

  describe: reader
    .meta(onPatterns("GET", "/{id}/describe", "Describe its parts and their fields"))
    .input(byId)
    .output(descriptionOutput)
    .query(async ({ ctx, input }) => describePlan(await loadPlan(ctx.scope, input.id))),

  export: reader
    .meta(onPatterns("GET", "/{id}/export", "Get it as a file for another installation"))
    .input(byId)
    .output(patternFile)
    .query(({ ctx, input }) => exportPattern(ctx.scope, input.id)),

  run: writer
    .meta({ callsOutside: true })
    .meta(onPatterns("POST", "/{id}/run", "Create, update or read records through it"))
    .input(runInput)
    .output(resultOutput)
    .mutation(({ ctx, input }) => runPattern(ctx.scope, input)),

  ...collection({
    ...{ ...access, path: "/entity-patterns", one: "an entity pattern", output: patternOutput },
    list: [listByNameInput, listPatterns],
    get: getPattern,
    create: [createPatternInput, createPattern],
    update: [updatePatternInput, updatePattern],
    delete: deletePattern,
  }),
});

export const crmMappingsRouter = router(
  collection({
    ...{ ...access, path: "/crm-mappings", one: "a CRM mapping", output: mappingOutput },
    list: [listByNameInput, listMappings],
    get: getMapping,
    create: [createMappingInput, createMapping],
    update: [updateMappingInput, updateMapping],
    delete: deleteMapping,
  }),
);

export const crmRunsRouter = router({
  list: reader
    .meta(onRuns("GET", "", "List the runs that wrote, or tried to"))
    .input(listRunsInput)
    .output(pageOf(runOutput))
    .query(({ ctx, input }) => listRuns(ctx.scope, input)),

  get: reader
    .meta(onRuns("GET", "/{id}", "Get a run"))
    .input(byId)
    .output(runOutput)
    .query(({ ctx, input }) => getRun(ctx.scope, input.id)),

  retry: writer
    .meta(onRuns("POST", "/{id}/retry", "Go on with it from where it stopped", { errors: ["INVALID_TRANSITION"] }))
    .input(byId)
    .output(runOutput)
    .mutation(({ ctx, input }) => retryRun(ctx.scope, input.id)),
});
