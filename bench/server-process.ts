// The production server on the workloads' clock, with the workloads stored. `server.ts` starts it and talks to it.
import { once } from "node:events";
import type pg from "pg";
import { temporaryFolder } from "@/e2e/support/temporary-folder";
import { runMain } from "@/scripts/bootstrap/run-main.mjs";
import { startServer } from "@/scripts/launcher/start-server";
import { type Defer, withCleanups } from "@/scripts/system/cleanups";
import { setClock } from "@/server/platform/clock";
import { config } from "@/server/platform/config";
import { pool } from "@/server/platform/database";
import { asBank } from "./bank";
import { storeHistory } from "./history";
import { type StoredWorkload, storeWorkload } from "./store";
import { aroundTheClock, NOW, STORED_NAMES, type StoredName, workload } from "./workloads";

/** The first message. Each later one answers a message of any kind with the number of statements sent so far. */
export interface Started {
  url: string;
  databaseUrl: string;
  postgresVersion: string;
  stored: Record<StoredName, StoredWorkload>;
  /** In place of the workloads, when the server is started with a number of bookings. */
  history?: StoredWorkload;
  /** `large` once more, as a bank, when the server is started with "routing". */
  routed?: StoredWorkload;
  /** An organization that asks too much, when the server is started with "isolation". */
  neighbour?: StoredWorkload;
}

/** Counts at the driver, below Prisma, so that no statement escapes. */
function countStatements(): () => number {
  let count = 0;
  const watched = new WeakSet<pg.PoolClient>();
  pool().on("acquire", (client) => {
    if (watched.has(client)) return;
    watched.add(client);
    client.query = new Proxy(client.query, {
      apply(query, self, args): unknown {
        count++;
        return Reflect.apply(query, self, args);
      },
    });
  });
  return () => count;
}

async function serveWorkloads(defer: Defer, signal: AbortSignal): Promise<Started> {
  process.env.DATA_DIR = await temporaryFolder(defer);
  setClock(() => NOW);
  const { url, stop } = await startServer({ signal });
  defer(stop);

  const stored = {} as Started["stored"];
  const [content] = process.argv.slice(2);
  const routed = content === "routing" ? await storeWorkload(workload("large"), asBank, "bank") : undefined;
  const neighbour = content === "isolation" ? await storeWorkload(aroundTheClock(), undefined, "neighbour") : undefined;
  const history = Number(content) ? await storeHistory(Number(content)) : undefined;
  const names = content === "load" || content === "isolation" ? (["solo"] as const) : STORED_NAMES;
  for (const name of history ? [] : names) stored[name] = await storeWorkload(workload(name));
  // What autovacuum would otherwise do in the middle of the timing.
  await pool().query("VACUUM ANALYZE");
  const { rows } = await pool().query<{ server_version: string }>("SHOW server_version");
  return {
    url,
    databaseUrl: config().DATABASE_URL,
    postgresVersion: rows[0]?.server_version ?? "unknown",
    stored,
    history,
    routed,
    neighbour,
  };
}

await runMain(async (signal) => {
  // The benchmark may be killed before it can stop its server.
  process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));
  const { stop, ...started } = await withCleanups((defer) => serveWorkloads(defer, signal));
  if (!signal.aborted) {
    const statementsSent = countStatements();
    process.on("message", () => process.send?.(statementsSent()));
    process.send?.(started);
    await once(signal, "abort");
  }
  await stop();
});
