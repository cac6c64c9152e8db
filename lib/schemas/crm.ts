import * as z from "zod";
import { CRM_SYSTEMS, FILTER_OPERATORS, SOURCES, VALUE_TYPES } from "../crm/names";
import { LIMITS } from "../limits";
import { flag, id, ids, line, name, text, wholeNumber } from "./fields";
import { listInput, search } from "./lists";
import { idOut, instantOut, recordOut } from "./outputs";
import { webAddress } from "./routing";

const { crm: MOST } = LIMITS;
const system = z.enum(CRM_SYSTEMS);
/** These go into queries and addresses as they are. */
const identifier = line(80)
  .regex(/^[A-Za-z]\w*$/, "Must be a letter, and then letters, digits or underscores.")
  .refine((one) => !(one in Object.prototype), "Is a reserved word.");
const column = line(120).regex(/^[A-Za-z_]\w*$/, "Must be a name in the CRM's API, without spaces.");
const semanticId = line(LIMITS.nameLength)
  .regex(/^[\w.-]+$/, "Must be letters, digits, dots and dashes.")
  .describe("Names it across installations. Made up when left out.");
export const crmId = line(64).regex(/^[\w-]+$/, "Must be the id of a record.");
export const crmIds = z
  .record(identifier, crmId)
  .refine((ids) => Object.keys(ids).length <= MOST.parts, `Must be at most ${MOST.parts}.`);

const value = z.union([text(MOST.valueLength), z.number(), z.boolean(), z.null()]);
export type Value = z.output<typeof value>;
const values = z.record(identifier, value);
export type Values = Record<string, Value>;
const valuesOut = z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()]));

export const bySystem = z.strictObject({ system });

export const crmConnectionInput = bySystem
  .extend({
    url: webAddress.min(1).describe("The My Domain address, or the environment's."),
    tenantId: z.guid("Must be the directory (tenant) ID.").nullish().describe("For `DYNAMICS`."),
    clientId: line().min(1),
    clientSecret: line().min(1),
  })
  .superRefine((input, context) =>
    input.system === "DYNAMICS" && !input.tenantId ? flag(context, "tenantId", "Required.") : undefined,
  );
export type CrmConnectionInput = z.output<typeof crmConnectionInput>;

export const crmConnectionOutput = z
  .object({ system, url: z.string(), tenantId: z.string().nullable(), clientId: z.string() })
  .meta({ id: "CrmConnection" });
export type CrmConnection = z.infer<typeof crmConnectionOutput>;

const field = z.strictObject({
  name: identifier.describe("Ours. Every definition also has `id`."),
  mappedName: column,
  type: z.enum(VALUE_TYPES),
  required: z.boolean().optional(),
  readOnly: z.boolean().optional(),
  lookupType: column
    .nullish()
    .describe("Dynamics: the entity set that it points into. `mappedName` is then the navigation property."),
  readName: column.nullish().describe("Dynamics: a lookup's name when read, if that is not `_{mappedName}_value`."),
});
export type EntityField = z.output<typeof field>;

const distinct =
  <Item>(keyOf: (item: Item) => string) =>
  (items: Item[]) =>
    new Set(items.map(keyOf)).size === items.length;

export const createDefinitionInput = z.strictObject({
  name,
  semanticId: semanticId.optional(),
  type: column.describe("The sObject, or the entity set."),
  system,
  fields: z
    .array(field)
    .min(1)
    .max(MOST.fields)
    .refine(
      distinct<EntityField>((one) => one.name),
      "Must not name a field twice.",
    ),
});
export type CreateDefinitionInput = z.output<typeof createDefinitionInput>;
export const updateDefinitionInput = createDefinitionInput.partial().extend({ id });

const recordWithSemanticId = recordOut.extend({ name: z.string(), semanticId: z.string() });
export const definitionOutput = recordWithSemanticId
  .extend({ type: z.string(), system, fields: z.array(field) })
  .meta({ id: "EntityDefinition" });
export type Definition = z.infer<typeof definitionOutput>;

const part = z.strictObject({
  referenceId: identifier,
  definitionId: id,
  readOnly: z.boolean().optional(),
  optional: z.boolean().optional(),
  multiple: z.boolean().optional(),
  findBy: z
    .array(identifier)
    .max(MOST.fields)
    .optional()
    .describe("A record that has these values is used instead of a new one."),
  defaults: values.optional(),
  sortBy: identifier.nullish(),
  descending: z.boolean().optional(),
  limit: wholeNumber(1, MOST.records).nullish(),
});
export type Part = z.output<typeof part>;

const link = z.strictObject({
  part: identifier,
  field: identifier,
  referencesPart: identifier,
  referencesField: identifier,
  optional: z.boolean().optional(),
});
export type PatternLink = z.output<typeof link>;

const partsOf = <Shape extends z.ZodType<{ referenceId: string }>>(one: Shape) =>
  z
    .array(one)
    .min(1)
    .max(MOST.parts)
    .refine(
      distinct<{ referenceId: string }>((item) => item.referenceId),
      "Must not name a part twice.",
    );

