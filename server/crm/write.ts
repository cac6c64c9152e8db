import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import type { RunInput, RunResult, Values } from "@/lib/schemas/crm";
import { now } from "@/server/platform/clock";
import { invalid } from "@/server/platform/errors";
import { type Attempt, type CrmClient, CrmFailure } from "./clients/client";
import { checkedValues, columnOf, givenColumn, isWritten, type Plan, type Step, stepOf } from "./plan";

export type Records = RunResult["parts"];
type Stored = Records[string][number];
/** By part. */
export type Wanted = Record<string, Values[]>;

/** What a run has done, so that it can go on from there. */
export interface Progress {
  records: Records;
  /** By part: the creation that was sent, until the record is known to be as wanted. */
  sent?: Partial<Record<string, Attempt & { id?: string }>>;
}

const hasValue = (values: Values) => Object.values(values).some((value) => value !== null);

function checkRecord(step: Step, values: Values, operation: RunInput["operation"], path: string): void {
  const { referenceId, entity, readOnly, findBy = [], links, defaults } = step;
  if (!values.id && (readOnly ? findBy.length + links.length === 0 : operation === "UPDATE" && findBy.length === 0))
    throw invalid(`${path}.id`, `${referenceId} needs an id.`);
  for (const column of entity.columns.filter((one) => one.required && isWritten(step, one))) {
    const isKept = (values.id ?? operation === "UPDATE") && values[column.name] === undefined;
    const isGiven =
      (values[column.name] ?? defaults?.[column.name]) != null || links.some(({ field }) => field === column.name);
    if (!isKept && !isGiven) throw invalid(`${path}.${column.name}`, `${referenceId}.${column.name} is required.`);
  }
}

/** Everything that can be refused before the CRM is called. */
export function wantedOf(plan: Plan, { operation, values = {} }: Pick<RunInput, "operation" | "values">): Wanted {
  for (const name of Object.keys(values)) stepOf(plan, name, `values.${name}`);
  const entries = plan.steps.map((step) => {
    const { referenceId: name, multiple, optional } = step;
    const [given, path] = [values[name] ?? {}, `values.${name}`];
    if (Array.isArray(given) && !multiple) throw invalid(path, `${name} takes one record.`);
    const records = [given]
      .flat()
      .map((one) => checkedValues(step, one, path))
      .filter((one) => hasValue(one) || (!optional && operation === "CREATE"));
    if (records.length === 0 && !optional && operation === "CREATE") throw invalid(path, `${name} needs a record.`);
    for (const record of records) checkRecord(step, record, operation, path);
    for (const link of records.length > 0 ? step.links : []) {
      if (stepOf(plan, link.referencesPart, path).multiple)
        throw invalid(path, `${name} refers to ${link.referencesPart}, which is multiple, and so can only be read.`);
      if (!step.readOnly) givenColumn(step, link.field, `${path}.${link.field}`);
    }
    return [name, records] as const;
  });
  return Object.fromEntries(entries);
}

interface Writing {
  plan: Plan;
  client: CrmClient;
  operation: RunInput["operation"];
  progress: Progress;
  /** Parts that are found by something only this run's booking has, and so are its own to change. */
  ownParts?: string[];
  /** By part: further values to look for, in turn, where `findBy` finds nothing. */
  lookups?: Record<string, Values[]>;
  /** Called before and after each creation. Without it, nothing is written. */
  keep?: () => Promise<unknown>;
}

/** Null where a link that it needs has nothing to point at. */
function linkedValues(step: Step, { progress, operation }: Writing): Values | null {
  const values: Values = {};
  for (const { field, referencesPart, referencesField, optional } of step.links) {
    const value = progress.records[referencesPart]?.[0]?.values[referencesField] ?? null;
    if (value !== null) values[columnOf(step, field, "").isId ? "id" : field] = value;
    else if (!optional && operation === "CREATE") return null;
  }
  return values;
}

async function find(step: Step, values: Values, names: string[], { client }: Writing): Promise<Values | undefined> {
  if (names.length === 0 || names.some((name) => values[name] == null || values[name] === NEW_ID)) return undefined;
  const conditions = names.map((name) => ({
    column: columnOf(step, name, ""),
    operator: "EQ" as const,
    value: values[name] ?? null,
  }));
  const sort = step.sortBy ? { column: columnOf(step, step.sortBy, ""), descending: step.descending } : undefined;
  return (await client.query(step.entity, { conditions, sort, limit: 1 }))[0];
}

