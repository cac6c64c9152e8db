import type { MessageKind } from "@/lib/messages";
import type { Message, Prisma } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { canSendMail } from "@/server/platform/mail";
import { enqueue } from "@/server/platform/queue";
import { transaction } from "@/server/platform/transaction";

export const SEND_JOB = "send-message";

export type Draft = Omit<Prisma.MessageCreateManyInput, "queuedAt" | "createdAt" | "status"> & { kind: MessageKind };

type Queued = Pick<Message, "id" | "recipient">;

/** Messages to one address go in the order that they were written. */
export function queueSending(tx: Database, { id, recipient }: Queued): Promise<void> {
  return enqueue(tx, SEND_JOB, { id }, { subject: recipient });
}

export function outboxRowOf(draft: Draft): Prisma.MessageCreateManyInput {
  const status = draft.channel === "EMAIL" && !canSendMail() ? "NOT_SENT" : "PENDING";
  return { ...draft, status, queuedAt: now(), createdAt: now() };
}

/** Puts them in the outbox and on their way, but for those that are there already. */
export async function post(drafts: Draft[]): Promise<Message[]> {
  if (drafts.length === 0) return [];
  const data = drafts.map(outboxRowOf);
  return transaction(async (tx) => {
    const messages = await tx.message.createManyAndReturn({ data, skipDuplicates: true });
    for (const message of messages) if (message.status === "PENDING") await queueSending(tx, message);
    return messages;
  });
}

const RETRIES_AT_ONCE = 500;

/** A campaign that is under way retries its own. */
export function queueRetries(): Promise<void> {
  return transaction(async (tx) => {
    const due = await tx.$queryRaw<Queued[]>`
      UPDATE messages SET retry_at = NULL WHERE id IN (
        SELECT id FROM messages m WHERE retry_at <= ${now()} AND status = 'PENDING' AND NOT EXISTS (
          SELECT FROM campaigns c WHERE c.id = m.campaign_id AND c.run = m.campaign_run AND c.status = 'IN_PROGRESS'
        )
        ORDER BY retry_at LIMIT ${RETRIES_AT_ONCE} FOR UPDATE SKIP LOCKED
      ) RETURNING id, recipient`;
    for (const message of due.sort((a, b) => a.id.localeCompare(b.id))) await queueSending(tx, message);
  });
}
