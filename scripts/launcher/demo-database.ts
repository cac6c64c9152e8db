// The demo's passwords are public, so its data and real data must not end up in one database by accident.
import { CommandError } from "../command-error.mjs";
import { withClient } from "../database/with-client";

/** Kept as a comment on a table, so that it follows the data through a dump. */
const MARK = "Tidsrum demo";

export async function isDemoDatabase(url: string): Promise<boolean> {
  const { rowCount } = await withClient(url, (client) =>
    client.query("SELECT WHERE obj_description('organizations'::regclass, 'pg_class') = $1", [MARK]),
  );
  return rowCount === 1;
}

export async function claimForDemo(url: string): Promise<void> {
  if (await isDemoDatabase(url)) return;
  await withClient(url, async (client) => {
    const { rowCount } = await client.query("SELECT FROM organizations LIMIT 1");
    if (rowCount) {
      throw new CommandError(
        "The demo will not add its public logins to a database with real organizations. " +
          "Point DATA_DIR or DATABASE_URL at an empty one.",
      );
    }
    await client.query(`COMMENT ON TABLE organizations IS '${MARK}'`);
  });
}
