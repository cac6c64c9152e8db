import { ICalAttendeeStatus, ICalCalendar, ICalCalendarMethod, ICalEventStatus } from "ical-generator";
import { languageOf } from "@/lib/i18n/languages";
import { localeOf, type Locale } from "@/lib/i18n/locale";
import { managePath } from "@/lib/paths";
import { meetingWord } from "@/lib/routing";
import { fullName } from "@/lib/words";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { senderAddress } from "@/server/platform/mail";
import { absoluteUrl } from "@/server/platform/urls";
import { meetingLabelsOf } from "@/server/routing/question";
import { stateOf, type BookingState } from "./booking-events";
import { type BookingRecord, presentBooking } from "./booking-record";
import { isAgreed } from "./meeting-details";

export function localeFor({ language, customer }: BookingRecord): Locale {
  return localeOf(languageOf(language ?? customer?.language) ?? "en");
}

export function serviceNames(booking: BookingRecord, locale: Locale = localeFor(booking)): string {
  return locale.list(booking.services.map((sold) => sold.name));
}

/** The branch's address only for those who are to come there. */
export function placeOf(booking: BookingRecord, { words }: Locale = localeFor(booking)): string {
  const { location, meetingType, videoUrl, meetingPhone, meetingAddress } = presentBooking(booking);
  if (meetingType === "PHYSICAL") return [location.name, location.address].filter(Boolean).join(", ");
  // By itself, so that a calendar can find it on a map.
  if (meetingAddress) return meetingAddress;
  const how = meetingWord(meetingLabelsOf(booking.organization), meetingType, words.meetingTypes);
  return [how, (isAgreed(booking.status) ? videoUrl : null) ?? meetingPhone].filter(Boolean).join(": ");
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

function newCalendar(method: ICalCalendarMethod): ICalCalendar {
  return new ICalCalendar({ prodId: { company: "Tidsrum", product: "Tidsrum" }, method });
}

/** Calendars match a change to its event by UID, and take the highest SEQUENCE as the latest. */
function addEvent(calendar: ICalCalendar, booking: BookingRecord, state: BookingState, organizationName: string) {
  const manageUrl = absoluteUrl(managePath(booking.manageToken));
  const { words, list } = localeFor(booking);
  const lines = [
    `${words.facts.with} ${list(state.resources.map(({ name }) => name))}`,
    `${words.facts.reference} ${booking.reference}`,
  ];
  return calendar.createEvent({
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
}

/** Several at once. Calendars take only one event from an invitation, but all from a file like this. */
export function publishedFile(dates: [BookingRecord, BookingState][], organizationName: string): string {
  const calendar = newCalendar(ICalCalendarMethod.PUBLISH);
  for (const [booking, state] of dates) addEvent(calendar, booking, state, organizationName);
  return `${calendar.toString()}\r\n`;
}

/** For download: the booking as it is now. */
export async function calendarFile(booking: BookingRecord): Promise<string> {
  return publishedFile([[booking, stateOf(booking)]], await organizationNameOf(booking));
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
  const calendar = newCalendar(state.status === "CANCELLED" ? ICalCalendarMethod.CANCEL : ICalCalendarMethod.REQUEST);
  const event = addEvent(calendar, booking, state, organizationName);
  event.organizer({ name: quotable(organizationName), email: senderAddress() });
  event.createAttendee({ name: quotable(fullName(booking)), email, status: ICalAttendeeStatus.ACCEPTED, rsvp: false });
  return `${calendar.toString()}\r\n`;
}
