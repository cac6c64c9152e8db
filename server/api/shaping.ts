// `fields` and `include`, for every route that reads records. Both follow from the route's output schema.
import * as z from "zod";
import { ERROR_CODES } from "@/lib/error-codes";
import { LIMITS } from "@/lib/limits";
import { MEGABYTE } from "@/lib/uploads";
import { invalid } from "@/server/platform/errors";
import { toAppError } from "@/server/trpc/failure";
import type { Route } from "./rest-routes";

/** The procedure that reads the record which such an id names. */
const READERS: Record<string, string> = {
  location: "locations.get",
  service: "services.get",
  category: "serviceCategories.get",
  resource: "resources.get",
  room: "resources.get",
  customer: "customers.get",
  customerType: "customerTypes.get",
  community: "communities.get",
  label: "labels.get",
  competenceGroup: "competenceGroups.get",
  parent: "competenceGroups.get",
  portal: "portals.get",
  booking: "bookings.get",
  mainBooking: "bookings.get",
  order: "orders.get",
  taxRate: "taxRates.get",
};

type Item = Record<string, unknown>;

interface Relation {
  idField: string;
  reader: string;
}

export interface Shapes {
  fields: string[];
  /** By the name that `include` takes, and that the record is put under. */
  relations: Map<string, Relation>;
}

function recordSchemaOf({ output, paged }: Route): unknown {
  const data = paged ? (output as z.ZodObject<{ items: z.ZodType }>).shape.items : output;
  return data instanceof z.ZodArray ? data.element : data;
}

/** Nothing for a route that gives no records, or that has a meaning of its own for `include`. */
export function shapesOf(route: Route): Shapes | undefined {
  const schema =
    route.method === "GET" && !route.isPublic && !("include" in route.input.shape) && recordSchemaOf(route);
  if (!(schema instanceof z.ZodObject) || !("id" in schema.shape)) return undefined;
  const fields = Object.keys(schema.shape);
  const relations = fields.flatMap((idField): [string, Relation][] => {
    const [, noun = "", plural] = /^(\w+)Id(s?)$/.exec(idField) ?? [];
    const reader = READERS[noun];
    return reader ? [[plural ? `${noun.replace(/y$/, "ie")}s` : noun, { idField, reader }]] : [];
  });
  return { fields, relations: new Map(relations) };
}

function takeList(query: URLSearchParams, name: string, allowed: string[]): string[] | undefined {
  if (!query.has(name)) return undefined;
  const given = query.getAll(name).flatMap((value) => value.split(",").map((part) => part.trim()));
  query.delete(name);
  if (given.every((one) => allowed.includes(one))) return [...new Set(given)];
  throw invalid(
    name,
    allowed.length > 0 ? `Must be among ${allowed.join(", ")}.` : "These records have nothing to include.",
  );
}

type Read = (procedure: string, id: string) => Promise<unknown>;

const idsIn = (item: Item, { idField }: Relation) => [item[idField] ?? []].flat() as string[];

const INCLUDED_MEGABYTES = 10;

/** A record is repeated under every item that names it. */
function requireSmallAnswer(name: string, uses: string[], records: Map<string, unknown>): void {
  const sizes = new Map([...records].map(([id, record]) => [id, JSON.stringify(record).length]));
  if (uses.reduce((sum, id) => sum + (sizes.get(id) ?? 0), 0) <= INCLUDED_MEGABYTES * MEGABYTE) return;
  throw invalid("include", `Would take in over ${INCLUDED_MEGABYTES} MB of ${name}. Ask for fewer records at a time.`);
}

/** Through each record's own procedure, so that scopes and reach hold. One that cannot be seen is left out. */
async function includeIn(items: Item[], name: string, relation: Relation, read: Read): Promise<void> {
  const ids = new Set(items.flatMap((item) => idsIn(item, relation)));
  if (ids.size > LIMITS.includedRecords) {
    throw invalid("include", `Would take in over ${LIMITS.includedRecords} ${name}. Ask for fewer records at a time.`);
  }
  const records = new Map<string, unknown>();
  for (const id of ids) {
    const record = await read(relation.reader, id).catch((error: unknown) => {
      if (ERROR_CODES[toAppError(error).code].status !== 404) throw error;
    });
    if (record) records.set(id, record);
  }
  requireSmallAnswer(
    name,
    items.flatMap((item) => idsIn(item, relation)),
    records,
  );
  for (const item of items) {
    // What the record says already stays, such as the name that a booking's service was sold under.
    const summaries = [item[name] ?? []].flat() as Item[];
    const whole = idsIn(item, relation).flatMap((id) => {
      const parts = [records.get(id), summaries.find((one) => one.id === id)].filter(Boolean);
      return parts.length > 0 ? [Object.assign({}, ...parts) as Item] : [];
    });
    item[name] = Array.isArray(item[relation.idField]) ? whole : (whole[0] ?? null);
  }
}

/** Takes the two parameters out of the query, and gives the function that applies them to the answer's data. */
export function takeShaping(route: Route, query: URLSearchParams, read: Read): (data: unknown) => Promise<unknown> {
  const shapes = query.has("fields") || query.has("include") ? shapesOf(route) : undefined;
  if (!shapes) return (data) => Promise.resolve(data);
  const included = takeList(query, "include", [...shapes.relations.keys()]) ?? [];
  const fields = takeList(query, "fields", [
    ...shapes.fields,
    ...included.filter((name) => !shapes.fields.includes(name)),
  ]);
  return async (data) => {
    const items = [data].flat() as Item[];
    for (const [name, relation] of shapes.relations)
      if (included.includes(name)) await includeIn(items, name, relation, read);
    const kept = fields && ["id", ...fields, ...included];
    const shaped = items.map((item) => (kept ? Object.fromEntries(kept.map((name) => [name, item[name]])) : item));
    return Array.isArray(data) ? shaped : shaped[0];
  };
}
