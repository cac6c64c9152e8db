import { db } from "@/server/platform/database";

export const HEARTBEAT_SECONDS = 15;
const DEAD_AFTER_SECONDS = 4 * HEARTBEAT_SECONDS;

/**
 * Says that this worker is alive, and hands the jobs of dead ones back to the queue. graphile-worker alone would keep
 * them locked for four hours. The database's clock decides, since workers' clocks may differ.
 */
export async function beat(workerId: string): Promise<void> {
  await db().$executeRaw`
    INSERT INTO worker_heartbeats (id, seen_at) VALUES (${workerId}, now())
    ON CONFLICT (id) DO UPDATE SET seen_at = now()`;
  await db().$executeRaw`
    WITH dead AS (
      DELETE FROM worker_heartbeats WHERE seen_at < now() - make_interval(secs => ${DEAD_AFTER_SECONDS}) RETURNING id
    )
    SELECT graphile_worker.force_unlock_workers(array_agg(id)) FROM dead HAVING count(*) > 0`;
}
