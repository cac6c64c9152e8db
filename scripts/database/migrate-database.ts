import { readdir } from "node:fs/promises";
import path from "node:path";
import { Logger, runMigrations } from "graphile-worker";
import type pg from "pg";
import { PROJECT_ROOT } from "../project-root.mjs";
import { runPrisma } from "./run-prisma";
import { withClient } from "./with-client";

export const MIGRATIONS_FOLDER = path.join(PROJECT_ROOT, "prisma/migrations");

async function appliedMigrations(client: pg.Client): Promise<string[]> {
  const table = await client.query("SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL");
  if (!table.rowCount) return [];
  const { rows } = await client.query<{ name: string }>(
    "SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL",
  );
  return rows.map(({ name }) => name);
}

/** Brings Tidsrum's tables and the job queue's up to date. Prisma is slow to start, so it runs only when needed. */
export async function migrateDatabase(url: string, report?: (progress: string) => void): Promise<void> {
  const applied = await withClient(url, appliedMigrations);
  const entries = await readdir(MIGRATIONS_FOLDER, { withFileTypes: true });
  if (entries.some((entry) => entry.isDirectory() && !applied.includes(entry.name))) {
    report?.("Migrating the database…");
    await runPrisma(["migrate", "deploy"], url);
  }
  await runMigrations({ connectionString: url, logger: new Logger(() => () => undefined) });
}
