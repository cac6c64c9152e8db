import { addAbortListener, EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Logger, run, type RunnerOptions, runOnce, type WorkerEvents } from "graphile-worker";
import { createPool, pool } from "@/server/platform/database";
import { log } from "@/server/platform/log";
import { LANES } from "@/server/platform/queue";
import { beat, HEARTBEAT_SECONDS } from "./heartbeat";
import { keepBusy } from "./keep-busy";
import { CRONTAB, SENDING_TASKS, TASKS, OUTSIDE_TASKS, TRANSFER_TASKS } from "./tasks";

const CONCURRENCY = 4;
/** More than one organization's lanes can take. */
const OUTSIDE_CONCURRENCY = 40;
/** An organization runs one import and one export at a time, which leaves a worker for the others. */
const TRANSFER_CONCURRENCY = 3;

const RESTART_MS = 5000;

// Its own lines quote errors' messages, and come for every job.
const logger = new Logger(() => (_level, message) => log().debug(message));

const common: RunnerOptions = {
  taskList: { ...TASKS, ...OUTSIDE_TASKS, ...SENDING_TASKS, ...TRANSFER_TASKS },
  logger,
  noHandleSignals: true,
};

/** Until `signal` aborts, or graphile-worker gives up on the database. */
async function runPool(options: RunnerOptions, signal: AbortSignal, onStarted: () => void): Promise<void> {
  const pgPool = createPool(CONCURRENCY + 1);
  const events: WorkerEvents = new EventEmitter();
  const running = new Set<string>();
  let heartbeat: NodeJS.Timeout | undefined;
  let lastBeat = Promise.resolve();
  events.on("job:start", ({ job }) => running.add(job.id));
  events.on("job:complete", ({ job }) => running.delete(job.id));
  events.on("job:error", ({ job: { id, task_identifier: job, attempts: attempt }, error: err }) =>
    log().warn({ job, id, attempt, err }, "A job failed"),
  );
  events.on("pool:create", ({ workerPool }) => {
    keepBusy(events, workerPool);
    const beatOnce = () => {
      lastBeat = beat(workerPool.id, [...running]).catch((err: unknown) => log().warn({ err }, "A heartbeat failed"));
    };
    beatOnce();
    heartbeat = setInterval(beatOnce, HEARTBEAT_SECONDS * 1000);
  });
  try {
    const runner = await run({ ...common, ...options, pgPool, events });
    onStarted();
    let stopped: Promise<void> | undefined;
    const listener = addAbortListener(signal, () => (stopped = runner.stop().catch(() => undefined)));
    await runner.promise.finally(listener[Symbol.dispose]);
    await stopped;
  } finally {
    clearInterval(heartbeat);
    await lastBeat;
    // Finished jobs are recorded after the runner has stopped, and an ending pool would leave those waiting for good.
    while (pgPool.waitingCount > 0) await sleep(10);
    await pgPool.end();
  }
}

/** Resolves once the pool runs, with the promise of its end. A pool that stops unasked is started again. */
function supervise(options: RunnerOptions, signal: AbortSignal): Promise<{ ended: Promise<void> }> {
  return new Promise((resolve) => {
    const ended: Promise<void> = (async () => {
      do
        await runPool(options, signal, () => resolve({ ended })).catch((err: unknown) =>
          log().error({ err }, "The workers stopped"),
        );
      while (await sleep(RESTART_MS, true, { signal }).catch(() => false));
    })();
  });
}

/** Jobs that wait for others' servers, or take minutes, have workers of their own, so that no other job waits with them. */
export async function startWorker(): Promise<{ stop(): Promise<void> }> {
  const stopping = new AbortController();
  const pools: RunnerOptions[] = [
    { concurrency: CONCURRENCY, taskList: TASKS, crontab: CRONTAB },
    { concurrency: OUTSIDE_CONCURRENCY, taskList: OUTSIDE_TASKS, parsedCronItems: [] },
    // One for each lane of each kind, so that campaigns can never take the workers of booking mail, or of sign-in codes.
    { concurrency: Object.keys(SENDING_TASKS).length * LANES, taskList: SENDING_TASKS, parsedCronItems: [] },
    { concurrency: TRANSFER_CONCURRENCY, taskList: TRANSFER_TASKS, parsedCronItems: [] },
  ];
  const started = await Promise.all(pools.map((options) => supervise(options, stopping.signal)));
  return {
    async stop() {
      stopping.abort();
      await Promise.all(started.map(({ ended }) => ended));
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
