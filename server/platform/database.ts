import { AsyncLocalStorage } from "node:async_hooks";
import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { PrismaClient, type Prisma } from "@/prisma/generated/client";
import { config } from "./config";
import { log } from "./log";
import { assertNoConnectionHeld } from "./open-transaction";
import { statementNamer } from "./prepared-statements";
import { processState } from "./process-state";

/** The client, or a transaction on it. */
export type Database = Prisma.TransactionClient;

const POOL_SIZE = 12;
export const CONNECTION_WAIT_MS = 15_000;
const LOCK_TIMEOUT_MS = 10_000;

const SIDE_POOL_SIZE = 3;

const connection = processState<{ pool: pg.Pool; sidePool: pg.Pool; client: PrismaClient } | undefined>(
  "database",
  undefined,
);

const SESSION_SETTINGS = [
  // Prisma's adapter stores the wrong instant unless the session's zone is UTC, and reading it back hides the fault.
  "SET TimeZone = 'UTC'",
  // Whatever the server's default: after taking a lock, a transaction must see what the last holder wrote.
  "SET default_transaction_isolation = 'read committed'",
  `SET lock_timeout = ${LOCK_TIMEOUT_MS}`,
  "SET jit = off",
  // Or the locks of a server whose machine is lost would be held for two hours.
  "SET tcp_keepalives_idle = 20; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 4",
].join(";");

const KEEP_ALIVE_MS = 20_000;

const clients = processState("database clients", new Set<pg.PoolClient>()).value;

/** Fails every query that is under way. On a connection that has gone silent, they would wait for ever. */
export function cutConnections(): void {
  for (const client of clients) (client as unknown as pg.Client).connection.stream.destroy();
}

export function createPool(size: number): pg.Pool {
  const created = new pg.Pool({
    connectionString: config().DATABASE_URL,
    max: size,
    connectionTimeoutMillis: CONNECTION_WAIT_MS,
    idleTimeoutMillis: 60_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: KEEP_ALIVE_MS,
    onConnect: (client) => client.query(SESSION_SETTINGS),
  });
  // Without listeners, a connection that the database drops would end the process.
  const report = (error: Error) => log().debug({ reason: error.message }, "A database connection was lost");
  created.on("error", report);
  created.on("connect", (client) => clients.add(client.on("error", report)));
  created.on("remove", (client) => clients.delete(client));
  return created;
}

function connect() {
  assertNoConnectionHeld();
  if (!connection.value) {
    const shared = createPool(POOL_SIZE);
    const adapter = new PrismaPg(shared, { statementNameGenerator: statementNamer() });
    connection.value = { pool: shared, sidePool: createPool(SIDE_POOL_SIZE), client: new PrismaClient({ adapter }) };
  }
  return connection.value;
}

const ambient = processState("ambient transaction", new AsyncLocalStorage<Database>());

/** Refuses within a transaction, unless that has been joined. */
export function db(): PrismaClient {
  return (ambient.value.getStore() as PrismaClient | undefined) ?? connect().client;
}

/** Within `work`, `db()` is this transaction, and a further transaction is a savepoint in it. */
export function joining<Result>(tx: Database, work: () => Promise<Result>): Promise<Result> {
  return ambient.value.run(tx, work);
}

/** For libraries that speak to PostgreSQL themselves. */
export function pool(): pg.Pool {
  return connect().pool;
}

/** For rate limits and metrics, which must answer while the main pool is busy. */
export function sidePool(): pg.Pool {
  return connect().sidePool;
}

export async function closeDatabase(): Promise<void> {
  const open = connection.value;
  connection.value = undefined;
  await open?.client.$disconnect();
  await Promise.all([open?.pool.end(), open?.sidePool.end()]);
}
