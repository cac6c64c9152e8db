import { mkdir } from "node:fs/promises";
import path from "node:path";
import type pg from "pg";
import type { Settings } from "@/server/platform/config";
import { secretForBackup } from "../backup/secret";
import { writeBackup } from "../backup/write-backup";
import { CommandError } from "../command-error.mjs";
import { startEmbeddedDatabase } from "../database/embedded-database";
import { migrateDatabase } from "../database/migrate-database";
import type { Defer } from "../system/cleanups";
import { tryLock, waitForLock, type Holder, type Lock } from "../system/folder-lock";
import { openDataFolder } from "./data-folder";
import { appUrlOf, type Addresses } from "./settings";

/** Whoever runs their own PostgreSQL has their own backups. */
async function migrated(settings: Settings, addresses: Addresses): Promise<Addresses> {
  async function backUp(client: pg.Client, migration: string): Promise<void> {
    const file = path.resolve(settings.DATA_DIR, "backups", `before-${migration}.backup`);
    console.log(`Backing up to ${file}…`);
    await mkdir(path.dirname(file), { recursive: true });
    await writeBackup(client, file, { secret: secretForBackup(settings) });
  }
  const beforeUpgrade = settings.DATABASE_URL ? undefined : backUp;
  await migrateDatabase(addresses.databaseUrl, { report: console.log, beforeUpgrade });
  return addresses;
}

async function runEmbedded(settings: Settings, lock: Lock, defer: Defer): Promise<Addresses> {
  defer(lock.release);
  console.log("Starting the database…");
  const database = await startEmbeddedDatabase(settings.DATA_DIR, { programs: settings.POSTGRES_BIN });
  defer(database.stop);
  return { appUrl: appUrlOf(settings), databaseUrl: database.url };
}

function lockFolder({ DATA_DIR }: Settings): string {
  return path.join(openDataFolder(DATA_DIR), "lock");
}

/** A server's database, migrated. It has an embedded one to itself, and tells commands where to find it. */
export async function openServerDatabase(settings: Settings, defer: Defer): Promise<Addresses> {
  if (settings.DATABASE_URL)
    return migrated(settings, { appUrl: appUrlOf(settings), databaseUrl: settings.DATABASE_URL });

  const outcome = await tryLock(lockFolder(settings));
  if ("pid" in outcome) {
    throw new CommandError(
      `The data folder ${path.resolve(settings.DATA_DIR)} is in use by process ${outcome.pid}. ` +
        "Stop that, or set DATA_DIR to another folder.",
    );
  }
  const addresses = await migrated(settings, await runEmbedded(settings, outcome, defer));
  outcome.publish(JSON.stringify(addresses));
  defer(() => outcome.publish(""));
  return addresses;
}

/** The database as it is: that of the server running on the data folder, if there is one. */
export async function reachDatabase(settings: Settings, defer: Defer, signal: AbortSignal): Promise<Addresses> {
  if (settings.DATABASE_URL) return { appUrl: appUrlOf(settings), databaseUrl: settings.DATABASE_URL };

  const onWait = ({ pid }: Holder) => console.log(`Waiting for process ${pid}, which is using the data folder…`);
  const outcome = await waitForLock(lockFolder(settings), onWait, signal);
  if ("release" in outcome) return runEmbedded(settings, outcome, defer);

  const server = JSON.parse(outcome.note) as Addresses;
  return { ...server, appUrl: settings.APP_URL ?? server.appUrl };
}

/** The same, migrated. */
export async function openCommandDatabase(settings: Settings, defer: Defer, signal: AbortSignal): Promise<Addresses> {
  return migrated(settings, await reachDatabase(settings, defer, signal));
}

/** A worker never runs the embedded database, since it would keep the server from it. */
export async function openWorkerDatabase(settings: Settings, defer: Defer, signal: AbortSignal): Promise<Addresses> {
  const outcome = settings.DATABASE_URL ? undefined : await tryLock(lockFolder(settings));
  if (outcome && "release" in outcome) {
    outcome.release();
    throw new CommandError("A worker needs DATABASE_URL, or a server that is running on the same DATA_DIR.");
  }
  return openCommandDatabase(settings, defer, signal);
}