const NEW_ID = "new";
const writable = (step: Step, values: Values) =>
  Object.fromEntries(Object.entries(values).filter(([name]) => isWritten(step, columnOf(step, name, ""))));

/** What a creation with a lost answer made, if anything. */
async function recovered({ referenceId, entity, findBy = [] }: Step, lost: Attempt, { client, progress }: Writing) {
  // A namesake who has an address is someone else than the one who was sent without.
  const values = { ...Object.fromEntries(findBy.map((name) => [name, null])), ...lost.values };
  const taken = progress.records[referenceId]?.map(({ id }) => id);
  return (await client.madeBy(entity, { ...lost, values })).find((id) => !taken?.includes(id));
}

async function create(step: Step, values: Values, writing: Writing): Promise<string> {
  const [{ client, progress, keep }, { referenceId: part, entity }] = [writing, step];
  if (!keep) return NEW_ID;
  const sent = (progress.sent ??= {});
  const lost = sent[part];
  if (lost) lost.id ??= await recovered(step, lost, writing);
  if (lost?.id) {
    const isAsWanted = isDeepStrictEqual(lost.values, values);
    // An update makes it unlike what was sent, whether or not we hear of it, so its id is kept first.
    lost.values = {};
    await keep();
    if (!isAsWanted) await client.update(entity, lost.id, values);
    return lost.id;
  }
  const { key } = (sent[part] = { values, key: lost?.key ?? randomUUID(), at: now().getTime() });
  await keep();
  return client.create(entity, values, key).catch((error: unknown) => {
    // A refusal made nothing.
    if (error instanceof CrmFailure && error.retryAfterSeconds === undefined && !lost) sent[part] = undefined;
    throw error;
  });
}

async function save(step: Step, own: Values, linked: Values, writing: Writing): Promise<Stored | undefined> {
  const { plan, client, operation, progress, ownParts, keep } = writing;
  const { referenceId, entity, readOnly, findBy = [], defaults } = step;
  const values = {
    ...linked,
    ...Object.fromEntries(Object.entries(own).filter(([name, value]) => value !== null || !(name in linked))),
  };
  const whole = { ...defaults, ...Object.fromEntries(Object.entries(values).filter(([, value]) => value !== null)) };
  const isUnderWay = progress.sent?.[referenceId] && findBy.length === 0;
  const keys = values.id ? ["id"] : readOnly ? [...findBy, ...Object.keys(linked)] : findBy;
  const isReferredTo = plan.steps.some(({ links }) =>
    links.some((link) => link.referencesPart === referenceId && link.referencesField !== "id"),
  );
  let existing: Values | undefined =
    values.id && !isReferredTo ? { id: values.id } : isUnderWay ? undefined : await find(step, whole, keys, writing);
  for (const lookup of writing.lookups?.[referenceId] ?? []) {
    existing ??= await find(step, lookup, Object.keys(lookup), writing);
  }

  if (!existing) {
    if (readOnly || values.id || operation === "UPDATE") return undefined;
    const id = await create(step, writable(step, whole), writing);
    return {
      id,
      outcome: "CREATED",
      values: {
        ...whole,
        ...Object.fromEntries(entity.columns.filter(({ isId }) => isId).map(({ name }) => [name, id])),
      },
    };
  }
  // What a customer types must not overwrite a record that was only looked up.
  const isLookedUp = findBy.length > 0 && operation === "CREATE" && !ownParts?.includes(referenceId);
  const changes = isLookedUp ? {} : writable(step, values);
  const [id, isChanged] = [String(existing.id), Object.keys(changes).length > 0];
  if (isChanged && keep) await client.update(entity, id, changes);
  return { id, outcome: isChanged ? "UPDATED" : "FOUND", values: { ...existing, ...changes } };
}

/** In the order of the graph, passing ids on. What `progress` has is not done again. */
export async function writeRecords(wanted: Wanted, writing: Writing): Promise<void> {
  const { plan, progress, keep } = writing;
  for (const step of plan.steps) {
    const { referenceId: name, optional } = step;
    const [done, linked] = [(progress.records[name] ??= []), linkedValues(step, writing)];
    for (const values of (wanted[name] ?? []).slice(done.length)) {
      const stored = linked && (await save(step, values, linked, writing));
      if (!stored && !optional)
        throw new CrmFailure(
          linked ? `No record was found for ${name}.` : `${name} refers to a part that has no record.`,
        );
      if (stored) done.push(stored);
      if (progress.sent) progress.sent[name] = undefined;
      await keep?.();
    }
  }
}
