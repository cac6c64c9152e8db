import { AppError } from "./errors";
import { processState } from "./process-state";

export type FairQueue = <Result>(organizationId: string, work: () => Promise<Result>) => Promise<Result>;

const MAX_WAITING = 100;

/**
 * Runs at most `atOnce` pieces of work in this process, and one for each organization. Organizations take turns, so
 * however much one of them asks for, another waits for at most one piece of it.
 */
export function fairQueue(name: string, atOnce: number): FairQueue {
  const state = { running: new Set<string>(), waiting: new Map<string, (() => void)[]>() };
  const { running, waiting } = processState(`${name} queue`, state).value;

  function admit(): void {
    for (const [organizationId, starts] of waiting) {
      if (running.size >= atOnce) return;
      if (running.has(organizationId)) continue;
      running.add(organizationId);
      starts.shift()?.();
    }
  }

  function leave(organizationId: string): void {
    const starts = waiting.get(organizationId);
    running.delete(organizationId);
    // A map keeps the order of insertion, so this goes to the back.
    waiting.delete(organizationId);
    if (starts?.length) waiting.set(organizationId, starts);
    admit();
  }

  return async (organizationId, work) => {
    const starts = waiting.get(organizationId) ?? [];
    if (starts.length >= MAX_WAITING) {
      const message = `${MAX_WAITING} ${name} are waiting already. Try again in a moment.`;
      throw new AppError("RATE_LIMIT_EXCEEDED", { message, retryAfterSeconds: 5 });
    }
    await new Promise<void>((start) => {
      waiting.set(organizationId, [...starts, start]);
      admit();
    });
    try {
      return await work();
    } finally {
      leave(organizationId);
    }
  };
}
