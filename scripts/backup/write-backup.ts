import { randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { rename, rm, stat } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import { to as copyTo } from "pg-copy-streams";
import { CommandError } from "../command-error.mjs";
import { isDemoDatabase } from "../database/demo-mark";
import { appliedMigrations } from "../database/migrations";
import { fileFault } from "../system/error-code";
import { copyTarget, END_OF_ROWS, FORMAT, type Header, readBackup, type Table, VERSION } from "./format";

/** The rest say nothing that outlives the processes, and the header has the migrations. */
const TABLES = `
  SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
  FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
  WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace
    AND relname NOT IN ('_prisma_migrations', 'rate_limits', 'worker_heartbeats')
    AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND classid = 'pg_class'::regclass AND deptype = 'e')
  GROUP BY relname ORDER BY relname`;

const SEQUENCES = `
  SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
  WHERE schemaname = current_schema() AND last_value IS NOT NULL`;

/** As the arguments of `add_job`, which stay the same when the queue's own tables change. */
const WAITING_JOBS = `(
  SELECT task_identifier, payload, queue_name, job.run_at, job.max_attempts, job.key
  FROM graphile_worker.jobs job JOIN graphile_worker._private_jobs USING (id)
  WHERE job.attempts < job.max_attempts OR job.locked_at IS NOT NULL ORDER BY id
)`;

async function* content(client: pg.Client, header: Header): AsyncGenerator<Buffer | string> {
  yield `${JSON.stringify(header)}\n`;
  for (const source of [...header.tables.map(copyTarget), WAITING_JOBS]) {
    yield* client.query(copyTo(`COPY ${source} TO STDOUT`));
    yield END_OF_ROWS;
  }
}

async function refuseToReplaceOtherFile(file: string): Promise<void> {
  const existing = await stat(file).catch(() => undefined);
  if (!existing || (existing.isFile() && existing.size === 0)) return;
  if (!existing.isFile() || !(await readBackup(file, async () => true).catch(() => false))) {
    throw new CommandError(`${file} exists, and is not a backup that could be replaced. Name another file.`);
  }
}

/** Writes the database as it is at one moment, whole or not at all. The caller has the schema locked. */
export async function writeBackup(
  client: pg.Client,
  file: string,
  { secret, signal }: { secret: Header["secret"]; signal?: AbortSignal },
): Promise<void> {
  await refuseToReplaceOtherFile(file);
  await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL DateStyle = ISO");
  const migrations = await appliedMigrations(client);
  if (migrations.length === 0)
    throw new CommandError("The database has never been used. Check DATA_DIR or DATABASE_URL.");
  const header: Header = {
    format: FORMAT,
    version: VERSION,
    createdAt: new Date().toISOString(),
    migrations,
    isDemo: await isDemoDatabase(client),
    secret,
    sequences: (await client.query<Header["sequences"][number]>(SEQUENCES)).rows,
    tables: (await client.query<Table>(TABLES)).rows,
  };
  const partial = `${file}.partial-${randomUUID()}`;
  try {
    const output = createWriteStream(partial, { mode: 0o600, flush: true });
    await pipeline(content(client, header), createGzip(), output, { signal });
    await rename(partial, file);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => undefined);
    signal?.throwIfAborted();
    throw new CommandError(`Cannot write ${file}: ${fileFault(error)}.`);
  }
  await client.query("COMMIT");
}
