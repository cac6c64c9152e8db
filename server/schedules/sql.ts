// Schedules are loaded as JSON that PostgreSQL puts together: one round trip, and no row mapping for thousands of rows.
import { Prisma } from "@/prisma/generated/client";
import type { Database } from "@/server/platform/database";

/** A `timestamptz` as epoch milliseconds. `extract` would go through the much slower `numeric`. */
export function millis(column: string): Prisma.Sql {
  return Prisma.raw(`(date_part('epoch', ${column}) * 1000)::bigint`);
}

/** A `date` as a `Day`. */
export function day(column: string): Prisma.Sql {
  return Prisma.raw(`(${column} - DATE '1970-01-01')`);
}

/** Runs several queries as one statement, and so on one view of the data. A query that is `false` gives no rows. */
export async function selectLists<Lists extends Record<keyof Lists, unknown[]>>(
  database: Database,
  queries: Record<keyof Lists, Prisma.Sql | false>,
  common: Prisma.Sql = Prisma.empty,
): Promise<Lists> {
  const columns = Object.entries<Prisma.Sql | false>(queries).map(([name, query]) => {
    const list = query ? Prisma.sql`(SELECT coalesce(json_agg(item), '[]') FROM (${query}) item)` : Prisma.sql`'[]'`;
    return Prisma.sql`${list}::text AS ${Prisma.raw(`"${name}"`)}`;
  });
  const [lists] = await database.$queryRaw<[Record<string, string>]>`${common} SELECT ${Prisma.join(columns)}`;
  return Object.fromEntries(Object.entries(lists).map(([name, json]) => [name, JSON.parse(json)])) as Lists;
}
