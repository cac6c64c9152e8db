import type { Attendee } from "@/lib/schemas/bookings";
import type { Prisma } from "@/prisma/generated/client";
import type { BookingEventData } from "@/server/bookings/booking-events";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";

export const sendingInclude = {
  customer: true,
  event: { select: { serial: true, data: true } },
  booking: { select: { status: true, startsAt: true, phone: true, attendees: true } },
} satisfies Prisma.MessageInclude;

export type Outgoing = Prisma.MessageGetPayload<{ include: typeof sendingInclude }>;

const toldBy = (event: Outgoing["event"]) => stored<Partial<BookingEventData>>(event?.data ?? {});

/** A retry can come after a later message, and "Confirmed" must not follow "Cancelled". One date does not outdate a series. */
async function isOvertaken({ bookingId, recipient, event }: Outgoing): Promise<boolean> {
  if (!event) return false;
  const later = await db().message.findMany({
    where: { bookingId, recipient, status: "SENT", event: { serial: { gt: event.serial } } },
    select: { event: sendingInclude.event },
  });
  return later.some((one) => !toldBy(event).together || toldBy(one.event).together);
}

/** For one that has waited. Quick changes are each told as they were, so that calendars follow them. */
function isUntrue({ kind, booking, event }: Outgoing): boolean {
  const { startsAt, together } = toldBy(event);
  if (!booking || !startsAt || together || kind === "CANCELLED" || kind === "DECLINED") return false;
  return booking.status === "CANCELLED" || booking.startsAt.toISOString() !== startsAt;
}

/** Where its customer is reached now: a mistyped address is why most messages fail. */
export function presentAddress({ channel, customer, booking, campaignId, recipient }: Outgoing): string {
  return (
    (channel === "EMAIL" ? customer?.email : ((campaignId ? null : booking?.phone) ?? customer?.phone)) ?? recipient
  );
}

/** Why it must no longer be sent, if that is so. */
export async function staleness(message: Outgoing, hasWaited: boolean): Promise<string | undefined> {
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
  if (hasWaited && isUntrue(message)) return "The booking has been moved or cancelled.";
  const isAttending = () =>
    stored<Attendee[]>(booking?.attendees ?? []).some(({ email }) => email === message.recipient);
  if (message.recipientType === "ATTENDEE" && !isAttending()) return "They are no longer on the booking.";
}
