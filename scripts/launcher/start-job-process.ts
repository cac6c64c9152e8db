import { captureConsole } from "@/server/platform/log";
import { type Stoppable, withCleanups } from "../system/cleanups";
import { connectApp, prepareProcess, runJobs } from "./app-process";
import { openWorkerDatabase } from "./open-database";
import { configureApp, readSettings } from "./settings";

/** Runs jobs and serves nothing, so it needs no build. */
export function startJobProcess(signal: AbortSignal): Promise<Stoppable> {
  return withCleanups(async (defer) => {
    prepareProcess({ dev: false });
    const settings = readSettings();
    configureApp(settings, await openWorkerDatabase(settings, defer, signal));
    await connectApp(defer);
    defer(captureConsole());
    await runJobs(defer);
    return {};
  });
}
