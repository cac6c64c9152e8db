import { db } from "@/server/platform/database";

/** Changes with any row of any table but the count of attempts, and not with a key's last use. */
export function databaseState(): Promise<unknown> {
  return db().$queryRaw`
    SELECT tablename::text,
      md5(query_to_xml(format('SELECT (to_jsonb(t) - ''last_used_at'')::text FROM %I t ORDER BY 1', tablename), false, false, '')::text)
    FROM pg_tables WHERE schemaname = 'public' AND tablename <> 'rate_limits' ORDER BY 1`;
}

const EVERY_TABLE = "SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> 'rate_limits'";
const TOUCHED = "SELECT DISTINCT table_name FROM saved.touched";

function forEachTable(tables: string, statement: string, afterwards = ""): Promise<unknown> {
  return db().$executeRawUnsafe(`DO $$ DECLARE name text; BEGIN
    SET LOCAL session_replication_role = replica;
    FOR name IN ${tables} LOOP EXECUTE format('${statement}', name); END LOOP;
    ${afterwards}
  END $$`);
}

/** Copies every table, once in a file. Triggers then note which are written to, so that only those are looked at. */
export async function saveDatabase() {
  await db().$executeRaw`CREATE SCHEMA saved CREATE TABLE touched (table_name text)`;
  await db().$executeRaw`
    CREATE FUNCTION saved.touch() RETURNS trigger LANGUAGE plpgsql
    AS 'BEGIN INSERT INTO saved.touched VALUES (TG_TABLE_NAME); RETURN NULL; END'`;
  await forEachTable(
    EVERY_TABLE,
    `CREATE TABLE saved.%1$I AS TABLE public.%1$I;
     CREATE TRIGGER touch AFTER INSERT OR UPDATE OR DELETE ON public.%1$I FOR EACH ROW EXECUTE FUNCTION saved.touch()`,
  );
  return {
    changedTables: async () =>
      (await db().$queryRawUnsafe<{ table_name: string }[]>(TOUCHED)).map((row) => row.table_name),
    restore: () =>
      forEachTable(
        TOUCHED,
        "DELETE FROM public.%1$I; INSERT INTO public.%1$I TABLE saved.%1$I",
        "DELETE FROM saved.touched;",
      ),
  };
}
