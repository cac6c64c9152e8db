import { formatMoney } from "@/lib/money";
import { formatInstant, formatSpan, zoneCity } from "@/lib/time/format";
import { listOf } from "@/lib/words";
import type { BookingEventData, BookingState } from "@/server/bookings/booking-events";
import { presentBooking, type BookingRecord } from "@/server/bookings/booking-record";
import { invitationFor, placeOf, serviceNames } from "@/server/bookings/invitation";
import { emailHtml, emailText, type EmailContent } from "@/server/platform/email-layout";

const WORDING = {
  confirmed: { subject: "Confirmed", heading: "Your booking is confirmed", action: "Move or cancel" },
  moved: { subject: "Moved", heading: "Your booking has been moved", action: "Move or cancel" },
  cancelled: { subject: "Cancelled", heading: "Your booking is cancelled", action: "See the booking" },
};

type Occasion = keyof typeof WORDING;

/** Customers hear of a booking from when it is confirmed. */
export function occasionOf(type: string, { status, previous, notify }: BookingEventData): Occasion | null {
  if (notify === false) return null;
  if (type === "booking.cancelled") return previous?.status === "CONFIRMED" ? "cancelled" : null;
  if (status !== "CONFIRMED") return null;
  return type === "booking.rescheduled" ? "moved" : "confirmed";
}

/** Times come from the event, so that each of several quick changes is told as it was. */
export function composeEmail(
  occasion: Occasion,
  record: BookingRecord,
  event: BookingEventData,
  { sender, recipient }: { sender: string; recipient: string },
): { subject: string; text: string; html: string; invitation: string } {
  const { price, seats, manageUrl, reference, cancellationReason } = presentBooking(record);
  const timeZone = record.customerTimeZone ?? record.location.timeZone;
  const when = (state: BookingState) => `${formatSpan(state, timeZone)} (${zoneCity(timeZone)} time)`;
  const facts: [string, string | false | null | undefined][] = [
    ["What", serviceNames(record)],
    ["When", when(event)],
    ["Was", occasion === "moved" && event.previous && when(event.previous)],
    ["Where", placeOf(record)],
    ["With", listOf(event.resources.map(({ name }) => name))],
    ["Seats", seats > 1 && String(seats)],
    ["Price", occasion !== "cancelled" && price && formatMoney(price) + (price.amount > 0 ? ", paid on site" : "")],
    ["Reason", occasion === "cancelled" && cancellationReason],
    ["Reference", reference],
  ];
  const { subject, heading, action } = WORDING[occasion];
  const content: EmailContent = {
    sender,
    heading,
    paragraphs: [`Hello ${record.firstName}, here are the details.`],
    facts: facts.flatMap(([label, value]) => (value ? [[label, value] as [string, string]] : [])),
    action: { label: action, url: manageUrl },
  };
  return {
    subject: `${subject}: ${serviceNames(record)}, ${formatInstant(event.startsAt, timeZone, { width: "short", year: false })}`,
    text: emailText(content),
    html: emailHtml(content),
    invitation: invitationFor(record, event, sender, recipient),
  };
}
