import { managePath } from "@/lib/paths";
import type { Event } from "@/prisma/generated/client";
import type { ActorStamp } from "@/server/auth/actor";
import { systemScope } from "@/server/auth/scope";
import type { BookingEventData, BookingEventType } from "@/server/bookings/booking-events";
import { bookingInclude, type BookingRecord, findBooking } from "@/server/bookings/booking-record";
import { portalOfBooking } from "@/server/bookings/customer-view";
import { invitationFor, localeFor, organizationNameOf, publishedFile } from "@/server/bookings/invitation";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { composeEmail, type Occasion } from "./compose";
import { type Attempt, deliver } from "./deliver";

export const NOTIFIED_EVENTS: BookingEventType[] = [
  "booking.created",
  "booking.confirmed",
  "booking.rescheduled",
  "booking.cancelled",
  "booking.confirmation_resent",
];

/** Customers hear of a booking from when it is confirmed, or from when they have asked for it. */
function occasionOf({ type, actor }: Event, { status, previous, notify }: BookingEventData): Occasion | null {
  if (notify === false) return null;
  if (type === "booking.cancelled") {
    if (previous?.status !== "PENDING_APPROVAL") return previous?.status === "CONFIRMED" ? "cancelled" : null;
    return stored<ActorStamp>(actor).type === "CUSTOMER" ? "cancelled" : "declined";
  }
  if (status === "PENDING_APPROVAL") return "requested";
  if (status !== "CONFIRMED") return null;
  return type === "booking.rescheduled" ? "moved" : "confirmed";
}

async function calendarPart(
  booking: BookingRecord,
  event: BookingEventData,
  sender: string,
  recipient: string,
): Promise<string> {
  if (!event.together) return invitationFor(booking, event, sender, recipient);
  const states = new Map(event.together.map((state) => [state.id, state]));
  const others = await db().booking.findMany({
    where: { id: { in: [...states.keys()] } },
    include: bookingInclude,
    orderBy: { startsAt: "asc" },
  });
  return publishedFile(
    [booking, ...others].map((one) => [one, states.get(one.id) ?? event]),
    sender,
  );
}

export async function notifyCustomer(eventId: string, attempt: Attempt): Promise<void> {
  const row = await db().event.findUniqueOrThrow({ where: { id: eventId } });
  const event = stored<BookingEventData>(row.data);
  const occasion = occasionOf(row, event);
  if (!row.bookingId || !occasion) return;
  const booking = await findBooking(db(), systemScope(row.organizationId), row.bookingId);
  const recipient = booking.customer?.email;
  if (!recipient) return;

  const [sender, portal, locale] = [
    await organizationNameOf(booking),
    await portalOfBooking(booking),
    localeFor(booking),
  ];
  const { mail } = locale.words;
  const isOver = occasion === "cancelled" || occasion === "declined";
  const action = { label: isOver ? mail.seeBooking : mail.moveOrCancel, path: managePath(booking.manageToken) };
  // A calendar gets a booking once it is confirmed, and so has nothing to take out before then.
  const isInCalendar = (isOver ? event.previous : event)?.status === "CONFIRMED" && portal?.sendsInvitation !== false;
  const aboutFile = isInCalendar && event.together ? [isOver ? mail.removeDates : mail.importDates] : [];
  const paragraphs = [mail.greeting(booking.firstName ?? ""), ...aboutFile];
  const email = composeEmail({ occasion, booking, event, portal, sender, locale, paragraphs, action });
  const invitation = isInCalendar ? await calendarPart(booking, event, sender, recipient) : undefined;
  await deliver(row, { bookingId: booking.id, recipient, ...email, invitation }, attempt);
}
