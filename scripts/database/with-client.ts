import pg from "pg";
import { CommandError } from "../command-error.mjs";
import { errorCode } from "../system/error-code";

const CONNECT_TIMEOUT_MS = 10_000;

const CAUSES: Record<string, string> = {
  ECONNREFUSED: "nothing is listening there",
  ENOTFOUND: "the host name is unknown",
  EAI_AGAIN: "the host name could not be looked up",
  "28P01": "the user name or password is wrong",
};

/** Runs `work` on a connection of its own. A failure to connect names the server and the cause, never the password. */
export async function withClient<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  // A dropped connection also fails the query in flight, which is where it is reported.
  client.on("error", () => undefined);
  try {
    await client.connect().catch((error: Error) => {
      const cause = CAUSES[errorCode(error) ?? ""] ?? error.message;
      throw new CommandError(
        `Cannot connect to PostgreSQL at ${client.host}:${client.port}: ${cause}. Check DATABASE_URL.`,
      );
    });
    return await work(client);
  } finally {
    await client.end();
  }
}

export async function inTransaction<T>(client: pg.Client, work: () => Promise<T>): Promise<T> {
  await client.query("BEGIN");
  try {
    const result = await work();
    await client.query("COMMIT");
    return result;
  } catch (error) {
    // It fails where the connection is lost, which rolls back too.
    await client.query("ROLLBACK").catch(() => undefined);
    throw error;
  }
}
