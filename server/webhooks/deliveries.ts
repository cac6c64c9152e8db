import { LIMITS } from "@/lib/limits";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { Delivery, ListDeliveriesInput } from "@/lib/schemas/webhooks";
import { DAY } from "@/lib/time/days";
import type { WebhookDelivery } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { enqueue } from "@/server/platform/queue";
import { transaction } from "@/server/platform/transaction";
import { anyOf, listPage } from "@/server/trpc/lists";
import { findWebhook } from "./endpoints";

export const DELIVERY_JOB = "deliver-webhook";

/** One at a time for each endpoint, so that a slow one takes up only one of the workers. */
function enqueueDelivery(tx: Database, { id, webhookId }: Pick<WebhookDelivery, "id" | "webhookId">): Promise<void> {
  return enqueue(tx, DELIVERY_JOB, { id }, { lane: webhookId, onlyOnce: id });
}

function present({
  webhookId,
  type,
  status,
  attempts,
  nextAttemptAt,
  responseStatus,
  error,
  ...row
}: WebhookDelivery): Delivery {
  return {
    ...recordOf(row),
    webhookId,
    type,
    status,
    attempts,
    responseStatus,
    error,
    nextAttemptAt: nextAttemptAt?.toISOString() ?? null,
  };
}

export async function queueDeliveries(eventId: string): Promise<void> {
  const { organizationId, type, createdAt } = await db().event.findUniqueOrThrow({ where: { id: eventId } });
  const webhooks = await db().webhook.findMany({
    where: { organizationId, active: true, events: { has: type }, createdAt: { lte: createdAt } },
  });
  if (webhooks.length === 0) return;
  await transaction(async (tx) => {
    const data = webhooks.map(({ id: webhookId }) => ({
      organizationId,
      webhookId,
      eventId,
      type,
      createdAt: now(),
      nextAttemptAt: now(),
    }));
    for (const delivery of await tx.webhookDelivery.createManyAndReturn({ data, skipDuplicates: true }))
      await enqueueDelivery(tx, delivery);
  });
}

export async function sendTest(scope: Scope, id: string): Promise<Delivery> {
  const { id: webhookId } = await findWebhook(scope, id);
  return transaction(async (tx) => {
    const data = { ...tenant(scope), webhookId, type: "webhook.test", createdAt: now(), nextAttemptAt: now() };
    const delivery = await tx.webhookDelivery.create({ data });
    await enqueueDelivery(tx, delivery);
    return present(delivery);
  });
}

/** Under the same `webhook-id`. One whose retries are used up gets one more attempt. */
export function resendDelivery(scope: Scope, id: string): Promise<Delivery> {
  return transaction(async (tx) => {
    const [row] = await tx.webhookDelivery.updateManyAndReturn({
      where: { ...tenant(scope), id },
      data: { status: "PENDING", nextAttemptAt: now() },
    });
    const delivery = found(row, "DELIVERY_NOT_FOUND");
    await enqueueDelivery(tx, delivery);
    return present(delivery);
  });
}

export async function listDeliveries(
  scope: Scope,
  { id, status, ...input }: ListDeliveriesInput,
): Promise<Page<Delivery>> {
  return listPage(input, {
    where: { webhookId: (await findWebhook(scope, id)).id, status: anyOf(status) },
    count: (query) => db().webhookDelivery.count(query),
    find: (query) => db().webhookDelivery.findMany(query),
    present,
  });
}

/** Of each endpoint, so that one's backlog keeps no other waiting. */
const RETRIES_AT_A_TIME = 200;

/** Starts the retries that are due, and forgets old deliveries. */
export async function sweepDeliveries(): Promise<void> {
  const kept = new Date(now().getTime() - LIMITS.webhooks.logDays * DAY);
  await db().webhookDelivery.deleteMany({ where: { createdAt: { lt: kept }, status: { not: "PENDING" } } });
  const due = await db().$queryRaw<Pick<WebhookDelivery, "id" | "webhookId">[]>`
    SELECT id, webhook_id AS "webhookId" FROM (
      SELECT *, row_number() OVER (PARTITION BY webhook_id ORDER BY next_attempt_at, id) AS place
      FROM webhook_deliveries WHERE next_attempt_at <= ${now()}
    ) AS due
    WHERE place <= ${RETRIES_AT_A_TIME} ORDER BY place`;
  for (const delivery of due) await enqueueDelivery(db(), delivery);
}
