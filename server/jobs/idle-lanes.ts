import { db } from "@/server/platform/database";
import { sqlState } from "@/server/platform/database-errors";
import { transaction } from "@/server/platform/transaction";

const LANES_KEPT = 200;
const LOCK_NOT_AVAILABLE = "55P03";

/** graphile-worker locks every lane that has ever been used each time it looks for a job, and organizations have their own. */
export async function forgetIdleLanes(): Promise<void> {
  const many = await db().$executeRaw`SELECT FROM graphile_worker._private_job_queues OFFSET ${LANES_KEPT} LIMIT 1`;
  if (many === 0) return;
  await transaction(async (tx) => {
    // A job that is not committed yet would be left with no lane, and never run. Whoever adds one holds this table.
    await tx.$executeRaw`SET LOCAL lock_timeout = 50`;
    await tx.$executeRaw`LOCK TABLE graphile_worker._private_job_queues IN SHARE ROW EXCLUSIVE MODE`;
    await tx.$executeRaw`
      DELETE FROM graphile_worker._private_job_queues WHERE locked_at IS NULL AND id NOT IN (
        SELECT job_queue_id FROM graphile_worker._private_jobs WHERE job_queue_id IS NOT NULL
      )`;
  }).catch((error: unknown) => {
    // The next sweep tries again.
    if (sqlState(error) !== LOCK_NOT_AVAILABLE) throw error;
  });
}
