// What servers and workers have in common. The app's modules are imported late, when the environment is complete.
import { setFlagsFromString } from "node:v8";
import { config } from "@/server/platform/config";
import { type DatabaseWatch, watchDatabase } from "@/server/platform/database-watch";
import { secretFingerprint } from "@/server/platform/secrets";
import { compileCommandsIfStale } from "../bootstrap/compile-commands.mjs";
import { IS_PACKAGE } from "../project-root.mjs";
import type { Defer } from "../system/cleanups";
import { nameOfProcess, runningFingerprints } from "./other-processes";
import { locateParserProgram } from "./parser-program";

/**
 * On a large machine V8 lets the heap grow to four times what is in use before it collects. A long import or export
 * holds little, but would fill all of that with garbage.
 */
const HEAP_GROWTH = "--heap-growing-percent=30";

export function prepareProcess({ dev }: { dev: boolean }): void {
  Object.assign(process.env, { NODE_ENV: dev ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
  setFlagsFromString(HEAP_GROWTH);
}

export async function connectApp(defer: Defer): Promise<DatabaseWatch> {
  // The browser tests and the benchmark start from the sources, without the `tidsrum` command.
  if (!IS_PACKAGE) await compileCommandsIfStale();
  locateParserProgram();
  const { DATABASE_URL, APP_SECRET } = config();
  const own = secretFingerprint(APP_SECRET);
  if ((await runningFingerprints(DATABASE_URL)).some((fingerprint) => fingerprint !== own)) {
    console.warn("Warning: another process on this database has a different secret. Give them all one APP_SECRET.");
  }
  const { closeDatabase, cutConnections } = await import("@/server/platform/database");
  defer(closeDatabase);
  defer((await import("@/server/platform/rate-limits")).closeRedis);
  const watch = await watchDatabase(DATABASE_URL, { name: nameOfProcess(own), onDown: cutConnections });
  defer(watch.stop);
  return watch;
}

export async function runJobs(defer: Defer): Promise<void> {
  const { startWorker } = await import("@/server/jobs/worker");
  defer((await startWorker()).stop);
}
