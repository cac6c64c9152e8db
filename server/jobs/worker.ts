import { EventEmitter } from "node:events";
import { Logger, run, runOnce, type RunnerOptions, type WorkerEvents } from "graphile-worker";
import { createPool, pool } from "@/server/platform/database";
import { log } from "@/server/platform/log";
import { beat, HEARTBEAT_SECONDS } from "./heartbeat";
import { CRONTAB, TASKS } from "./tasks";

const CONCURRENCY = 4;

// A line for every finished job is noise at our level of `info`.
const logger = new Logger(() => (level: string, message) => {
  log()[level === "error" || level === "warning" ? "warn" : "debug"](message);
});

const common: RunnerOptions = { taskList: TASKS, logger, noHandleSignals: true };

export async function startWorker(): Promise<{ stop(): Promise<void> }> {
  const pgPool = createPool(CONCURRENCY + 1);
  const events: WorkerEvents = new EventEmitter();
  let heartbeat: NodeJS.Timeout | undefined;
  let lastBeat = Promise.resolve();
  events.on("pool:create", ({ workerPool }) => {
    const once = () => {
      lastBeat = beat(workerPool.id).catch((error: unknown) =>
        log().warn({ err: error }, "The worker's heartbeat failed"),
      );
    };
    once();
    heartbeat = setInterval(once, HEARTBEAT_SECONDS * 1000);
  });
  const runner = await run({ ...common, pgPool, events, crontab: CRONTAB, concurrency: CONCURRENCY });
  return {
    async stop() {
      await runner.stop();
      clearInterval(heartbeat);
      await lastBeat;
      await pgPool.end();
    },
  };
}

/** Runs the jobs that are due, and those that they add, then returns. */
export async function runDueJobs(): Promise<void> {
  const unfinished = `
    SELECT FROM graphile_worker.jobs
    WHERE locked_at IS NOT NULL OR (run_at <= now() AND attempts < max_attempts) LIMIT 1`;
  // A run can end early: it looks for the next job without waiting for the last one to leave its lane.
  while ((await pool().query(unfinished)).rowCount) await runOnce({ ...common, pgPool: pool() });
}
