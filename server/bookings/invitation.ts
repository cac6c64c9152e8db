import { ICalAttendeeStatus, ICalCalendar, ICalCalendarMethod, ICalEventStatus } from "ical-generator";
import { languageOf } from "@/lib/i18n/languages";
import { localeOf, type Locale } from "@/lib/i18n/locale";
import { managePath } from "@/lib/paths";
import { fullName } from "@/lib/words";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { senderAddress } from "@/server/platform/mail";
import { absoluteUrl } from "@/server/platform/urls";
import { stateOf, type BookingState } from "./booking-events";
import type { BookingRecord } from "./booking-record";

export function localeFor({ language, customer }: BookingRecord): Locale {
  return localeOf(languageOf(language ?? customer?.language) ?? "en");
}

export function serviceNames(booking: BookingRecord, locale: Locale = localeFor(booking)): string {
  return locale.list(booking.services.map((sold) => sold.name));
}

export function placeOf({ location }: BookingRecord): string {
  return [location.name, location.address].filter(Boolean).join(", ");
}

export async function organizationNameOf({ organizationId }: BookingRecord): Promise<string> {
  return (await db().organization.findUniqueOrThrow({ where: { id: organizationId } })).name;
}

function statusFor({ status }: BookingState): ICalEventStatus {
  if (status === "CANCELLED" || status === "EXPIRED") return ICalEventStatus.CANCELLED;
  return ["HELD", "RESERVED", "PENDING_PAYMENT", "PENDING_APPROVAL"].includes(status)
    ? ICalEventStatus.TENTATIVE
    : ICalEventStatus.CONFIRMED;
}

/** Calendars match a change to its event by UID, and take the highest SEQUENCE as the latest. */
function calendarOf(booking: BookingRecord, state: BookingState, organizationName: string) {
  const manageUrl = absoluteUrl(managePath(booking.manageToken));
  const calendar = new ICalCalendar({ prodId: { company: "Tidsrum", product: "Tidsrum" } });
  const { words, list } = localeFor(booking);
  const lines = [
    `${words.facts.with} ${list(state.resources.map(({ name }) => name))}`,
    `${words.facts.reference} ${booking.reference}`,
  ];
  const event = calendar.createEvent({
    id: `${booking.id}@tidsrum`,
    sequence: state.revision,
    stamp: now(),
    start: new Date(state.startsAt),
    end: new Date(state.endsAt),
    status: statusFor(state),
    summary: `${serviceNames(booking)} – ${organizationName}`,
    description: [...lines, `${words.mail.moveOrCancel}: ${manageUrl}`].join("\n"),
    location: placeOf(booking),
    url: manageUrl,
  });
  return { calendar, event };
}

/** For download: the booking as it is now. */
export async function calendarFile(booking: BookingRecord): Promise<string> {
  const { calendar } = calendarOf(booking, stateOf(booking), await organizationNameOf(booking));
  return `${calendar.method(ICalCalendarMethod.PUBLISH).toString()}\r\n`;
}

/** A name is a quoted parameter, in which calendars agree on no way to escape; a quote would end it early. */
function quotable(name: string): string {
  return name.replaceAll('"', "'").replace(/[\\^]/g, " ");
}

/** For mail: a request to put the event in the customer's calendar, or to take it out. */
export function invitationFor(
  booking: BookingRecord,
  state: BookingState,
  organizationName: string,
  email: string,
): string {
  const { calendar, event } = calendarOf(booking, state, organizationName);
  event.organizer({ name: quotable(organizationName), email: senderAddress() });
  event.createAttendee({ name: quotable(fullName(booking)), email, status: ICalAttendeeStatus.ACCEPTED, rsvp: false });
  const method = state.status === "CANCELLED" ? ICalCalendarMethod.CANCEL : ICalCalendarMethod.REQUEST;
  return `${calendar.method(method).toString()}\r\n`;
}
