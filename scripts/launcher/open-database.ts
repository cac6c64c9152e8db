import path from "node:path";
import type { Settings } from "@/server/platform/config";
import { CommandError } from "../command-error.mjs";
import { startEmbeddedDatabase } from "../database/embedded-database";
import { migrateDatabase } from "../database/migrate-database";
import type { Defer } from "../system/cleanups";
import { tryLock, waitForLock, type Holder, type Lock } from "../system/folder-lock";
import { openDataFolder } from "./data-folder";
import { appUrlOf, type Addresses } from "./settings";

async function migrated(settings: Settings, databaseUrl: string): Promise<Addresses> {
  await migrateDatabase(databaseUrl, console.log);
  return { appUrl: appUrlOf(settings), databaseUrl };
}

async function runEmbedded(settings: Settings, lock: Lock, defer: Defer): Promise<Addresses> {
  defer(lock.release);
  console.log("Starting the database…");
  const database = await startEmbeddedDatabase(settings.DATA_DIR, { programs: settings.POSTGRES_BIN });
  defer(database.stop);
  return migrated(settings, database.url);
}

function lockFolder({ DATA_DIR }: Settings): string {
  return path.join(openDataFolder(DATA_DIR), "lock");
}

/** A server's database, migrated. It has an embedded one to itself, and tells commands where to find it. */
export async function openServerDatabase(settings: Settings, defer: Defer): Promise<Addresses> {
  if (settings.DATABASE_URL) return migrated(settings, settings.DATABASE_URL);

  const outcome = await tryLock(lockFolder(settings));
  if ("pid" in outcome) {
    throw new CommandError(
      `The data folder ${path.resolve(settings.DATA_DIR)} is in use by process ${outcome.pid}. ` +
        "Stop that, or set DATA_DIR to another folder.",
    );
  }
  const addresses = await runEmbedded(settings, outcome, defer);
  outcome.publish(JSON.stringify(addresses));
  defer(() => outcome.publish(""));
  return addresses;
}

/** A short command's database, migrated: that of the server running on the data folder, if there is one. */
export async function openCommandDatabase(settings: Settings, defer: Defer, signal: AbortSignal): Promise<Addresses> {
  if (settings.DATABASE_URL) return migrated(settings, settings.DATABASE_URL);

  const onWait = ({ pid }: Holder) => console.log(`Waiting for process ${pid}, which is using the data folder…`);
  const outcome = await waitForLock(lockFolder(settings), onWait, signal);
  if ("release" in outcome) return runEmbedded(settings, outcome, defer);

  const server = JSON.parse(outcome.note) as Addresses;
  return migrated({ ...settings, APP_URL: settings.APP_URL ?? server.appUrl }, server.databaseUrl);
}
