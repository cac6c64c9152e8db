import { db } from "@/server/platform/database";

export const HEARTBEAT_SECONDS = 15;
const DEAD_AFTER_SECONDS = 4 * HEARTBEAT_SECONDS;

/** True if its last beat came on time. After an outage, all the others look dead too. */
async function sayAlive(poolId: string): Promise<boolean> {
  const [own] = await db().$queryRaw<{ isSteady: boolean | null }[]>`
    INSERT INTO worker_heartbeats (id, seen_at) VALUES (${poolId}, now())
    ON CONFLICT (id) DO UPDATE SET seen_at = now()
    RETURNING (SELECT seen_at FROM worker_heartbeats WHERE id = ${poolId})
      > now() - make_interval(secs => ${2 * HEARTBEAT_SECONDS}) AS "isSteady"`;
  return own?.isSteady === true;
}

/** Also of those that died before their first beat. */
async function releaseJobsOfDead(): Promise<void> {
  await db().$executeRaw`
    WITH since AS (SELECT now() - make_interval(secs => ${DEAD_AFTER_SECONDS}) AS time),
    dead AS (DELETE FROM worker_heartbeats USING since WHERE seen_at < time RETURNING id),
    unheard AS (
      SELECT locked_by FROM graphile_worker.jobs, since
      WHERE locked_at < time AND locked_by NOT IN (SELECT id FROM worker_heartbeats)
    )
    SELECT graphile_worker.force_unlock_workers(array_agg(id)) FROM (TABLE dead UNION TABLE unheard) AS lost
    HAVING count(*) > 0`;
}

/** A job stays taken if the connection is lost while it is handed over, or when its outcome is to be recorded. */
async function releaseDroppedJobs(poolId: string, runningIds: string[]): Promise<void> {
  await db().$executeRaw`
    WITH released AS (
      UPDATE graphile_worker._private_jobs SET locked_at = NULL, locked_by = NULL
      WHERE locked_by = ${poolId} AND id <> ALL (${runningIds}::bigint[])
        AND locked_at < now() - make_interval(secs => ${DEAD_AFTER_SECONDS})
      RETURNING job_queue_id
    )
    UPDATE graphile_worker._private_job_queues SET locked_at = NULL, locked_by = NULL
    WHERE locked_by = ${poolId} AND id IN (TABLE released)`;
}

/**
 * Says that this pool of workers is alive, and hands jobs that nobody is running back to the queue. graphile-worker
 * alone would keep them locked for four hours. The database's clock decides, since workers' clocks may differ.
 */
export async function beat(poolId: string, runningIds: string[]): Promise<void> {
  if (!(await sayAlive(poolId))) return;
  await releaseJobsOfDead();
  await releaseDroppedJobs(poolId, runningIds);
}
