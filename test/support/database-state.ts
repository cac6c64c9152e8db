import { db } from "@/server/platform/database";

/** Changes with any row of any table but the count of attempts. */
export function databaseState(): Promise<unknown> {
  return db().$queryRaw`
    SELECT tablename::text,
      md5(query_to_xml(format('SELECT t::text FROM %I t ORDER BY 1', tablename), false, false, '')::text)
    FROM pg_tables WHERE schemaname = 'public' AND tablename <> 'rate_limits' ORDER BY 1`;
}
