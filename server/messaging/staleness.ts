import type { Prisma } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";

export const sendingInclude = {
  customer: true,
  event: { select: { serial: true } },
  booking: { select: { status: true, startsAt: true } },
} satisfies Prisma.MessageInclude;

export type Outgoing = Prisma.MessageGetPayload<{ include: typeof sendingInclude }>;

/** A retry can come after a later message, and "Confirmed" must not follow "Cancelled". */
async function isOvertaken({ bookingId, recipient, event }: Outgoing): Promise<boolean> {
  if (!event) return false;
  return (
    (await db().message.count({
      where: { bookingId, recipient, status: "SENT", event: { serial: { gt: event.serial } } },
    })) > 0
  );
}

/** Why it must no longer be sent, if that is so. */
export async function staleness(message: Outgoing): Promise<string | undefined> {
  const { kind, booking, customer, expiresAt, unsubscribeToken } = message;
  const hasExpired = expiresAt !== null && expiresAt <= now();
  if (kind === "OFFERED" && (hasExpired || booking?.status !== "HELD")) return "The offer has ended.";
  if (kind === "REMINDER" && hasExpired) return "The booking has begun.";
  if (kind === "REMINDER" && (booking?.status !== "CONFIRMED" || booking.startsAt.getTime() !== expiresAt?.getTime())) {
    return "The booking has been moved or cancelled.";
  }
  if (unsubscribeToken && !customer?.marketingConsentAt) return "They have unsubscribed.";
  if (customer?.channelPreference === "NONE") return "They want no messages.";
  if (await isOvertaken(message)) return "A later message about this booking has been sent.";
}
