// What must not happen while a transaction holds a connection, or on a general worker. Each is a fault in our own code.
import { restriction } from "./restriction";

/** The connection and its locks would be held for as long as the other server likes. */
export class NetworkCallInTransaction extends Error {
  override readonly name = "NetworkCallInTransaction";
}

/** With enough such requests at once, each holds a connection and waits for one that another holds. */
export class SecondConnectionInTransaction extends Error {
  override readonly name = "SecondConnectionInTransaction";
}

/** There are few of those workers, and all organizations' offers, reminders and webhooks start there. */
export class NetworkCallOnGeneralWorker extends Error {
  override readonly name = "NetworkCallOnGeneralWorker";
}

export const openTransaction = restriction("open transaction");
export const generalWorker = restriction("general worker");

export function isInTransaction(): boolean {
  return openTransaction.isActive();
}

/** Every outbound client calls this before it sends. */
export function assertMayCallOutside(client: string): void {
  openTransaction.refuse(() => new NetworkCallInTransaction(`${client} was called in a transaction.`));
  generalWorker.refuse(() => new NetworkCallOnGeneralWorker(`${client} was called on a general worker.`));
}

export function assertNoConnectionHeld(): void {
  openTransaction.refuse(
    () => new SecondConnectionInTransaction("A transaction asked for a second connection. Pass its `tx` on."),
  );
}
