import * as z from "zod";
import { circleIn, layersOf } from "@/lib/crm/graph";
import type { CrmSystem, ValueType } from "@/lib/crm/names";
import {
  type CreatePatternInput,
  crmId,
  type Definition,
  type Description,
  type EntityField,
  type Part,
  type PatternLink,
  type Value,
  type Values,
} from "@/lib/schemas/crm";
import { found, invalid } from "@/server/platform/errors";
import type { Column, Entity } from "./clients/client";

export interface Step extends Part {
  entity: Entity;
  /** As they are defined, without the id that every record has. */
  fields: EntityField[];
  /** To the parts that it refers to. */
  links: PatternLink[];
}

/** A pattern that has been checked, with its parts in the order in which they are written. */
export interface Plan {
  system: CrmSystem;
  steps: Step[];
}

const ACTIVITIES = ["appointments", "tasks", "phonecalls", "emails", "letters"];

function entityOf({ type, system, fields }: Definition): Entity {
  const usual =
    system === "SALESFORCE"
      ? "Id"
      : ACTIVITIES.includes(type)
        ? "activityid"
        : `${type.replace(/ies$/, "y").replace(/s$/, "")}id`;
  const mappedName = fields.find(({ name }) => name === "id")?.mappedName ?? usual;
  const others = fields
    .filter(({ name }) => name !== "id")
    .map((one) => ({ ...one, isId: one.mappedName.toLowerCase() === mappedName.toLowerCase() }));
  return { type, columns: [{ name: "id", mappedName, type: "STRING", isId: true }, ...others] };
}

export function columnOf({ referenceId, entity }: Step, name: string, path: string): Column {
  const column = entity.columns.find((one) => one.name === name);
  if (!column) throw invalid(path, `${referenceId} has no field ${name}.`);
  return column;
}

export function stepOf({ steps }: Pick<Plan, "steps">, name: string, path: string): Step {
  const step = steps.find(({ referenceId }) => referenceId === name);
  if (!step) throw invalid(path, `There is no part ${name}.`);
  return step;
}

const READERS = {
  STRING: [z.coerce.string(), "text"],
  BOOLEAN: [z.union([z.boolean(), z.stringbool()]), "true or false"],
  INTEGER: [
    z
      .union([
        z.number(),
        z
          .string()
          .regex(/^-?\d+$/)
          .transform(Number),
      ])
      .pipe(z.int()),
    "a whole number",
  ],
  DECIMAL: [
    z.union([
      z.number(),
      z
        .string()
        .regex(/^-?\d+(?:\.\d+)?$/)
        .transform(Number),
    ]),
    "a number",
  ],
  DATETIME: [
    z.union([z.iso.datetime({ offset: true }), z.iso.date()]).transform((one) => new Date(one).toISOString()),
    "a date and time with an offset",
  ],
} satisfies Record<ValueType, [z.ZodType, string]>;

/** Forms and answers give text, so "3" does for a number. Empty text is no value. */
export function typedValue(column: Column, value: Value, path: string): Value {
  if (value === null || value === "") return null;
  const [reader, kind] = column.isId ? [crmId, "the id of a record"] : READERS[column.type];
  const { data, success } = reader.safeParse(value);
  if (!success) throw invalid(path, `${column.name} must be ${kind}.`);
  return data;
}

export const isWritten = (step: Step, column: Column): boolean => !step.readOnly && !column.readOnly && !column.isId;

/** A read-only field can still be what a record is found by. */
function canBeGiven(step: Step, column: Column): boolean {
  return isWritten(step, column) || column.isId === true || step.findBy?.includes(column.name) === true;
}

export function givenColumn(step: Step, name: string, path: string): Column {
  const column = columnOf(step, name, path);
  if (!canBeGiven(step, column)) throw invalid(path, `${step.referenceId}.${name} is read-only.`);
  return column;
}

export function checkedValues(step: Step, values: Values, path: string): Values {
  return Object.fromEntries(
    Object.entries(values).map(([name, value]) => {
      const column = givenColumn(step, name, `${path}.${name}`);
      return [column.isId ? "id" : name, typedValue(column, value, `${path}.${name}`)];
    }),
  );
}

/** Refuses, by name, whatever could never run. */
export function planOf(
  { parts, links = [] }: Pick<CreatePatternInput, "parts" | "links">,
  definitions: Definition[],
): Plan {
  const used = parts.map(({ definitionId }, index) =>
    found(
      definitions.find(({ id }) => id === definitionId),
      "ENTITY_DEFINITION_NOT_FOUND",
      `parts.${index}.definitionId`,
    ),
  );
  const [system = "SALESFORCE", another] = new Set(used.map((one) => one.system));
  if (another) throw invalid("parts", "Must all be in the same CRM.");
  const steps = used.flatMap((definition, index): Step[] => {
    const part = parts[index];
    if (!part) return [];
    const step = {
      ...part,
      entity: entityOf(definition),
      fields: definition.fields,
      links: links.filter((link) => link.part === part.referenceId),
    };
    for (const name of part.findBy ?? []) columnOf(step, name, `parts.${index}.findBy`);
    if (part.sortBy) columnOf(step, part.sortBy, `parts.${index}.sortBy`);
    return [{ ...step, defaults: checkedValues(step, part.defaults ?? {}, `parts.${index}.defaults`) }];
  });
  for (const [index, link] of links.entries()) {
    columnOf(stepOf({ steps }, link.part, `links.${index}.part`), link.field, `links.${index}.field`);
    columnOf(
      stepOf({ steps }, link.referencesPart, `links.${index}.referencesPart`),
      link.referencesField,
      `links.${index}.referencesField`,
    );
  }
  const circle = circleIn({ parts, links });
  if (circle) throw invalid("links", `Must not run in a circle: ${circle.join(" → ")}.`);
  return {
    system,
    steps: layersOf({ parts, links })
      .flat()
      .map((name) => stepOf({ steps }, name, "parts")),
  };
}

export function describePlan({ system, steps }: Plan): Description {
  const parts = steps.map((step) => {
    const { referenceId, entity, readOnly = false, optional = false, multiple = false, findBy = [], links } = step;
    const fields = step.fields.map((field) => ({
      ...field,
      isLinked: links.some((link) => link.field === field.name),
      canBeGiven: canBeGiven(step, columnOf(step, field.name, "")),
    }));
    return {
      referenceId,
      type: entity.type,
      readOnly,
      optional,
      multiple,
      fields,
      needsId: readOnly && findBy.length + links.length === 0,
    };
  });
  return { system, parts };
}
