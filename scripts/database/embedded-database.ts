import type { ChildProcess } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { log } from "@/server/platform/log";
import { freePort } from "../system/free-port";
import { clusterUrl, openCluster } from "./cluster";
import { startPostmaster, stopPostmaster, type PostgresSettings } from "./postmaster";

export interface EmbeddedDatabase {
  url: string;
  stop(): Promise<void>;
}

const START_ATTEMPTS = 5;
const RETRY_MS = 500;

/** A killed server's workers take a moment to let go of its memory, and a free port can be taken before it is used. */
export async function withRetries<T>(start: () => Promise<T>): Promise<T> {
  for (let attempt = 1; attempt < START_ATTEMPTS; attempt++) {
    try {
      return await start();
    } catch {
      await sleep(RETRY_MS);
    }
  }
  return start();
}

/** Runs PostgreSQL on the data folder until `stop`, restarting it if it dies. The caller must have the folder to itself. */
export async function startEmbeddedDatabase(
  dataFolder: string,
  { programs, settings }: { programs?: string; settings?: PostgresSettings } = {},
): Promise<EmbeddedDatabase> {
  const cluster = await openCluster(dataFolder, programs);
  let port = 0;
  let stopping = false;

  async function launch(): Promise<ChildProcess> {
    const child = await startPostmaster(cluster, { ...settings, port });
    child.once("exit", () => (current = relaunch()));
    return child;
  }

  async function relaunch(): Promise<ChildProcess | undefined> {
    while (!stopping) {
      log().error("The embedded database is down, and is being started again");
      try {
        return await withRetries(launch);
      } catch (error) {
        log().error({ reason: String(error) }, "The embedded database did not start");
      }
    }
  }

  let current: Promise<ChildProcess | undefined> = withRetries(async () => {
    port = await freePort();
    return launch();
  });
  await current;

  return {
    url: await clusterUrl(cluster, port),
    async stop() {
      stopping = true;
      const child = await current;
      if (child) await stopPostmaster(child);
    },
  };
}
