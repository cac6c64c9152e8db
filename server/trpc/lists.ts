import type { ListInput, Page } from "@/lib/schemas/lists";
import { invalid } from "@/server/platform/errors";
import { isSignature, sign } from "@/server/platform/secrets";

type Direction = "asc" | "desc";

interface Query<Where, Sort extends string> {
  where: { AND: Where[] };
  orderBy: Partial<Record<Sort | "id", Direction>>[];
  skip: number;
  take: number;
}

interface Source<Where, Sort extends string, Row, Item> {
  where: Where;
  count: (query: Pick<Query<Where, Sort>, "where">) => Promise<number>;
  find: (query: Query<Where, NoInfer<Sort>>) => Promise<Row[]>;
  present: (row: Row) => Item;
}

// A cursor is signed with its sort, so what comes back is a value of the right column that we wrote ourselves.
function writeCursor(purpose: string, value: unknown, id: string): string {
  const position = Buffer.from(JSON.stringify([value, id])).toString("base64url");
  return `${position}.${sign(purpose, position)}`;
}

function readCursor(purpose: string, cursor: string): [unknown, string] {
  const [position = "", signature = ""] = cursor.split(".");
  if (!isSignature(signature, purpose, position)) {
    throw invalid("cursor", "Must be a meta.nextCursor from this list, with the same sort and order.");
  }
  return JSON.parse(Buffer.from(position, "base64url").toString()) as [unknown, string];
}

/** One page of a list, by number or by cursor. Sort columns must not be nullable. */
export async function listPage<Where, Sort extends string, Row extends Record<Sort | "id", unknown>, Item>(
  { page, limit, cursor, sort, order, updatedSince }: ListInput<Sort>,
  { where, count, find, present }: Source<Where, Sort, Row, Item>,
): Promise<Page<Item>> {
  if (page && cursor) throw invalid("cursor", "Give either page or cursor.");
  const purpose = `cursor ${sort} ${order}`;
  const filters = updatedSince ? [where, { updatedAt: { gte: new Date(updatedSince) } } as Where] : [where];
  const after = (value: unknown, id: string) => {
    const beyond = order === "asc" ? "gt" : "lt";
    return { OR: [{ [sort]: { [beyond]: value } }, { [sort]: value, id: { [beyond]: id } }] } as Where;
  };
  const query = {
    where: { AND: cursor ? [...filters, after(...readCursor(purpose, cursor))] : filters },
    orderBy: [{ [sort]: order }, { id: order }] as Query<Where, Sort>["orderBy"],
    skip: ((page ?? 1) - 1) * limit,
    take: limit + 1,
  };
  const [total, rows] = await Promise.all([count({ where: { AND: filters } }), find(query)]);
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return {
    items: rows.slice(0, limit).map(present),
    meta: {
      total,
      page: cursor ? null : (page ?? 1),
      limit,
      totalPages: Math.ceil(total / limit),
      nextCursor: last ? writeCursor(purpose, last[sort], String(last.id)) : null,
    },
  };
}

type Contains = { contains: string; mode: "insensitive" };

/** Every word must occur in one of the fields. `%` and `_` are plain characters. */
export function matchingWords<Where>(
  search: string | undefined,
  fields: (word: Contains) => Where[],
): { AND: { OR: Where[] }[] } {
  const words = search?.split(/\s+/).filter(Boolean) ?? [];
  return {
    AND: words.map((word) => ({ OR: fields({ contains: word.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" }) })),
  };
}

/** A filter whose commas mean "or"; no filter when it was not given. */
export function anyOf<Value>(values: Value[] | undefined): { in: Value[] } | undefined {
  return values && { in: values };
}
