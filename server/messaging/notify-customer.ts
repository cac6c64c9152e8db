import type { Message } from "@/prisma/generated/client";
import { systemScope } from "@/server/auth/scope";
import type { BookingEventData, BookingEventType } from "@/server/bookings/booking-events";
import { findBooking } from "@/server/bookings/booking-record";
import { organizationNameOf } from "@/server/bookings/invitation";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { canSendMail, isPermanentRefusal, senderAddress, sendMail } from "@/server/platform/mail";
import { composeEmail, occasionOf } from "./compose";

export const NOTIFIED_EVENTS: BookingEventType[] = [
  "booking.created",
  "booking.confirmed",
  "booking.rescheduled",
  "booking.cancelled",
];

async function deliver(message: Message, sender: string, lastAttempt: boolean): Promise<void> {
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
      icalEvent: { method: /^METHOD:(\w+)/m.exec(invitation)?.[1], filename: "booking.ics", content: invitation },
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

/** Writes the event's message to the outbox, once, and sends it unless that has been done. */
export async function notifyCustomer(eventId: string, { lastAttempt }: { lastAttempt: boolean }): Promise<void> {
  const row = await db().event.findUniqueOrThrow({ where: { id: eventId } });
  const { organizationId, bookingId, type, data, serial } = row;
  const event = stored<BookingEventData>(data);
  const occasion = occasionOf(type, event);
  if (!bookingId || !occasion) return;
  const booking = await findBooking(db(), systemScope(organizationId), bookingId);
  const recipient = booking.customer?.email;
  if (!recipient) return;
  const sender = await organizationNameOf(booking);
  const content = composeEmail(occasion, booking, event, { sender, recipient });
  const status = canSendMail() ? "PENDING" : "NOT_SENT";
  const message = await db().message.upsert({
    where: { eventId },
    create: { organizationId, bookingId, eventId, recipient, ...content, status, createdAt: now() },
    update: {},
  });
  if (message.status !== "PENDING") return;
  if (!canSendMail()) {
    await db().message.update({ where: { eventId }, data: { status } });
  } else if (await isOvertaken(bookingId, serial)) {
    const error = "Given up, since a later message about this booking has been sent.";
    await db().message.update({ where: { eventId }, data: { status: "FAILED", error } });
  } else {
    await deliver(message, sender, lastAttempt);
  }
}
