import type pg from "pg";
import {
  appliedMigrations,
  applyMigrations,
  knownMigrations,
  lockSchema,
  migrateJobQueue,
  refuseNewer,
} from "./migrations";
import { withClient } from "./with-client";

interface MigrateOptions {
  report?: (progress: string) => void;
  /** Runs before an existing database is changed, on the connection that has the schema locked. */
  beforeUpgrade?: (client: pg.Client, firstMigration: string) => Promise<void>;
}

async function pendingMigrations(client: pg.Client): Promise<{ pending: string[]; isNew: boolean }> {
  const applied = await appliedMigrations(client);
  await refuseNewer("The database", applied);
  return { pending: (await knownMigrations()).filter((name) => !applied.includes(name)), isNew: applied.length === 0 };
}

/** Brings Tidsrum's tables and the job queue's up to date. Of processes that start together, one does, and the rest wait. */
export function migrateDatabase(url: string, { report, beforeUpgrade }: MigrateOptions = {}): Promise<void> {
  return withClient(url, async (client) => {
    // A start with nothing to do need not wait for a backup.
    if ((await pendingMigrations(client)).pending.length === 0) return migrateJobQueue(url);

    await lockSchema(client, "alone");
    const { pending, isNew } = await pendingMigrations(client);
    const [first] = pending;
    if (first && !isNew) await beforeUpgrade?.(client, first);
    if (first) report?.("Migrating the database…");
    await migrateJobQueue(url);
    await applyMigrations(client, pending);
  });
}
