import type { Notification } from "@/lib/messages";
import { bookingInclude } from "@/server/bookings/booking-record";
import { invitationFor, publishedFile } from "@/server/bookings/invitation";
import { type Story, tellingOf } from "@/server/bookings/telling";
import { db } from "@/server/platform/database";
import { templateFor } from "@/server/templates/effective";
import { templateValues, type ToldVisit } from "@/server/templates/values";
import { addressesOf, isMuted } from "./addresses";
import { getChannels } from "./channels";
import { compose, frameOf } from "./compose";
import type { Person } from "./people";
import { type Draft, post } from "./post";

export interface Occasion {
  kind: Notification;
  /** Each address gets one message for it. */
  key: string;
  eventId?: string;
  expiresAt?: Date;
  visit?: Partial<ToldVisit>;
  isAskedFor?: boolean;
}

const CHANGES_CALENDAR: Notification[] = ["CONFIRMED", "APPROVED", "MOVED", "CHANGED", "CANCELLED"];

/** A calendar gets a booking once it is confirmed, and so has nothing to take out before then. */
function isForCalendar({ booking, state, portal }: Story, { type, hasCalendar }: Person, kind: Notification): boolean {
  if (!CHANGES_CALENDAR.includes(kind) || (kind === "CANCELLED" ? state.previous : state)?.status !== "CONFIRMED")
    return false;
  // A teacher would get the class once for each seat.
  return type === "STAFF" ? booking.appointment.capacity === 1 && !hasCalendar : portal?.sendsInvitation !== false;
}

async function calendarPart(story: Story, to: Person, email: string): Promise<string> {
  if (!story.state.together) return invitationFor(story, to, email);
  const states = new Map(story.state.together.map((state) => [state.id, state]));
  const others = await db().booking.findMany({
    where: { id: { in: [...states.keys()] } },
    include: bookingInclude,
    orderBy: { startsAt: "asc" },
  });
  return publishedFile(
    [story, ...others.map((booking) => ({ ...story, booking, state: states.get(booking.id) ?? story.state }))],
    to,
  );
}

/** Writes to each of them, on the channels that they and the organization allow. */
export async function notify(
  story: Story,
  people: Person[],
  { kind, key, visit, isAskedFor, ...occasion }: Occasion,
): Promise<void> {
  const { booking, organization } = story;
  const organizationId = organization.id;
  const delivery = { organization, kind, isAskedFor };
  const told = people.filter(({ type, email, phone }) => (email ?? phone) && !isMuted(type, delivery));
  if (told.length === 0) return;
  // Without a mail server the outbox is the only copy, so email is written all the same.
  const { open: working } = await getChannels({ organizationId });
  const open = organization.sendsEmail ? [...working, "EMAIL" as const] : working;
  const frame = await frameOf(organization, booking.portalId);
  const drafts: Draft[] = [];
  for (const to of told) {
    for (const { channel, address } of addressesOf(to, { ...delivery, open })) {
      const hasCalendarFile = channel === "EMAIL" && isForCalendar(story, to, kind);
      const template = await templateFor(organizationId, {
        event: kind,
        recipient: to.type,
        channel,
        language: to.language,
      });
      const values = templateValues({ ...tellingOf(story, to, { ...visit, hasCalendarFile }), event: kind });
      // Staff are reminded of a class once, not for each seat.
      const about = to.type === "STAFF" && !occasion.eventId ? key.replace(booking.id, booking.appointmentId) : key;
      drafts.push({
        ...{
          ...occasion,
          organizationId,
          kind,
          channel,
          recipient: address,
          recipientType: to.type,
          key: `${about} ${address}`,
        },
        ...compose(channel, template, values, { ...frame, language: to.language }),
        bookingId: booking.id,
        customerId: to.type === "CUSTOMER" ? booking.customerId : null,
        invitation: hasCalendarFile ? await calendarPart(story, to, address) : "",
      });
    }
  }
  await post(drafts);
}
