import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { closeSync, fstatSync, openSync, readFileSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CommandError } from "../command-error.mjs";
import { inspectProcess } from "../system/inspect-process";
import { readIfPresent } from "../system/read-if-present.mjs";
import { type Cluster, startingOn } from "./cluster";

export type PostgresSettings = Record<string, string | number>;

const POLL_MS = 25;
const FAST_SHUTDOWN = "SIGINT";

const SETTINGS: PostgresSettings = {
  listen_addresses: "127.0.0.1",
  unix_socket_directories: "",
  // Failed statements quote customers' data, so only the server's own troubles are logged.
  log_min_messages: "log",
  log_min_error_statement: "panic",
  log_checkpoints: "off",
};

const pidFile = ({ folder }: Cluster) => path.join(folder, "postmaster.pid");

function readPidFile(cluster: Cluster) {
  const lines = readIfPresent(pidFile(cluster))?.split("\n");
  return { pid: Number(lines?.[0]), ready: lines?.[7]?.trim() === "ready" };
}

/** Shows in the server's command line, and so tells it from a process that reuses its id or serves a copied folder. */
function clusterName({ folder }: Cluster): string {
  const { dev, ino } = statSync(folder);
  return `${dev}-${ino}-tidsrum`;
}

function hasExited(child: ChildProcess): boolean {
  return child.exitCode !== null || child.signalCode !== null;
}

/** Stops a server that outlived its launcher, or removes the pid file of one that was killed. */
async function clearPredecessor(cluster: Cluster): Promise<void> {
  const { pid } = readPidFile(cluster);
  const isRunning = () => pid > 0 && inspectProcess(pid)?.commandLine.includes(`cluster_name=${clusterName(cluster)}`);
  if (isRunning()) process.kill(pid, FAST_SHUTDOWN);
  while (isRunning()) await sleep(POLL_MS);
  rmSync(pidFile(cluster), { force: true });
}

/** Starts PostgreSQL's main process and waits until it accepts connections. */
export async function startPostmaster(cluster: Cluster, settings: PostgresSettings): Promise<ChildProcess> {
  await clearPredecessor(cluster);
  const flags = Object.entries({ cluster_name: clusterName(cluster), ...SETTINGS, ...settings }).flatMap(
    ([name, value]) => ["-c", `${name}=${value}`],
  );
  const logFile = `${cluster.folder}.log`;
  const log = openSync(logFile, "a", 0o600);
  const logStart = fstatSync(log).size;
  const child = startingOn(cluster, ["ignore", log, log], (options) =>
    spawn(path.join(cluster.programs, "postgres"), flags, options),
  );
  closeSync(log);
  await once(child, "spawn");

  const stopWithLauncher = () => child.kill(FAST_SHUTDOWN);
  process.once("exit", stopWithLauncher);
  child.once("exit", () => process.off("exit", stopWithLauncher));

  while (!hasExited(child)) {
    if (readPidFile(cluster).ready) return child;
    await sleep(POLL_MS);
  }
  const cause = /(?:FATAL|PANIC): +(.*)/.exec(readFileSync(logFile).subarray(logStart).toString())?.[1];
  throw new CommandError(`The embedded database did not start: ${cause ?? "it was stopped"}. See ${logFile}.`);
}

export async function stopPostmaster(child: ChildProcess): Promise<void> {
  if (hasExited(child)) return;
  child.kill(FAST_SHUTDOWN);
  await once(child, "exit");
}
