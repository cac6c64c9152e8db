import { languageOf } from "@/lib/i18n/languages";
import type { Reachable } from "@/lib/messages";
import { presentBooking } from "@/server/bookings/booking-record";
import { type Addressee, customerAddressee, type Story } from "@/server/bookings/telling";
import { db } from "@/server/platform/database";
import { placedInclude } from "@/server/routing/pools";
import { zoneOfRemote } from "@/server/schedules/staffing";

export type Person = Addressee &
  Reachable & {
    /** Their bookings are written into it, so an invitation would make a second event. */ hasCalendar?: boolean;
  };

export async function staffAmong(resources: { id: string }[], { booking }: Story): Promise<Person[]> {
  const staff = await db().resource.findMany({
    where: { id: { in: resources.map(({ id }) => id) }, kind: "STAFF", archivedAt: null },
    include: {
      ...placedInclude,
      calendarConnections: {
        where: { writeCalendar: { not: null }, sealedAccess: { not: null } },
        select: { id: true },
      },
    },
    orderBy: { id: "asc" },
  });
  // An invitation that was mailed before the calendar was connected must still be kept up to date.
  const where = { bookingId: booking.id, recipientType: "STAFF", invitation: { not: "" } } as const;
  const invited = staff.some((one) => one.calendarConnections.length > 0)
    ? await db().message.findMany({ where, select: { recipient: true } })
    : [];
  return staff.map((one) => ({
    ...one,
    type: "STAFF",
    hasCalendar: one.calendarConnections.length > 0 && !invited.some(({ recipient }) => recipient === one.email),
    language: languageOf(one.language) ?? "en",
    timeZone: zoneOfRemote(one, booking.location),
  }));
}

/** The customer comes first, so that an address which is on it twice gets their message. */
export async function peopleOf(story: Story): Promise<Person[]> {
  const { booking, state, organization } = story;
  const { contact, attendees, routing } = presentBooking(booking);
  const customer = customerAddressee(booking);
  const team = { type: "STAFF", name: organization.name, language: "en", timeZone: booking.location.timeZone } as const;
  return [
    ...(contact ? [{ ...customer, ...contact, channelPreference: booking.customer?.channelPreference }] : []),
    ...(await staffAmong(state.resources, story)),
    ...(routing?.teamEmail ? [{ ...team, email: routing.teamEmail }] : []),
    ...attendees.map(({ name, email }) => ({ ...customer, type: "ATTENDEE" as const, name, email })),
  ];
}
