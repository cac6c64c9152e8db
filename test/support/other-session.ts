import { expect } from "vitest";
import { db, type Database } from "@/server/platform/database";

async function sessionsWaiting(): Promise<number> {
  const [{ waiting }] = await db().$queryRaw<[{ waiting: number }]>`
    SELECT count(*)::int AS waiting FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
  return waiting;
}

/**
 * Stages a race instead of hoping for it. `first` runs in a transaction that commits only when the requests have
 * run into its locks, one after the other, and `meanwhile` has happened.
 */
export async function whileLocked<Result>(
  first: (tx: Database) => Promise<unknown>,
  requests: (() => Promise<Result>)[],
  meanwhile?: () => Promise<unknown>,
): Promise<Result[]> {
  const pending: Promise<Result>[] = [];
  await db().$transaction(
    async (tx) => {
      await first(tx);
      for (const request of requests) {
        pending.push(request());
        await expect.poll(sessionsWaiting, { timeout: 30_000 }).toBe(pending.length);
      }
      await meanwhile?.();
    },
    { timeout: 60_000 },
  );
  return Promise.all(pending);
}
