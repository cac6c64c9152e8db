import { LIMITS } from "@/lib/limits";
import type { PatternFilter, Values } from "@/lib/schemas/crm";
import { invalid } from "@/server/platform/errors";
import { type Condition, type CrmClient, CrmFailure } from "./clients/client";
import { columnOf, type Plan, type Step, stepOf, typedValue } from "./plan";
import type { Records } from "./write";

/** A link as seen from one of its ends. */
interface Join {
  own: string;
  ownField: string;
  other: string;
  otherField: string;
  optional?: boolean;
}

/** So many values fit in one address. */
const VALUES_AT_ONCE = 50;

function joinsOf({ steps }: Plan): Join[] {
  return steps.flatMap(({ links }) =>
    links.flatMap(({ part, field, referencesPart, referencesField, optional }) => [
      { own: part, ownField: field, other: referencesPart, otherField: referencesField, optional },
      { own: referencesPart, ownField: referencesField, other: part, otherField: field, optional },
    ]),
  );
}

export function conditionsOf(plan: Plan, filters: PatternFilter[] = []): Map<Step, Condition[]> {
  const conditions = new Map<Step, Condition[]>();
  for (const [index, { part, field, operator, value }] of filters.entries()) {
    const step = stepOf(plan, part, `filters.${index}.part`);
    const [column, path] = [columnOf(step, field, `filters.${index}.field`), `filters.${index}.value`];
    if (Array.isArray(value) && operator !== "IN") throw invalid(path, "Can be a list only for IN.");
    if (operator === "CONTAINS" && (column.type !== "STRING" || column.isId || column.lookupType || !value))
      throw invalid(path, "CONTAINS needs text, in a field of text.");
    const typed = Array.isArray(value)
      ? value.map((one) => typedValue(column, one, path))
      : typedValue(column, value, path);
    conditions.set(step, [...(conditions.get(step) ?? []), { column, operator, value: typed }]);
  }
  return conditions;
}

function compare({ sortBy, descending }: Step, a: Values, b: Values): number {
  const [one, other] = [a[sortBy ?? "id"] ?? "", b[sortBy ?? "id"] ?? ""];
  const order =
    typeof one === "number" && typeof other === "number" ? one - other : String(one).localeCompare(String(other));
  return descending ? -order : order;
}

async function fetchPart(
  client: CrmClient,
  step: Step,
  own: Condition[],
  join: Join | undefined,
  others: Values[],
): Promise<Values[]> {
  const { records: most } = LIMITS.crm;
  const sort = step.sortBy ? { column: columnOf(step, step.sortBy, ""), descending: step.descending } : undefined;
  const ask = (more: Condition[]) =>
    client.query(step.entity, { conditions: [...own, ...more], sort, limit: most + 1 });
  const keys = [...new Set(others.flatMap((record) => record[join?.otherField ?? ""] ?? []))];
  const rows = join ? [] : await ask([]);
  for (let from = 0; join && from < keys.length && rows.length <= most; from += VALUES_AT_ONCE) {
    rows.push(
      ...(await ask([
        { column: columnOf(step, join.ownField, ""), operator: "IN", value: keys.slice(from, from + VALUES_AT_ONCE) },
      ])),
    );
  }
  const isEnough = !join && (step.limit ?? !step.multiple);
  if (rows.length > most && !isEnough)
    throw new CrmFailure(`${step.referenceId} has over ${most} records. Narrow the filters.`);
  return keys.length > VALUES_AT_ONCE ? rows.sort((a, b) => compare(step, a, b)) : rows;
}

/** Begins at a part that is filtered, and follows links either way. A record stays only with the partners that it must have. */
export async function readRecords(plan: Plan, client: CrmClient, conditions: Map<Step, Condition[]>): Promise<Records> {
  const [joins, found, reachedBy] = [joinsOf(plan), new Map<string, Values[]>(), new Set<Join>()];
  const waiting = plan.steps.toSorted((a, b) => Number(conditions.has(b)) - Number(conditions.has(a)));
  const joinTo = ({ referenceId }: Step) => joins.find(({ own, other }) => own === referenceId && found.has(other));
  for (let step = waiting[0]; step; step = waiting.find(joinTo) ?? waiting[0]) {
    const join = joinTo(step);
    if (join) reachedBy.add(join);
    found.set(
      step.referenceId,
      await fetchPart(client, step, conditions.get(step) ?? [], join, found.get(join?.other ?? "") ?? []),
    );
    waiting.splice(waiting.indexOf(step), 1);
  }

  const binding = joins.filter(
    (join) => reachedBy.has(join) || (!join.optional && !stepOf(plan, join.other, "").optional),
  );
  const folded = (value: unknown) => String(value).toLowerCase();
  function prune(): void {
    const dropped = binding.map(({ own, ownField, other, otherField }) => {
      const partners = new Set(
        found
          .get(other)
          ?.flatMap((record) => record[otherField] ?? [])
          .map(folded),
      );
      const before = found.get(own) ?? [];
      const kept = before.filter((record) => record[ownField] != null && partners.has(folded(record[ownField])));
      found.set(own, kept);
      return before.length - kept.length;
    });
    if (dropped.some(Boolean)) prune();
  }
  for (const name of found.keys()) {
    const { multiple, limit } = stepOf(plan, name, "");
    prune();
    found.set(name, found.get(name)?.slice(0, multiple ? (limit ?? LIMITS.crm.records) : 1) ?? []);
  }
  prune();
  return Object.fromEntries(
    [...found].map(([name, rows]) => [
      name,
      rows.map((values) => ({ id: String(values.id), outcome: "FOUND" as const, values })),
    ]),
  );
}
