import { AsyncLocalStorage } from "node:async_hooks";
import { processState } from "./process-state";

/** A fault in our own code: the transaction's connection and locks would be held for as long as the other server likes. */
export class NetworkCallInTransaction extends Error {
  override readonly name = "NetworkCallInTransaction";
}

interface OpenTransaction {
  /** A timer that was set in a transaction keeps its context after the transaction has ended. */
  hasEnded: boolean;
  refusal?: Error;
}

const storage = processState("open transaction", new AsyncLocalStorage<OpenTransaction>()).value;

function openTransaction(): OpenTransaction | undefined {
  const current = storage.getStore();
  return current?.hasEnded ? undefined : current;
}

export function isInTransaction(): boolean {
  return openTransaction() !== undefined;
}

/** Marks `work` as the body of a transaction. It fails with whatever was refused in it, even if `work` caught that. */
export async function markAsTransaction<Result>(work: () => Promise<Result>): Promise<Result> {
  const outer = openTransaction();
  const current = outer ?? { hasEnded: false };
  try {
    const result = await storage.run(current, work);
    if (current.refusal) throw current.refusal;
    return result;
  } catch (error) {
    throw current.refusal ?? error;
  } finally {
    if (!outer) current.hasEnded = true;
  }
}

/** Every outbound client calls this before it sends. */
export function assertNoTransaction(client: string): void {
  const current = openTransaction();
  if (current) throw (current.refusal ??= new NetworkCallInTransaction(`${client} was called in a transaction.`));
}
