import type { Database } from "./database";

interface JobOptions {
  /** Jobs with the same name and subject start in the order in which they were added. Without one, a job waits for none. */
  subject?: string;
}

/** Serial lanes for each kind of job. Few, because graphile-worker slows down with a queue for every subject. */
const LANES = 4;

/** With graphile-worker's backoff, about two days. */
export const MAX_JOB_ATTEMPTS = 16;

/** The job commits or rolls back with the transaction. It runs at least once, so it must be safe to repeat. */
export async function enqueue(tx: Database, job: string, payload: object, { subject }: JobOptions = {}): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(
      ${job}::text, ${JSON.stringify(payload)}::json,
      queue_name := ${job}::text || ':' || abs(hashtext(${subject ?? null}::text) % ${LANES}::int),
      max_attempts := ${MAX_JOB_ATTEMPTS}::int
    )`;
}
