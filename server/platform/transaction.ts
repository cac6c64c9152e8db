import { AsyncLocalStorage } from "node:async_hooks";
import { createHash } from "node:crypto";
import { CONNECTION_WAIT_MS, type Database, db, joining } from "./database";
import { isLostRace, refuseTakenExternalId } from "./database-errors";
import { AppError } from "./errors";
import { log } from "./log";
import { isInTransaction, openTransaction } from "./open-transaction";
import { processState } from "./process-state";

/** Another transaction changed what this one had read. Starting over gives a sound answer. */
export class StaleRead extends Error {}

const ATTEMPTS = 4;
const TIMEOUT_MS = 30_000;

/**
 * Asks the outermost transaction to roll back, do something without a connection, and start over. On its way there it
 * passes for a refusal that can be retried, so that nobody logs it or remembers it.
 */
class StepNeeded extends AppError {
  constructor(
    readonly key: string,
    readonly step: () => Promise<unknown>,
  ) {
    super("SERVICE_UNAVAILABLE");
  }
}

const stepResults = processState("steps outside a transaction", new AsyncLocalStorage<Map<string, unknown>>()).value;

/**
 * For what needs a connection of its own, and must last even if the transaction fails, such as counting an attempt.
 * Within a transaction it costs a restart, and happens once for each key.
 */
export async function outsideTransaction<Result>(key: string, step: () => Promise<Result>): Promise<Result> {
  const results = stepResults.getStore();
  if (isInTransaction() && results?.has(key)) return results.get(key) as Result;
  openTransaction.refuse(() => new StepNeeded(key, step));
  return step();
}

/** Runs at READ COMMITTED and starts over after losing a race, so `work` must do nothing outside the database. */
export async function transaction<Result>(
  work: (tx: Database) => Promise<Result>,
  timeout = TIMEOUT_MS,
): Promise<Result> {
  if (isInTransaction()) return retryingLostRaces(work, timeout);
  const results = new Map<string, unknown>();
  for (;;) {
    try {
      return await stepResults.run(results, () => retryingLostRaces(work, timeout));
    } catch (error) {
      if (!(error instanceof StepNeeded)) throw error;
      results.set(error.key, await error.step());
    }
  }
}

async function retryingLostRaces<Result>(work: (tx: Database) => Promise<Result>, timeout: number): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await db().$transaction((tx) => openTransaction.during(() => work(tx)), {
        maxWait: CONNECTION_WAIT_MS,
        timeout,
      });
    } catch (error) {
      refuseTakenExternalId(error);
      if (!(error instanceof StaleRead) && !isLostRace(error)) throw error;
      if (attempt < ATTEMPTS) continue;
      // A fault in our own code looks the same from here, so it must not pass unseen.
      log().warn({ err: error }, "A transaction lost every attempt");
      throw new AppError("SERVICE_UNAVAILABLE", { retryAfterSeconds: 1 });
    }
  }
}

/** Holds the named locks until the transaction ends. They are taken in one order, so two callers cannot deadlock. */
export async function lock(tx: Database, names: readonly string[]): Promise<void> {
  const keys = BigInt64Array.from(new Set(names), (name) =>
    createHash("sha256").update(name).digest().readBigInt64BE(),
  );
  const sorted = Array.from(keys.sort(), String);
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(key) FROM unnest(${sorted}::bigint[]) AS key`;
}

/** All that `work` does through `db()` and `transaction` commits together, or not at all. */
export function asOneTransaction<Result>(work: () => Promise<Result>): Promise<Result> {
  return transaction((tx) => joining(tx, work));
}

/** Gives what `work` would result in, and undoes all that it wrote. */
export async function rehearsal<Result>(work: () => Promise<Result>): Promise<Result> {
  class Undo extends Error {
    constructor(readonly result: Result) {
      super();
    }
  }
  try {
    return await asOneTransaction(async () => Promise.reject(new Undo(await work())));
  } catch (error) {
    if (error instanceof Undo) return error.result as Result;
    throw error;
  }
}

export type SnapshotReader = <Result>(query: () => Promise<Result>) => Promise<Result>;

/**
 * All that is asked through `read` sees the database as it was at one moment. Other statements go on as usual, on a
 * second connection, so it is only for the export workers, which are fewer than the pool has connections.
 */
export function withSnapshot(work: (read: SnapshotReader) => Promise<void>, timeout: number): Promise<void> {
  const options = { isolationLevel: "RepeatableRead", maxWait: CONNECTION_WAIT_MS, timeout } as const;
  return db().$transaction((tx) => work((query) => openTransaction.during(() => joining(tx, query))), options);
}
