import { Prisma } from "@/prisma/generated/client";
import type { Database } from "./database";

interface JobOptions {
  /** Jobs with the same name and subject start in the order in which they were added. Without one, a job waits for none. */
  subject?: string;
  /** In place of a subject, for jobs that must not wait for other subjects that happen to share a lane. */
  lane?: string;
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
      queue_name := ${job}::text || ':' || coalesce(${lane ?? null}::text, abs(hashtext(${subject ?? null}::text) % ${LANES}::int)::text),
      job_key := ${job}::text || ':' || ${onlyOnce ?? null}::text,
      job_key_mode := 'unsafe_dedupe',
      max_attempts := ${MAX_JOB_ATTEMPTS}::int
    )).id`;
}

/** The job commits or rolls back with the transaction. It runs at least once, so it must be safe to repeat. */
export async function enqueue(tx: Database, job: string, payload: object, options?: JobOptions): Promise<void> {
  await tx.$executeRaw`SELECT ${addingJob(job, payload, options)}`;
}
