import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Logger, run, type RunnerOptions, runOnce, type WorkerEvents } from "graphile-worker";
import { createPool, pool } from "@/server/platform/database";
import { log } from "@/server/platform/log";
import { LANES } from "@/server/platform/queue";
import { beat, HEARTBEAT_SECONDS } from "./heartbeat";
import { CRONTAB, SENDING_TASKS, TASKS, OUTSIDE_TASKS } from "./tasks";

const CONCURRENCY = 4;
const OUTSIDE_CONCURRENCY = 24;

// A line for every finished job is noise at our level of `info`. So is the advice to give each worker a connection,
// since those for the outside mostly wait for other servers.
const logger = new Logger(() => (level: string, message) => {
  log()[level === "error" || (level === "warning" && !message.includes("maxPoolSize")) ? "warn" : "debug"](message);
});

const common: RunnerOptions = {
  taskList: { ...TASKS, ...OUTSIDE_TASKS, ...SENDING_TASKS },
  logger,
  noHandleSignals: true,
};

async function startRunner(concurrency: number, options: RunnerOptions): Promise<{ stop(): Promise<void> }> {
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
  const runner = await run({ ...common, ...options, pgPool, events, concurrency });
  return {
    async stop() {
      await runner.stop();
      clearInterval(heartbeat);
      await lastBeat;
      // Finished jobs are recorded after the runner has stopped, and an ending pool would leave those waiting for good.
      while (pgPool.waitingCount > 0) await sleep(10);
      await pgPool.end();
    },
  };
}

/** Calls to the outside, and messages, have workers of their own, which mostly wait for others' servers, so that no other job waits with them. */
export async function startWorker(): Promise<{ stop(): Promise<void> }> {
  const runners = [
    await startRunner(CONCURRENCY, { taskList: TASKS, crontab: CRONTAB }),
    await startRunner(OUTSIDE_CONCURRENCY, { taskList: OUTSIDE_TASKS, parsedCronItems: [] }),
    // One for each lane of both kinds, so that campaigns can never take the workers of booking mail.
    await startRunner(2 * LANES, { taskList: SENDING_TASKS, parsedCronItems: [] }),
  ];
  return { stop: async () => void (await Promise.all(runners.map((runner) => runner.stop()))) };
}

/** Runs the jobs that are due, and those that they add, then returns. */
export async function runDueJobs(): Promise<void> {
  const unfinished = `
    SELECT FROM graphile_worker.jobs
    WHERE locked_at IS NOT NULL OR (run_at <= now() AND attempts < max_attempts) LIMIT 1`;
  // A run can end early: it looks for the next job without waiting for the last one to leave its lane.
  while ((await pool().query(unfinished)).rowCount) await runOnce({ ...common, pgPool: pool() });
}
