// An empty production server that reports its own memory. `transfers.ts` starts it and talks to it.
import { once } from "node:events";
import { temporaryFolder } from "@/e2e/support/temporary-folder";
import { runMain } from "@/scripts/bootstrap/run-main.mjs";
import { startServer } from "@/scripts/launcher/start-server";
import { withCleanups } from "@/scripts/system/cleanups";

const SAMPLE_MS = 10;

/** The first message. The settings let the benchmark store its data itself, and so not in this process's memory. */
export interface Started {
  url: string;
  settings: Record<string, string | undefined>;
}

/** Answered in bytes: the resident size after a collection, or the most since the last question. */
export type Question = "resting" | "peak";

await runMain(async (signal) => {
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  const { url, stop } = await withCleanups(async (defer) => {
    process.env.DATA_DIR = await temporaryFolder(defer);
    const server = await startServer({ signal });
    defer(server.stop);
    return { url: server.url };
  });
  let peak = 0;
  setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), SAMPLE_MS).unref();
  process.on("message", (question: Question) => {
    if (question === "resting") globalThis.gc?.();
    process.send?.(question === "resting" ? process.memoryUsage.rss() : peak);
    peak = 0;
  });
  const { DATABASE_URL, APP_SECRET, APP_URL } = process.env;
  process.send?.({ url, settings: { DATABASE_URL, APP_SECRET, APP_URL } } satisfies Started);
  if (!signal.aborted) await once(signal, "abort");
  await stop();
});
