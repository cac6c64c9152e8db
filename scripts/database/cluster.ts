import type { SpawnOptions } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdtemp, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { CommandError } from "../command-error.mjs";
import { runProgram } from "../system/run-program.mjs";
import { handOver, postgresAccount, type Account } from "./postgres-account";
import { postgresPrograms } from "./postgres-programs";

/** PostgreSQL's files, and the means to run its programs on them. */
export interface Cluster {
  folder: string;
  programs: string;
  account: Account | undefined;
}

const ROLE = "tidsrum";
const DATABASE = "tidsrum";
const PASSWORD_FILE = "tidsrum-password";
const PARTIAL_PREFIX = "postgres.partial-";

/** The bundled ICU folds case and sorts alike on every machine, whichever locales it has. */
const LOCALE_FLAGS = ["--encoding=UTF8", "--locale=C", "--locale-provider=icu", "--icu-locale=und"];

export function clusterProcessOptions({ folder, account }: Cluster): SpawnOptions {
  // A borrowed account may be barred from the folders above the cluster. It starts inside, and names it from there.
  const PGDATA = account && process.platform === "linux" ? "/proc/self/cwd" : folder;
  return {
    ...account,
    cwd: folder,
    env: { NODE_ENV: process.env.NODE_ENV, PATH: process.env.PATH, LC_ALL: "C", TZ: "UTC", PGDATA },
    // Ctrl-C must reach the launcher alone, which stops the database last.
    detached: true,
  };
}

async function runOn(cluster: Cluster, program: string, args: string[], input?: string): Promise<void> {
  const options = { ...clusterProcessOptions(cluster), input };
  const { succeeded, output } = await runProgram(path.join(cluster.programs, program), args, options);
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
    `ALTER ROLE ${ROLE} PASSWORD '${password}'\nCREATE DATABASE ${DATABASE}\n`,
  );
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

/** The data folder's cluster, created on first use. */
export async function openCluster(dataFolder: string): Promise<Cluster> {
  const folder = path.resolve(dataFolder, "postgres");
  const account = await postgresAccount(folder);
  const cluster = { folder, account, programs: await postgresPrograms(account) };
  if (!existsSync(folder)) await create(cluster);
  return cluster;
}

export async function clusterUrl({ folder }: Cluster, port: number): Promise<string> {
  const password = await readFile(path.join(folder, PASSWORD_FILE), "utf8");
  return `postgres://${ROLE}:${password}@127.0.0.1:${port}/${DATABASE}?sslmode=disable`;
}
