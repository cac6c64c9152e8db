import { db } from "@/server/platform/database";

/** Changes with any row of any table but the count of attempts, and not with a key's last use. */
export function databaseState(): Promise<unknown> {
  return db().$queryRaw`
    SELECT tablename::text,
      md5(query_to_xml(format('SELECT (to_jsonb(t) - ''last_used_at'')::text FROM %I t ORDER BY 1', tablename), false, false, '')::text)
    FROM pg_tables WHERE schemaname = 'public' AND tablename <> 'rate_limits' ORDER BY 1`;
}

function forEachTable(statement: string): Promise<unknown> {
  return db().$executeRawUnsafe(`DO $$ DECLARE name text; BEGIN
    SET LOCAL session_replication_role = replica;
    FOR name IN SELECT tablename FROM pg_tables WHERE schemaname = 'public' LOOP
      EXECUTE format('${statement}', name);
    END LOOP;
  END $$`);
}

/** Copies every table, once in a file, and gives a function that puts the copy back. */
export async function saveDatabase(): Promise<() => Promise<unknown>> {
  await db().$executeRaw`CREATE SCHEMA saved`;
  await forEachTable("CREATE TABLE saved.%1$I AS TABLE public.%1$I");
  return () => forEachTable("DELETE FROM public.%1$I; INSERT INTO public.%1$I TABLE saved.%1$I");
}
