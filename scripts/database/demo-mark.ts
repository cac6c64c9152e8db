// The demo's passwords are public, so its data and real data must not end up in one database by accident.
import type pg from "pg";
import { CommandError } from "../command-error.mjs";

/** Kept as a comment on a table, so that it follows the data through a dump. */
const MARK = "Tidsrum demo";

export async function isDemoDatabase(client: pg.Client): Promise<boolean> {
  const marked = await client.query("SELECT WHERE obj_description('organizations'::regclass, 'pg_class') = $1", [MARK]);
  return marked.rowCount === 1;
}

export async function markAsDemo(client: pg.Client): Promise<void> {
  await client.query(`COMMENT ON TABLE organizations IS '${MARK}'`);
}

export async function claimForDemo(client: pg.Client): Promise<void> {
  if (await isDemoDatabase(client)) return;
  if ((await client.query("SELECT FROM organizations LIMIT 1")).rowCount) {
    throw new CommandError(
      "The demo will not add its public logins to a database with real organizations. " +
        "Point DATA_DIR or DATABASE_URL at an empty one.",
    );
  }
  await markAsDemo(client);
}
