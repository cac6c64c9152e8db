import path from "node:path";
import { secretForBackup } from "../backup/secret";
import { writeBackup } from "../backup/write-backup";
import { CommandError } from "../command-error.mjs";
import { hasCluster } from "../database/cluster";
import { lockSchema } from "../database/migrations";
import { withClient } from "../database/with-client";
import { reachDatabase } from "../launcher/open-database";
import { runningFingerprints } from "../launcher/other-processes";
import { readSettings } from "../launcher/settings";
import { withCleanups } from "../system/cleanups";

export async function backUp(given: string, signal: AbortSignal): Promise<void> {
  const [settings, file] = [readSettings(), path.resolve(given)];
  if (!settings.DATABASE_URL && !hasCluster(settings.DATA_DIR)) {
    throw new CommandError(
      `There is no database in ${path.resolve(settings.DATA_DIR)}. Check DATA_DIR or DATABASE_URL.`,
    );
  }
  const { stop, secret } = await withCleanups(async (defer) => {
    const { databaseUrl } = await reachDatabase(settings, defer, signal);
    const [own, inUse] = [secretForBackup(settings), await runningFingerprints(databaseUrl)];
    const secret = inUse.every((fingerprint) => fingerprint === own?.fingerprint) ? own : undefined;
    await withClient(databaseUrl, async (client) => {
      await lockSchema(client, "shared");
      await writeBackup(client, file, { secret, signal });
    });
    return { secret };
  });
  await stop();
  console.log(`Backed up to ${file}.`);
  console.log(
    secret?.value
      ? `It holds the secret from ${path.resolve(settings.DATA_DIR)}, so keep it safe. If the servers set APP_SECRET, keep that too.`
      : "It does not hold the servers' secret (APP_SECRET, or app-secret in their data folder). Keep that too.",
  );
}
