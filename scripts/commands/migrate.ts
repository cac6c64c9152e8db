import { openCommandDatabase } from "../launcher/open-database";
import { readSettings } from "../launcher/settings";
import { withCleanups } from "../system/cleanups";

export async function migrate(signal: AbortSignal): Promise<void> {
  const database = await withCleanups((defer) => openCommandDatabase(readSettings(), defer, signal));
  await database.stop();
  console.log("The database is up to date.");
}