export const createPatternInput = z.strictObject({
  name,
  semanticId: semanticId.optional(),
  parts: partsOf(part),
  links: z.array(link).max(MOST.links).optional(),
});
export type CreatePatternInput = z.output<typeof createPatternInput>;
export const updatePatternInput = createPatternInput.partial().extend({ id });

export const patternOutput = recordWithSemanticId
  .extend({ parts: z.array(part), links: z.array(link) })
  .meta({ id: "EntityPattern" });
export type Pattern = z.infer<typeof patternOutput>;

export const descriptionOutput = z.object({
  system,
  parts: z
    .array(
      z.object({
        referenceId: z.string(),
        type: z.string(),
        readOnly: z.boolean(),
        optional: z.boolean(),
        multiple: z.boolean(),
        needsId: z.boolean().describe("Nothing but an `id` can find its record."),
        fields: z.array(field.extend({ isLinked: z.boolean(), canBeGiven: z.boolean() })),
      }),
    )
    .describe("In the order in which they are written."),
});
export type Description = z.infer<typeof descriptionOutput>;

const filter = z.strictObject({
  part: identifier,
  field: identifier,
  operator: z.enum(FILTER_OPERATORS),
  value: z.union([value, z.array(value).min(1).max(MOST.multiple)]),
});
export type PatternFilter = z.output<typeof filter>;

export const runInput = z.strictObject({
  id,
  operation: z.enum(["CREATE", "UPDATE", "READ"]),
  values: z
    .record(identifier, z.union([values, z.array(values).max(MOST.multiple)]))
    .optional()
    .describe("By part, and a list for one that is multiple. `id` names a record that exists."),
  filters: z.array(filter).max(MOST.links).optional().describe("For `READ`."),
  dryRun: z.boolean().optional().describe("Checks and looks records up, but writes nothing."),
});
export type RunInput = z.output<typeof runInput>;

const runStatus = z.enum(["PENDING", "SUCCEEDED", "FAILED"]);

export const resultOutput = z.object({
  runId: idOut.nullable().describe("Reads and dry runs are not logged."),
  status: runStatus.describe("A `PENDING` one is tried again by itself."),
  error: z.string().nullable(),
  parts: z.record(
    z.string(),
    z.array(z.object({ id: z.string(), outcome: z.enum(["CREATED", "UPDATED", "FOUND"]), values: valuesOut })),
  ),
});
export type RunResult = z.infer<typeof resultOutput>;

export const listRunsInput = listInput("createdAt", "updatedAt").extend({
  search: search.describe("A booking's reference, or a pattern's name."),
  status: z.array(runStatus).max(3).optional(),
  bookingId: ids().optional(),
});
export type ListRunsInput = z.output<typeof listRunsInput>;

export const runOutput = recordOut
  .extend({
    patternId: idOut,
    patternName: z.string(),
    bookingId: idOut.nullable(),
    bookingReference: z.string().nullable(),
    operation: z.string(),
    status: runStatus,
    attempts: z.number(),
    error: z.string().nullable(),
    retryAt: instantOut.nullable(),
    ids: z.record(z.string(), z.array(z.string())),
  })
  .meta({ id: "CrmRun" });
export type Run = z.infer<typeof runOutput>;

const entry = z.strictObject({
  part: identifier,
  field: identifier,
  source: line()
    .refine(
      (one) => Object.hasOwn(SOURCES, one) || /^(?:customer\.)?answers\.\w+$/.test(one),
      "Must be one of the sources.",
    )
    .nullish(),
  whenCancelled: value.optional().describe("Written instead once the booking is cancelled."),
});
export type MappingEntry = z.output<typeof entry>;

export const createMappingInput = z.strictObject({
  name,
  semanticId: semanticId.optional(),
  patternId: id,
  entries: z.array(entry).max(MOST.fields * 2),
});
export type CreateMappingInput = z.output<typeof createMappingInput>;
export const updateMappingInput = createMappingInput.omit({ patternId: true }).partial().extend({ id });
export const mappingOutput = recordWithSemanticId
  .extend({ patternId: idOut, entries: z.array(entry) })
  .meta({ id: "CrmMapping" });
export type Mapping = z.infer<typeof mappingOutput>;

export const patternFile = z.strictObject({
  format: z.literal("tidsrum-pattern/1"),
  definitions: z.array(createDefinitionInput.extend({ semanticId })).max(MOST.parts),
  pattern: createPatternInput.extend({
    semanticId,
    parts: partsOf(part.omit({ definitionId: true }).extend({ definition: semanticId })),
  }),
  mappings: z.array(createMappingInput.omit({ patternId: true }).extend({ semanticId })).max(MOST.count),
});
export type PatternFile = z.output<typeof patternFile>;

export const patternImportOutput = z.object({
  patternId: idOut,
  created: z.number(),
  updated: z.number(),
  unchanged: z.number(),
});
export type PatternImport = z.infer<typeof patternImportOutput>;
