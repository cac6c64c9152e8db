// Schedules are loaded as JSON that PostgreSQL puts together, so that lists of different shapes share a round trip.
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
  const entries = Object.entries<Prisma.Sql | false>(queries);
  // A row for each item: one long document would be copied several times at either end.
  const parts = entries.flatMap(([name, query]) =>
    query
      ? Prisma.sql`SELECT ${Prisma.raw(`'${name}'`)} AS list, to_json(item)::text AS json FROM (${query}) item`
      : [],
  );
  const rows = await database.$queryRaw<{ list: string; json: string }[]>`
    ${common} ${Prisma.join(parts, " UNION ALL ")}`;
  const lists = Object.fromEntries(entries.map(([name]): [string, unknown[]] => [name, []]));
  for (const { list, json } of rows) lists[list]?.push(JSON.parse(json));
  return lists as Lists;
}
