import path from "node:path";
import { checkBackup } from "../backup/format";
import { restoreBackup } from "../backup/restore-backup";
import { restoreSecret, wouldRobEmbedded } from "../backup/secret";
import { CommandError } from "../command-error.mjs";
import { migrateDatabase } from "../database/migrate-database";
import { refuseNewer } from "../database/migrations";
import { reachDatabase } from "../launcher/open-database";
import { runningFingerprints } from "../launcher/other-processes";
import { readSettings } from "../launcher/settings";
import { withCleanups } from "../system/cleanups";

export async function restore(given: string, signal: AbortSignal): Promise<void> {
  const [settings, file] = [readSettings(), path.resolve(given)];
  const header = await checkBackup(file);
  await refuseNewer(file, header.migrations);
  if (wouldRobEmbedded(settings, header)) {
    throw new CommandError(
      "The backup's secret would replace that of the embedded database in DATA_DIR. Set DATA_DIR to another folder.",
    );
  }
  let hasSecret = false;
  const { stop, rows } = await withCleanups(async (defer) => {
    const { databaseUrl } = await reachDatabase(settings, defer, signal);
    if ((await runningFingerprints(databaseUrl)).length > 0) {
      throw new CommandError("Tidsrum is running on this database. Stop its servers and workers first.");
    }
    console.log("Restoring…");
    const beforeCommit = () => void (hasSecret = restoreSecret(settings, header));
    const rows = await restoreBackup(databaseUrl, file, { beforeCommit, signal });
    await migrateDatabase(databaseUrl, { report: console.log });
    return { rows };
  });
  await stop();
  console.log(`Restored ${rows} rows, as they were at ${header.createdAt}.`);
  if (!hasSecret) {
    console.warn(
      `${header.secret?.value ? "Unset APP_SECRET" : "Set APP_SECRET to the one that the backup was made under"} before you start. ` +
        "Under another secret, stored keys, client secrets and CPR numbers cannot be read.",
    );
  }
}
