// Prisma writes the migrations, but does not apply them: its engine is downloaded from the internet on first use, and
// it refuses to go on after a migration was interrupted. Its table is kept, so that `prisma migrate dev` works.
import { createHash, randomUUID } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import path from "node:path";
import { Logger, runMigrations } from "graphile-worker";
import type pg from "pg";
import { CommandError } from "../command-error.mjs";
import { PROJECT_ROOT } from "../project-root.mjs";
import { inTransaction } from "./with-client";

const FOLDER = path.join(PROJECT_ROOT, "prisma/migrations");

const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
    migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0
  )`;

/** Those that this program has, oldest first. */
export async function knownMigrations(): Promise<string[]> {
  const entries = await readdir(FOLDER, { withFileTypes: true });
  return entries.flatMap((entry) => (entry.isDirectory() ? [entry.name] : [])).sort();
}

export async function appliedMigrations(client: pg.Client): Promise<string[]> {
  const table = await client.query("SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL");
  if (!table.rowCount) return [];
  const { rows } = await client.query<{ name: string }>(
    "SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL",
  );
  return rows.map(({ name }) => name).sort();
}

export async function refuseNewer(what: string, migrations: string[]): Promise<void> {
  const known = await knownMigrations();
  const unknown = migrations.find((name) => !known.includes(name));
  if (unknown) {
    throw new CommandError(`${what} is from a newer Tidsrum: it has the migration ${unknown}. Update Tidsrum first.`);
  }
}

/** Until the connection closes, nobody else changes the schema. Backups share the lock. */
export async function lockSchema(client: pg.Client, mode: "alone" | "shared"): Promise<void> {
  await client.query("SET statement_timeout = 0; SET lock_timeout = 0");
  const lock = `advisory_lock${mode === "shared" ? "_shared" : ""}(hashtext('tidsrum schema'))`;
  if ((await client.query(`SELECT WHERE pg_try_${lock}`)).rowCount) return;
  console.log("Waiting for another process to finish a migration, a backup or a restore…");
  await client.query(`SELECT pg_${lock}`);
}

/** Each commits with its record or not at all, so one that is interrupted is simply applied again. */
export async function applyMigrations(client: pg.Client, names: string[]): Promise<void> {
  for (const name of names) {
    const script = await readFile(path.join(FOLDER, name, "migration.sql"), "utf8");
    await inTransaction(client, async () => {
      await client.query(CREATE_HISTORY);
      // A table cannot be altered while triggers on it wait for the commit.
      await client.query("SET CONSTRAINTS ALL IMMEDIATE");
      await client.query(script);
      await client.query(
        `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, clock_timestamp(), 1)`,
        [randomUUID(), createHash("sha256").update(script).digest("hex"), name],
      );
    }).catch((error: Error) => {
      throw new CommandError(`The migration ${name} failed, and changed nothing: ${error.message}.`);
    });
  }
}

export function migrateJobQueue(url: string): Promise<void> {
  return runMigrations({ connectionString: url, logger: new Logger(() => () => undefined) });
}
