import { EventEmitter } from "node:events";
import type { WorkerPool } from "graphile-worker";
import { expect, onTestFinished, test, vi } from "vitest";
import { keepBusy } from "./keep-busy";

test("after a job the pool looks again a few times, but not once it is stopping", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [events, nudge] = [new EventEmitter(), vi.fn()];
  keepBusy(events, { nudge } as unknown as WorkerPool);

  events.emit("job:complete");
  vi.advanceTimersByTime(4);
  expect(nudge).toHaveBeenCalledTimes(1);
  vi.runAllTimers();
  expect(nudge).toHaveBeenCalledTimes(5);

  for (const event of ["job:complete", "pool:gracefulShutdown", "job:complete"]) events.emit(event);
  vi.runAllTimers();
  expect(nudge).toHaveBeenCalledTimes(5);
});

test("when jobs are added it looks once more, since another pool may have had the lanes locked", () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [events, client, nudge] = [new EventEmitter(), new EventEmitter(), vi.fn()];
  keepBusy(events, { nudge } as unknown as WorkerPool);
  events.emit("pool:listen:success", { client });

  for (let count = 0; count < 3; count++) client.emit("notification");
  vi.runAllTimers();
  events.emit("pool:gracefulShutdown");
  client.emit("notification");
  vi.runAllTimers();
  expect(nudge).toHaveBeenCalledTimes(1);
});
