import { LIMITS } from "@/lib/limits";
import { MINUTE } from "@/lib/time/days";
import type { Event, Organization, Webhook } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { fetchUntrusted } from "@/server/platform/outbound";
import { payloadOf } from "./payload";
import { signedHeaders } from "./signing";

/** After each failed attempt. Together they are over 27 hours. */
const PAUSES_IN_MINUTES = [1, 5, 15, 60, 120, 240, 480, 720];

const GONE = 410;

interface Outcome {
  responseStatus: number | null;
  error: string | null;
}

function causeOf(failure: unknown): string {
  if (!(failure instanceof Error)) return "Unknown error.";
  if (failure.name === "TimeoutError") return `No answer within ${LIMITS.webhooks.timeoutSeconds} seconds.`;
  const { message } = failure.cause instanceof Error && failure.cause.message ? failure.cause : failure;
  return message.replaceAll("\0", "").slice(0, 300);
}

async function post(webhook: Webhook, id: string, body: string, stopping?: AbortSignal): Promise<Outcome> {
  try {
    const headers = {
      "content-type": "application/json",
      "user-agent": "Tidsrum",
      ...signedHeaders(webhook, id, body),
    };
    const timeout = AbortSignal.timeout(LIMITS.webhooks.timeoutSeconds * 1000);
    const signal = stopping ? AbortSignal.any([timeout, stopping]) : timeout;
    const { ok, status } = await fetchUntrusted(webhook.url, {
      method: "POST",
      headers,
      body,
      signal,
      statusOnly: true,
    });
    const why = status === GONE ? ", so it was turned off" : status < 400 ? ". Redirects are not followed" : "";
    return { responseStatus: status, error: ok ? null : `The endpoint answered ${status}${why}.` };
  } catch (failure) {
    return { responseStatus: null, error: causeOf(failure) };
  }
}

function barTo(
  { active, events, organization }: Webhook & { organization: Organization },
  event: Event | null,
): string | undefined {
  if (organization.suspendedAt || !organization.apiAccess) return "The operator has closed the API.";
  if (!active) return "The webhook is off.";
  // Whoever has the address now may have been allowed only the events that it has now.
  return event && !events.includes(event.type) ? "The webhook no longer has this event." : undefined;
}

/** One attempt, if one is due. The sweep starts the next, and also one that was cut off by `stopping`. */
export async function attemptDelivery(id: string, stopping?: AbortSignal): Promise<void> {
  const where = { id, nextAttemptAt: { lte: now() } };
  const delivery = await db().webhookDelivery.findFirst({
    where,
    include: { event: true, webhook: { include: { organization: true } } },
  });
  if (!delivery) return;
  const { webhook, event, attempts } = delivery;
  const bar = barTo(webhook, event);
  const outcome = bar
    ? { responseStatus: null, error: bar }
    : await post(webhook, id, await payloadOf(delivery), stopping);
  if (stopping?.aborted && outcome.responseStatus === null) return;
  if (outcome.responseStatus === GONE)
    await db().webhook.updateMany({ where: { id: webhook.id }, data: { active: false } });
  const retries = outcome.error && event && !bar && outcome.responseStatus !== GONE;
  const pause = retries ? PAUSES_IN_MINUTES[attempts] : undefined;
  await db().webhookDelivery.updateMany({
    where: { id },
    data: {
      ...outcome,
      attempts: attempts + 1,
      status: pause ? "PENDING" : outcome.error ? "FAILED" : "DELIVERED",
      // Up to a tenth later, so that what failed together does not return together.
      nextAttemptAt: pause ? new Date(now().getTime() + pause * MINUTE * (1 + Math.random() / 10)) : null,
    },
  });
}
