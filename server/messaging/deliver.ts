import type { Event, Message } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { emailHtml, emailText, type EmailContent } from "@/server/platform/email-layout";
import { canSendMail, isPermanentRefusal, senderAddress, sendMail } from "@/server/platform/mail";

export interface Attempt {
  lastAttempt: boolean;
}

export interface Letter {
  bookingId: string;
  recipient: string;
  subject: string;
  content: EmailContent;
  invitation?: string;
}

async function send(message: Message, sender: string, { lastAttempt }: Attempt): Promise<void> {
  const { id, recipient, subject, text, html, invitation } = message;
  const attempts = { increment: 1 };
  try {
    await sendMail({
      // Lets the recipient's server drop a copy that is sent again after a crash.
      messageId: `<${id}@${senderAddress().split("@")[1]}>`,
      from: { name: sender, address: senderAddress() },
      to: { name: "", address: recipient },
      subject,
      text,
      html,
      ...(invitation && {
        icalEvent: { method: /^METHOD:(\w+)/m.exec(invitation)?.[1], filename: "booking.ics", content: invitation },
      }),
    });
  } catch (failure) {
    const final = lastAttempt || isPermanentRefusal(failure);
    const error = failure instanceof Error ? failure.message.replaceAll("\0", "").slice(0, 500) : "Unknown error";
    await db().message.update({ where: { id }, data: { attempts, error, status: final ? "FAILED" : "PENDING" } });
    if (final) return;
    throw failure;
  }
  await db().message.update({ where: { id }, data: { attempts, error: null, status: "SENT", sentAt: now() } });
}

/** A retry can come after a later message, and "Confirmed" must not follow "Cancelled". */
async function isOvertaken(bookingId: string, serial: bigint): Promise<boolean> {
  return (await db().message.count({ where: { bookingId, status: "SENT", event: { serial: { gt: serial } } } })) > 0;
}

export async function giveUp(eventId: string, error: string): Promise<void> {
  await db().message.updateMany({ where: { eventId, status: "PENDING" }, data: { status: "FAILED", error } });
}

/** Writes the event's message to the outbox, once, and sends it unless that has been done. */
export async function deliver(
  event: Event,
  { content, invitation = "", ...letter }: Letter,
  attempt: Attempt,
): Promise<void> {
  const { id: eventId, organizationId, serial } = event;
  const status = canSendMail() ? "PENDING" : "NOT_SENT";
  const bodies = { text: emailText(content), html: emailHtml(content), invitation };
  const message = await db().message.upsert({
    where: { eventId },
    create: { organizationId, eventId, ...letter, ...bodies, status, createdAt: now() },
    update: {},
  });
  if (message.status !== "PENDING") return;
  if (!canSendMail()) {
    await db().message.update({ where: { eventId }, data: { status } });
  } else if (await isOvertaken(letter.bookingId, serial)) {
    await giveUp(eventId, "Given up, since a later message about this booking has been sent.");
  } else {
    await send(message, content.sender, attempt);
  }
}
