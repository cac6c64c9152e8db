import type { Page } from "@/lib/schemas/lists";
import type { ListMessagesInput, Message } from "@/lib/schemas/messages";
import { recordOf } from "@/lib/schemas/outputs";
import type { Prisma, Message as Row } from "@/prisma/generated/client";
import { seenMessages } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { anyOf, listPage, matchingWords } from "@/server/trpc/lists";

function present(row: Row): Message {
  return { ...row, ...recordOf(row), sentAt: row.sentAt?.toISOString() ?? null };
}

export async function getMessage(scope: Scope, id: string): Promise<Message> {
  return present(found(await db().message.findUnique({ where: { ...seenMessages(scope), id } }), "MESSAGE_NOT_FOUND"));
}

export function listMessages(scope: Scope, input: ListMessagesInput): Promise<Page<Message>> {
  const where: Prisma.MessageWhereInput = {
    status: anyOf(input.status),
    bookingId: anyOf(input.bookingId),
    AND: [seenMessages(scope), matchingWords(input.search, (word) => [{ recipient: word }, { subject: word }])],
  };
  return listPage(input, {
    where,
    count: (query) => db().message.count(query),
    find: (query) => db().message.findMany(query),
    present,
  });
}
