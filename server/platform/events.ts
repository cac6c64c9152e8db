import { v7 as timeOrderedId } from "uuid";
import type { Prisma } from "@/prisma/generated/client";
import { now } from "./clock";
import type { Database } from "./database";
import { addingJob } from "./queue";

export const DISPATCH_JOB = "dispatch-event";

interface NewEvent {
  organizationId: string;
  type: string;
  bookingId?: string;
  /** Events that share it, or else a booking, reach their subscribers in order. */
  seriesId?: string | null;
  actor: Prisma.InputJsonObject;
  data: Prisma.InputJsonObject;
}

/** Records a fact, and the job that tells its subscribers, in the transaction that makes it true. */
export async function recordEvent(tx: Database, { seriesId, ...event }: NewEvent): Promise<void> {
  const { organizationId, type, bookingId = null, actor, data } = event;
  const id = timeOrderedId();
  const subject = seriesId ?? bookingId ?? id;
  await tx.$executeRaw`
    INSERT INTO events (id, organization_id, type, booking_id, actor, data, created_at)
    VALUES (${id}::uuid, ${organizationId}::uuid, ${type}, ${bookingId}::uuid, ${JSON.stringify(actor)}::jsonb,
      ${JSON.stringify(data)}::jsonb, ${now()})
    RETURNING ${addingJob(DISPATCH_JOB, { eventId: id, type, subject }, { subject })}`;
}
