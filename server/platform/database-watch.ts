import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { log } from "./log";

export interface DatabaseWatch {
  isUp(): boolean;
  stop(): Promise<void>;
}

const ASK_EVERY_MS = 1000;
const RETRY_MS = 250;
const SILENCE_MS = 3000;

/**
 * Asks the database all the time whether it is there, on a connection called `name`. Requests can then be refused at
 * once while it is not, even where the network drops their packets instead of refusing them.
 */
export async function watchDatabase(
  url: string,
  { name, onDown, silenceMs = SILENCE_MS }: { name: string; onDown: () => void; silenceMs?: number },
): Promise<DatabaseWatch> {
  const connection = new pg.Pool({
    connectionString: url,
    max: 1,
    connectionTimeoutMillis: silenceMs,
    query_timeout: silenceMs,
    onConnect: (client) => client.query("SELECT set_config('application_name', $1, false)", [name]),
  });

  const stopping = new AbortController();
  let isUp = true;

  async function ask(): Promise<void> {
    const question = () => connection.query("SELECT").then(() => undefined);
    // Twice, since one connection can be lost alone, and a process that was busy can take itself for unanswered.
    const failure = await question()
      .catch(question)
      .catch((error: unknown) => error);
    if (failure && isUp) {
      log().error({ err: failure }, "The database does not answer");
      onDown();
    }
    if (!failure && !isUp) log().info("The database answers again");
    isUp = !failure;
  }

  // A connection that is closed on us is the first sign of a crash.
  connection.on("error", () => void (stopping.signal.aborted || ask()));

  async function keepAsking(): Promise<void> {
    const { signal } = stopping;
    while (await sleep(isUp ? ASK_EVERY_MS : RETRY_MS, true, { signal }).catch(() => false)) await ask();
  }

  await ask();
  const asking = keepAsking();
  return {
    isUp: () => isUp,
    async stop() {
      stopping.abort();
      await asking;
      await connection.end();
    },
  };
}
