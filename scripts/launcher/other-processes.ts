// Each server and worker keeps one connection whose name tells the others that it runs, and on which secret.
import { withClient } from "../database/with-client";

const PREFIX = "tidsrum ";

export function nameOfProcess(secretFingerprint: string): string {
  return PREFIX + secretFingerprint;
}

export async function runningFingerprints(databaseUrl: string): Promise<string[]> {
  const { rows } = await withClient(databaseUrl, (client) =>
    client.query<{ name: string }>(
      "SELECT application_name AS name FROM pg_stat_activity WHERE datname = current_database() AND application_name ~ $1",
      [`^${PREFIX}[0-9a-f]+$`],
    ),
  );
  return rows.map(({ name }) => name.slice(PREFIX.length));
}
