import { ICalCalendar, ICalCalendarMethod, ICalEventStatus, ICalAttendeeStatus } from "ical-generator";
import { managePath } from "@/lib/paths";
import { fullName, listOf } from "@/lib/words";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { senderAddress } from "@/server/platform/mail";
import { absoluteUrl } from "@/server/platform/urls";
import { stateOf, type BookingState } from "./booking-events";
import type { BookingRecord } from "./booking-record";

export function serviceNames(booking: BookingRecord): string {
  return listOf(booking.services.map((sold) => sold.name));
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
  const lines = [`With ${listOf(state.resources.map(({ name }) => name))}`, `Reference ${booking.reference}`];
  const event = calendar.createEvent({
    id: `${booking.id}@tidsrum`,
    sequence: state.revision,
    stamp: now(),
    start: new Date(state.startsAt),
    end: new Date(state.endsAt),
    status: statusFor(state),
    summary: `${serviceNames(booking)} – ${organizationName}`,
    description: [...lines, `Move or cancel: ${manageUrl}`].join("\n"),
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
