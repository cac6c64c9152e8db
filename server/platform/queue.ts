import { Prisma } from "@/prisma/generated/client";
import type { Database } from "./database";

interface JobOptions {
  /** Jobs with the same name and subject start in the order in which they were added. Without one, a job waits for none. */
  subject?: string;
  /** Whose lanes it runs in, such as an organization's, so that it waits for nobody else's jobs. One, without a subject. */
  lane?: string | Prisma.Sql;
  /** Nothing is added while a job of that name with this key is waiting or running. */
  onlyOnce?: string;
}

/** Serial lanes for each kind of job. Few, because graphile-worker slows down with a queue for every subject. */
export const LANES = 4;

/** With graphile-worker's backoff, about two days. */
const MAX_JOB_ATTEMPTS = 16;

/** An expression that adds the job, for a statement that has more to do. */
export function addingJob(job: string, payload: object, { subject, lane, onlyOnce }: JobOptions = {}): Prisma.Sql {
  return Prisma.sql`
    (graphile_worker.add_job(
      ${job}::text, ${JSON.stringify(payload)}::json,
      queue_name := ${job}::text || ':' || nullif(concat_ws(':', ${lane ?? null}::text, abs(hashtext(${subject ?? null}::text) % ${LANES}::int)), ''),
      job_key := ${job}::text || ':' || ${onlyOnce ?? null}::text,
      job_key_mode := 'unsafe_dedupe',
      max_attempts := ${MAX_JOB_ATTEMPTS}::int
    )).id`;
}

/** The job commits or rolls back with the transaction. It runs at least once, so it must be safe to repeat. */
export async function enqueue(tx: Database, job: string, payload: object, options?: JobOptions): Promise<void> {
  await tx.$executeRaw`SELECT ${addingJob(job, payload, options)}`;
}
