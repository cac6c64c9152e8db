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
    const list = query
      ? Prisma.sql`(SELECT coalesce(json_agg(item), '[]') FROM (${query}) item)`
      : Prisma.sql`'[]'::json`;
    return Prisma.sql`${Prisma.raw(`'${name}'`)}, ${list}`;
  });
  const [{ lists }] = await database.$queryRaw<[{ lists: string }]>`
    ${common} SELECT json_build_object(${Prisma.join(columns)})::text AS lists`;
  return JSON.parse(lists) as Lists;
}
