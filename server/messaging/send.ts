import { LIMITS } from "@/lib/limits";
import type { Preview } from "@/lib/schemas/message-templates";
import { DAY, MINUTE } from "@/lib/time/days";
import type { Message, Prisma } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { canSendMail, isPermanentRefusal } from "@/server/platform/mail";
import { type Courier, openCourier } from "./courier";
import { type Outgoing, presentAddress, sendingInclude, staleness } from "./staleness";
import { SmsRefusal } from "./twilio";

type Outcome = Pick<Prisma.MessageUpdateManyMutationInput, "error" | "sentAt" | "retryAt" | "attempts"> & {
  status: Message["status"];
};

function afterFailure({ kind, attempts, queuedAt }: Message, failure: unknown): Outcome {
  const error =
    failure instanceof Error ? failure.message.replaceAll("\0", "").slice(0, 500).toWellFormed() : "Unknown error";
  const isFinal =
    kind === "TEST" ||
    failure instanceof SmsRefusal ||
    isPermanentRefusal(failure) ||
    now().getTime() - queuedAt.getTime() >= LIMITS.messageRetry.days * DAY;
  const retryAt = new Date(now().getTime() + Math.min(2 ** attempts, LIMITS.messageRetry.minutes) * MINUTE);
  return { error, attempts: attempts + 1, ...(isFinal ? { status: "FAILED" } : { status: "PENDING", retryAt }) };
}

async function attempt(courier: Courier, message: Outgoing): Promise<Outcome> {
  const { sendsEmail, sendsSms } = courier.organization;
  const isEmail = message.channel === "EMAIL";
  const reason = (isEmail ? sendsEmail : sendsSms)
    ? await staleness(message, message.attempts > 0)
    : `${isEmail ? "Email" : "SMS"} is turned off.`;
  if (reason) return { status: "DROPPED", error: reason };
  if (isEmail && !canSendMail()) return { status: "NOT_SENT" };
  return courier.send(message).then(
    () => ({ status: "SENT", error: null, sentAt: now(), attempts: message.attempts + 1 }),
    (failure: unknown) => afterFailure(message, failure),
  );
}

/** Tries once, and records how it went, with the `words` of a message that is written only now. */
export async function deliver(courier: Courier, message: Outgoing, words?: Preview): Promise<Message["status"]> {
  const changes = { ...words, recipient: presentAddress(message) };
  const outcome = await attempt(courier, { ...message, ...changes });
  // One that was dropped meanwhile stays so, unless it got away.
  const status = outcome.status === "SENT" ? { not: "FAILED" as const } : "PENDING";
  await db().message.updateMany({ where: { id: message.id, status }, data: { retryAt: null, ...changes, ...outcome } });
  return outcome.status;
}

export function pendingMessage(id: string): Promise<Outgoing | null> {
  return db().message.findUnique({ where: { id, status: "PENDING" }, include: sendingInclude });
}

export async function sendMessage(id: string): Promise<void> {
  const message = await pendingMessage(id);
  if (!message) return;
  const courier = await openCourier(message.organizationId, message.campaignId);
  await deliver(courier, message).finally(() => courier.close());
}
