import { ICalAttendeeStatus, ICalCalendar, ICalCalendarMethod, type ICalEvent, ICalEventStatus } from "ical-generator";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { senderAddress } from "@/server/platform/mail";
import { templateFor } from "@/server/templates/effective";
import { renderLine, renderText } from "@/server/templates/render";
import { templateValues } from "@/server/templates/values";
import type { BookingState } from "./booking-events";
import type { BookingRecord } from "./booking-record";
import { type Addressee, customerAddressee, placeOf, type Story, storyOf, tellingOf } from "./telling";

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
async function addEvent(calendar: ICalCalendar, story: Story, to: Addressee): Promise<ICalEvent> {
  const { booking, state } = story;
  const key = { event: "INVITATION", recipient: to.type, channel: "CALENDAR", language: to.language } as const;
  const [{ subject, body }, values] = [
    await templateFor(booking.organizationId, key),
    templateValues(tellingOf(story, to)),
  ];
  return calendar.createEvent({
    id: `${booking.id}@tidsrum`,
    sequence: state.revision,
    stamp: now(),
    start: new Date(state.startsAt),
    end: new Date(state.endsAt),
    status: statusFor(state),
    summary: renderLine(subject, values),
    description: renderText(body, values),
    location: placeOf(booking, to.language),
    url: values.variables["links.manage"] ?? values.action?.url,
  });
}

/** Several at once. Calendars take only one event from an invitation, but all from a file like this. */
export async function publishedFile(dates: Story[], to: Addressee): Promise<string> {
  const calendar = newCalendar(ICalCalendarMethod.PUBLISH);
  for (const story of dates) await addEvent(calendar, story, to);
  return `${calendar.toString()}\r\n`;
}

/** For download: the booking as it is now. */
export async function calendarFile(booking: BookingRecord): Promise<string> {
  return publishedFile([await storyOf(booking)], customerAddressee(booking));
}

/** A name is a quoted parameter, in which calendars agree on no way to escape; a quote would end it early. */
function quotable(name: string): string {
  return name.replaceAll('"', "'").replace(/[\\^]/g, " ");
}

/** For mail: a request to put the event in someone's calendar, or to take it out. */
export async function invitationFor(story: Story, to: Addressee, email: string): Promise<string> {
  const calendar = newCalendar(
    story.state.status === "CANCELLED" ? ICalCalendarMethod.CANCEL : ICalCalendarMethod.REQUEST,
  );
  const event = await addEvent(calendar, story, to);
  event.organizer({ name: quotable(story.organization.name), email: senderAddress() });
  event.createAttendee({ name: quotable(to.name), email, status: ICalAttendeeStatus.ACCEPTED, rsvp: false });
  return `${calendar.toString()}\r\n`;
}
