import type { MessageKind } from "@/lib/messages";
import type { Page } from "@/lib/schemas/lists";
import type { ListMessagesInput, Message } from "@/lib/schemas/messages";
import { recordOf } from "@/lib/schemas/outputs";
import type { Message as Row, Prisma } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import { seenMessages } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { asOneTransaction } from "@/server/platform/transaction";
import { anyOf, listPage, matchingWords } from "@/server/trpc/lists";
import { getChannels } from "./channels";
import { queueSending } from "./post";
import { presentAddress, sendingInclude, staleness } from "./staleness";

export function presentMessage(row: Row): Message {
  return {
    ...row,
    ...recordOf(row),
    kind: row.kind as MessageKind,
    sentAt: row.sentAt?.toISOString() ?? null,
    retryAt: row.retryAt?.toISOString() ?? null,
  };
}

export async function getMessage(scope: Scope, id: string): Promise<Message> {
  return presentMessage(
    found(await db().message.findUnique({ where: { ...seenMessages(scope), id } }), "MESSAGE_NOT_FOUND"),
  );
}

export function listMessages(scope: Scope, input: ListMessagesInput): Promise<Page<Message>> {
  const where: Prisma.MessageWhereInput = {
    status: anyOf(input.status),
    channel: anyOf(input.channel),
    kind: anyOf(input.kind),
    bookingId: anyOf(input.bookingId),
    customerId: anyOf(input.customerId),
    campaignId: anyOf(input.campaignId),
    AND: [seenMessages(scope), matchingWords(input.search, (word) => [{ recipient: word }, { subject: word }])],
  };
  return listPage(input, {
    where,
    count: (query) => db().message.count(query),
    find: (query) => db().message.findMany(query),
    present: presentMessage,
  });
}

export function resendMessage(scope: Scope, id: string): Promise<Message> {
  return asOneTransaction(async () => {
    const tx = db();
    const row = await tx.message.findUnique({
      where: { ...seenMessages(scope), id },
      include: { ...sendingInclude, campaign: { select: { status: true } } },
    });
    const message = found(row, "MESSAGE_NOT_FOUND");
    const { channel, campaign } = message;
    const obstacles = [
      campaign?.status === "IN_PROGRESS" && "Its campaign is still being sent.",
      !message.text && "Its campaign was stopped before it was written, or its text is no longer kept.",
      message.status === "PENDING" && !message.retryAt && "It is on its way already.",
      !(await getChannels(scope)).open.includes(channel) &&
        `${channel === "EMAIL" ? "Email" : "SMS"} is turned off, or not set up.`,
      await staleness(message, true),
    ];
    const obstacle = obstacles.find(Boolean);
    if (obstacle) throw new AppError("MESSAGE_CANNOT_BE_SENT", { message: obstacle });
    const recipient = presentAddress(message);
    const queued = await tx.message.update({
      where: { id },
      data: { recipient, status: "PENDING", queuedAt: now(), retryAt: null },
    });
    await queueSending(tx, queued);
    await audit(tx, scope, "message.resent", { id });
    return presentMessage(queued);
  });
}
