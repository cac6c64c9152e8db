import type { Prisma } from "@/prisma/generated/client";
import { now } from "./clock";
import type { Database } from "./database";
import { enqueue } from "./queue";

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
  const { id } = await tx.event.create({ data: { ...event, createdAt: now() }, select: { id: true } });
  const subject = seriesId ?? event.bookingId ?? id;
  await enqueue(tx, DISPATCH_JOB, { eventId: id, type: event.type, subject }, { subject });
}
