import type { WorkerEvents, WorkerPool } from "graphile-worker";

const FIRST_MS = 4;
const LAST_MS = 1024;
const SECOND_LOOK_MS = { least: 20, spread: 60 };

/**
 * A worker looks for its next job before the last has left its lane, and while other workers have the lanes locked to
 * look. Finding none, it would sleep for two seconds, with jobs waiting. So after each job the pool looks again, at
 * growing intervals. All pools also look at once when a job is added, so each then looks once more, at a time of its own.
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

  let secondLook: NodeJS.Timeout | undefined;
  let isStopping = false;
  function lookOnceMore(): void {
    if (secondLook || isStopping) return;
    const look = () => {
      secondLook = undefined;
      pool.nudge(1);
    };
    secondLook = setTimeout(look, SECOND_LOOK_MS.least + Math.random() * SECOND_LOOK_MS.spread).unref();
  }
  events.on("pool:listen:success", ({ client }) => client.on("notification", lookOnceMore));

  // A worker that has been told to stop throws when it is nudged.
  events.once("pool:gracefulShutdown", () => {
    events.off("job:complete", lookSoon);
    isStopping = true;
    clearTimeout(timer);
    clearTimeout(secondLook);
  });
}
