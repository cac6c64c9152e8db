import { setTimeout as sleep } from "node:timers/promises";
import { collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { pool, sidePool } from "./database";
import { processState } from "./process-state";

const PATIENCE_MS = 3000;

/** The same from every server, since workers have no port of their own to be asked on. */
const SHARED = {
  database_up: ["1 while the database answers", "SELECT 1"],
  jobs_due: ["Jobs that could start", "SELECT count(*) FROM due"],
  jobs_oldest_due_seconds: [
    "How long the oldest of them has waited",
    "SELECT coalesce(extract(epoch FROM now() - min(run_at)), 0) FROM due",
  ],
  jobs_failed: [
    "Jobs that have used all their attempts",
    "SELECT count(*) FROM graphile_worker.jobs WHERE attempts >= max_attempts AND locked_at IS NULL",
  ],
  job_pools: [
    "Pools of workers heard from in the last minute; a process that runs jobs has three",
    "SELECT count(*) FROM worker_heartbeats WHERE seen_at > now() - interval '1 minute'",
  ],
  messages_retrying: [
    "Messages that wait for another attempt",
    "SELECT count(*) FROM messages WHERE retry_at IS NOT NULL",
  ],
} as const;

const SHARED_QUERY = `
  WITH due AS (SELECT run_at FROM graphile_worker.jobs WHERE run_at <= now() AND attempts < max_attempts AND locked_at IS NULL)
  SELECT ${Object.entries(SHARED)
    .map(([name, [, query]]) => `(${query})::float8 AS ${name}`)
    .join()}`;

function createMetrics() {
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const requests = new Histogram({
    name: "tidsrum_http_request_duration_seconds",
    help: "Time to answer a request",
    labelNames: ["method", "route", "status"],
    buckets: [0.01, 0.025, 0.05, 0.1, 0.25, 1, 5],
    registers: [registry],
  });
  return { registry, requests };
}

const own = processState<ReturnType<typeof createMetrics> | undefined>("metrics", undefined);
const metrics = () => (own.value ??= createMetrics());

export function countRequest(labels: { method: string; route: string; status: number }, seconds: number): void {
  metrics().requests.observe(labels, seconds);
}

/** In Prometheus's text format. */
export async function metricsText(): Promise<string> {
  const { waitingCount } = pool();
  // Not behind the requests, and not for longer than Prometheus waits.
  const asked = sidePool()
    .query<Record<string, number>>(SHARED_QUERY)
    .catch(() => undefined);
  const answer = await Promise.race([asked, sleep(PATIENCE_MS, undefined, { ref: false })]);
  const figures = answer?.rows[0] ?? { database_up: 0 };
  const fresh = new Registry();
  const gauge = (name: string, help: string, value: number | undefined) =>
    value !== undefined && new Gauge({ name: `tidsrum_${name}`, help, registers: [fresh] }).set(value);
  for (const [name, [help]] of Object.entries(SHARED)) gauge(name, help, figures[name]);
  gauge("database_connections_waiting", "Queries of this server that wait for a connection", waitingCount);
  return `${await metrics().registry.metrics()}\n${await fresh.metrics()}`;
}
