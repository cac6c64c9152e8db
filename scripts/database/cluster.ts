import type { SpawnOptions } from "node:child_process";
import { randomBytes } from "node:crypto";
import { closeSync, existsSync, openSync } from "node:fs";
import { mkdtemp, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { CommandError } from "../command-error.mjs";
import { readIfPresent } from "../system/read-if-present.mjs";
import { runProgram } from "../system/run-program.mjs";
import { handOver, postgresAccount, type Account } from "./postgres-account";
import { OLDEST_POSTGRES, usablePrograms } from "./postgres-programs";

/** PostgreSQL's files, and the means to run its programs on them. */
export interface Cluster {
  folder: string;
  programs: string;
  account: Account | undefined;
}

const ROLE = "tidsrum";
const DATABASE = "tidsrum";
const PASSWORD_FILE = "tidsrum-password";
const PROGRAMS_FILE = "tidsrum-programs";
const PARTIAL_PREFIX = "postgres.partial-";

/** ICU folds case and sorts alike on every machine, whichever locales it has. */
const LOCALE_FLAGS = ["--encoding=UTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=und"];

/**
 * `start` spawns one of PostgreSQL's programs, at once. A borrowed account may be barred from the folders above the
 * cluster, so it is handed the cluster open. Starting inside it will not do: version 15 leaves, and cannot get back.
 */
export function startingOn<Started>(
  { folder, account }: Cluster,
  streams: ("pipe" | "ignore" | number)[],
  start: (options: SpawnOptions) => Started,
): Started {
  const handed = account && process.platform === "linux" ? [openSync(folder, "r")] : [];
  const PGDATA = handed.length > 0 ? `/proc/self/fd/${streams.length}` : folder;
  try {
    return start({
      ...account,
      cwd: path.parse(folder).root,
      stdio: [...streams, ...handed],
      env: { NODE_ENV: process.env.NODE_ENV, PATH: process.env.PATH, LC_ALL: "C", TZ: "UTC", PGDATA },
      // Ctrl-C must reach the launcher alone, which stops the database last.
      detached: true,
    });
  } finally {
    for (const descriptor of handed) closeSync(descriptor);
  }
}

async function runOn(cluster: Cluster, program: string, args: string[], input?: string): Promise<void> {
  const { succeeded, output } = await startingOn(cluster, ["pipe", "pipe", "pipe"], (options) =>
    runProgram(path.join(cluster.programs, program), args, { ...options, input }),
  );
  if (succeeded) return;
  const cause = /(?:FATAL|error): +(.*)/.exec(output)?.[1] ?? `${program} was stopped`;
  throw new CommandError(`The embedded database could not be created: ${cause}.`);
}

async function initialize(cluster: Cluster): Promise<void> {
  const { folder, account } = cluster;
  const password = randomBytes(24).toString("hex");
  if (account) await handOver(folder, account);
  await runOn(cluster, "initdb", [`--username=${ROLE}`, "--auth=reject", ...LOCALE_FLAGS]);
  await runOn(
    cluster,
    "postgres",
    ["--single", "-c", "exit_on_error=on", "postgres"],
    [
      // Some systems ship these apart. Failing here lets another build be tried.
      "CREATE EXTENSION btree_gist",
      "CREATE EXTENSION unaccent",
      `ALTER ROLE ${ROLE} PASSWORD '${password}'`,
      `CREATE DATABASE ${DATABASE}\n`,
    ].join("\n"),
  );
  await writeFile(path.join(folder, PROGRAMS_FILE), cluster.programs, { flush: true });
  await writeFile(path.join(folder, "pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n", { flush: true });
  await writeFile(path.join(folder, PASSWORD_FILE), password, { mode: 0o600, flush: true });
  if (account) await handOver(folder, account);
}

/** Made under another name and then renamed, so that a cluster is either whole or absent. */
async function create(cluster: Cluster): Promise<void> {
  const parent = path.dirname(cluster.folder);
  const discard = (folder: string) => rm(folder, { recursive: true, force: true, maxRetries: 10 });
  for (const name of await readdir(parent)) {
    if (name.startsWith(PARTIAL_PREFIX)) await discard(path.join(parent, name));
  }
  const partial = await mkdtemp(path.join(parent, PARTIAL_PREFIX));
  try {
    await initialize({ ...cluster, folder: partial });
    await rename(partial, cluster.folder);
  } finally {
    await discard(partial);
  }
}

async function createWithFirstAble(place: Omit<Cluster, "programs">, chosen?: string): Promise<Cluster> {
  let failure: CommandError | undefined;
  for await (const { folder: programs } of usablePrograms(place.account, { chosen })) {
    try {
      await create({ ...place, programs });
      return { ...place, programs };
    } catch (error) {
      if (!(error instanceof CommandError)) throw error;
      if (!chosen) console.warn(`The PostgreSQL in ${programs} is passed over. ${error.message}`);
      failure ??= error;
    }
  }
  throw (
    failure ??
    new CommandError(
      `No PostgreSQL ${OLDEST_POSTGRES} or later was found. Install it, or set DATABASE_URL to a server.`,
    )
  );
}

/** Only the same major version can open it. The same build is tried first, since another may sort text otherwise. */
async function reopen(place: Omit<Cluster, "programs">, chosen?: string): Promise<Cluster> {
  const needed = Number(readIfPresent(path.join(place.folder, "PG_VERSION")));
  if (!needed) throw new CommandError(`${place.folder} is not a database that Tidsrum made. Check DATA_DIR.`);
  const usedBefore = readIfPresent(path.join(place.folder, PROGRAMS_FILE));
  for await (const { folder: programs, major } of usablePrograms(place.account, { chosen, usedBefore })) {
    if (major === needed) return { ...place, programs };
  }
  throw new CommandError(
    `The database in ${place.folder} needs PostgreSQL ${needed}. Install that, and name its programs in POSTGRES_BIN.`,
  );
}

const folderIn = (dataFolder: string) => path.resolve(dataFolder, "postgres");

export function hasCluster(dataFolder: string): boolean {
  return existsSync(folderIn(dataFolder));
}

/** The data folder's cluster, created on first use. `chosen` is the only folder of programs to try. */
export async function openCluster(dataFolder: string, chosen?: string): Promise<Cluster> {
  const folder = folderIn(dataFolder);
  const place = { folder, account: await postgresAccount(folder) };
  return existsSync(folder) ? reopen(place, chosen) : createWithFirstAble(place, chosen);
}

export async function clusterUrl({ folder }: Cluster, port: number): Promise<string> {
  const password = await readFile(path.join(folder, PASSWORD_FILE), "utf8");
  return `postgres://${ROLE}:${password}@127.0.0.1:${port}/${DATABASE}?sslmode=disable`;
}
