import type { WorkerEvents, WorkerPool } from "graphile-worker";

const FIRST_MS = 4;
const LAST_MS = 1024;

/**
 * A worker looks for its next job before the last has left its lane, and while other workers have the lanes locked to
 * look. Finding none, it would sleep for two seconds, with jobs waiting. So after each job the pool looks again, at
 * growing intervals.
 */
export function keepBusy(events: WorkerEvents, pool: WorkerPool): void {
  let timer: NodeJS.Timeout | undefined;
  function lookIn(ms: number): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      pool.nudge(1);
      if (ms < LAST_MS) lookIn(4 * ms);
    }, ms).unref();
  }
  const lookSoon = () => lookIn(FIRST_MS);
  events.on("job:complete", lookSoon);
  // A worker that has been told to stop throws when it is nudged.
  events.once("pool:gracefulShutdown", () => {
    events.off("job:complete", lookSoon);
    clearTimeout(timer);
  });
}
