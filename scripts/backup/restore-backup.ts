import { pipeline } from "node:stream/promises";
import pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { CommandError } from "../command-error.mjs";
import { markAsDemo } from "../database/demo-mark";
import { appliedMigrations, applyMigrations, lockSchema, migrateJobQueue } from "../database/migrations";
import { inTransaction, withClient } from "../database/with-client";
import { type Backup, copyTarget, type Header, readBackup } from "./format";

/** Rows arrive in no useful order, and triggers have done their work already. Only a superuser could just turn both off. */
const GUARDS = `
  SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS lift,
    format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS replace
  FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY ($1::regclass[])
  UNION ALL
  SELECT format('ALTER TABLE %s DISABLE TRIGGER USER', name), format('ALTER TABLE %s ENABLE TRIGGER USER', name)
  FROM unnest($1::regclass[]) AS name`;

const CREATE_JOBS = `
  CREATE TEMPORARY TABLE waiting_jobs (
    place serial, task text, payload json, queue text, run_at timestamptz, attempts int, key text
  ) ON COMMIT DROP`;
const JOBS = "waiting_jobs (task, payload, queue, run_at, attempts, key)";
const QUEUE_JOBS = `
  SELECT count(graphile_worker.add_job(task, payload, queue, run_at, attempts, key))
  FROM (SELECT * FROM waiting_jobs ORDER BY place) AS jobs`;

/** The migrations that bring an empty database to where the backup was made. */
async function migrationsUpTo(client: pg.Client, { migrations }: Header): Promise<string[]> {
  const applied = await appliedMigrations(client);
  const advice = "Restore into a new data folder or a new database.";
  if (
    applied.length > 0 &&
    (await client.query("SELECT FROM organizations UNION ALL SELECT FROM users LIMIT 1")).rowCount
  ) {
    throw new CommandError(`This installation has data of its own, which would be lost. ${advice}`);
  }
  if (applied.some((name) => !migrations.includes(name))) {
    throw new CommandError(`This database has been set up by a later version than the backup's. ${advice}`);
  }
  return migrations.filter((name) => !applied.includes(name));
}

async function load(client: pg.Client, { header, rows }: Backup, signal?: AbortSignal): Promise<number> {
  const fill = async (target: string) => {
    const copy = client.query(copyFrom(`COPY ${target} FROM STDIN`));
    await pipeline(rows(), copy, { signal });
    return copy.rowCount;
  };
  const names = header.tables.map(({ name }) => pg.escapeIdentifier(name));
  const { rows: guards } = await client.query<{ lift: string; replace: string }>(GUARDS, [names]);
  await client.query([...guards.map(({ lift }) => lift), `TRUNCATE ${names.join()}`, CREATE_JOBS].join(";"));
  let count = 0;
  for (const table of header.tables) count += await fill(copyTarget(table));
  await fill(JOBS);
  await client.query([...guards.map(({ replace }) => replace), QUEUE_JOBS, `ANALYZE ${names.join()}`].join(";"));
  for (const { name, value } of header.sequences)
    await client.query("SELECT setval(quote_ident($1), $2)", [name, value]);
  if (header.isDemo) await markAsDemo(client);
  return count;
}

interface RestoreOptions {
  /** Runs once every row is in. If it fails, none is kept. */
  beforeCommit?: () => void;
  signal?: AbortSignal;
}

/** Fills an empty database with all of a checked backup's rows or none, and counts them. The caller migrates it further. */
export function restoreBackup(
  url: string,
  file: string,
  { beforeCommit, signal }: RestoreOptions = {},
): Promise<number> {
  return withClient(url, (client) =>
    readBackup(file, async (backup) => {
      await lockSchema(client, "alone");
      const migrations = await migrationsUpTo(client, backup.header);
      await migrateJobQueue(url);
      await applyMigrations(client, migrations);
      return inTransaction(client, async () => {
        const count = await load(client, backup, signal);
        beforeCommit?.();
        return count;
      }).catch((error: Error) => {
        signal?.throwIfAborted();
        throw new CommandError(`Nothing was restored: ${error.message.replace(/\.$/, "")}.`);
      });
    }),
  );
}
