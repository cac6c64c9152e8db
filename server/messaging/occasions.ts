import type { Notification, RecipientType } from "@/lib/messages";
import { dashboardPath, offerPath } from "@/lib/paths";
import type { ActorStamp } from "@/server/auth/actor";
import { systemScope } from "@/server/auth/scope";
import type { BookingEventData, BookingEventType } from "@/server/bookings/booking-events";
import { type BookingRecord, findBooking } from "@/server/bookings/booking-record";
import { type Story, storyOf } from "@/server/bookings/telling";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { absoluteUrl } from "@/server/platform/urls";
import { stillOpen } from "@/server/waitlist/entry-record";
import { offerPayment } from "@/server/waitlist/offer-view";
import { notify, type Occasion } from "./notify";
import { peopleOf, type Person, staffAmong } from "./people";

export const NOTIFIED_EVENTS: BookingEventType[] = [
  "booking.created",
  "booking.confirmed",
  "booking.requested",
  "booking.rescheduled",
  "booking.cancelled",
  "booking.confirmation_resent",
  "booking.updated",
];

/** People hear of a booking from when it is confirmed, or from when it has been asked for. */
export function notificationFor(
  type: string,
  actor: { type: string },
  { status, previous, notify, hasNews }: BookingEventData,
): Notification | null {
  if (notify === false) return null;
  const wasRequest = previous?.status === "PENDING_APPROVAL";
  if (type === "booking.cancelled") {
    if (!wasRequest) return previous?.status === "CONFIRMED" ? "CANCELLED" : null;
    return actor.type === "CUSTOMER" ? "CANCELLED" : "DECLINED";
  }
  if (hasNews) return status === "CONFIRMED" || status === "PENDING_APPROVAL" ? "CHANGED" : null;
  if (status === "PENDING_APPROVAL") return "REQUESTED";
  if (status !== "CONFIRMED") return null;
  return type === "booking.rescheduled" ? "MOVED" : wasRequest ? "APPROVED" : "CONFIRMED";
}

/** The booking, and the others of its series that changed with it. */
async function datesOf(story: Story): Promise<Story[]> {
  const dates = [story];
  for (const { id, ...state } of story.state.together ?? []) {
    dates.push({ ...story, state, booking: await findBooking(db(), systemScope(story.organization.id), id) });
  }
  return dates;
}

/** Each person gets one message, about the dates that they are on. */
async function tell(dates: Story[], peopleOn: (date: Story) => Promise<Person[]>, occasion: Occasion): Promise<void> {
  const letters = new Map<string, { person: Person; first: Story; others: Story[] }>();
  for (const date of dates) {
    for (const person of await peopleOn(date)) {
      const key = [person.type, person.email, person.phone].join();
      const letter = letters.get(key);
      if (!letter) letters.set(key, { person, first: date, others: [] });
      else if (date !== (letter.others.at(-1) ?? letter.first)) letter.others.push(date);
    }
  }
  for (const { person, first, others } of letters.values()) {
    const together = others.length > 0 ? others.map(({ booking, state }) => ({ ...state, id: booking.id })) : undefined;
    await notify({ ...first, state: { ...first.state, together } }, [person], occasion);
  }
}

/** A move as it is for whoever it takes off the booking: a cancellation. */
async function tellThoseWhoLeft(dates: Story[], occasion: Occasion): Promise<void> {
  const stayOn = new Map(dates.map(({ booking, state }) => [booking.id, state.resources.map(({ id }) => id)]));
  const ended = dates.flatMap(({ state: { previous, revision }, ...date }) =>
    previous ? { ...date, state: { ...previous, status: "CANCELLED" as const, revision, previous } } : [],
  );
  const whoLeft = (date: Story) =>
    staffAmong(
      date.state.resources.filter(({ id }) => !stayOn.get(date.booking.id)?.includes(id)),
      date,
    );
  await tell(ended, whoLeft, { ...occasion, kind: "CANCELLED", key: `${occasion.key} left` });
}

/** One message tells of a whole series, and belongs to its first date. */
async function hasBeenTold({ id, seriesId, organizationId }: BookingRecord): Promise<boolean> {
  const booking = seriesId ? { organizationId, seriesId } : { id };
  return (await db().message.findFirst({ where: { organizationId, booking }, select: { id: true } })) !== null;
}

export async function notifyOfEvent(eventId: string): Promise<void> {
  const event = await db().event.findUniqueOrThrow({ where: { id: eventId } });
  const state = stored<BookingEventData>(event.data);
  const actor = stored<ActorStamp>(event.actor);
  const kind = notificationFor(event.type, actor, state);
  if (!event.bookingId || !kind || (event.type === "booking.updated" && !state.addedAttendees && !state.hasNews))
    return;
  const story = await storyOf(await findBooking(db(), systemScope(event.organizationId), event.bookingId), state);
  const occasion = { kind, eventId, key: eventId };
  const only = async (wanted: RecipientType) => (await peopleOf(story)).filter(({ type }) => type === wanted);

  if (event.type === "booking.confirmation_resent") {
    const byEmail = (await only("CUSTOMER")).map((one) => ({ ...one, channelPreference: "EMAIL" as const }));
    return notify(story, byEmail, { ...occasion, isAskedFor: true });
  }
  if (state.addedAttendees) {
    const added = (await only("ATTENDEE")).filter((_, place) => state.addedAttendees?.includes(place));
    const first = notificationFor(event.type, actor, { ...state, hasNews: false });
    // They have the same key as the others' message, and so get only this one.
    if (first && story.booking.startsAt > now()) await notify(story, added, { ...occasion, kind: first });
    if (!state.hasNews) return;
  }
  // A program that books in silence, and writes to its customers itself, goes on in silence unless it asks.
  if (kind === "CHANGED" && !state.notify && !(await hasBeenTold(story.booking))) return;
  const dates = await datesOf(story);
  await tell(dates, peopleOf, occasion);
  if (kind === "MOVED") await tellThoseWhoLeft(dates, occasion);
}

export async function notifyOfOffer(eventId: string): Promise<void> {
  const event = await db().event.findUniqueOrThrow({ where: { id: eventId } });
  const { entryId, holdId } = stored<{ entryId: string; holdId: string }>(event.data);
  const entry = await db().waitlistEntry.findFirst({
    where: { id: entryId, bookingId: holdId, ...stillOpen(["OFFERED"]) },
    include: { customer: true },
  });
  if (!entry?.offerToken) return;
  const { customer, lapsesAt } = entry;
  const hold = await findBooking(db(), systemScope(event.organizationId), holdId);
  const { id: customerId, firstName, lastName } = customer;
  const story = await storyOf({ ...hold, customerId, customer, firstName, lastName, language: entry.language });
  await notify(story, await peopleOf(story), {
    ...{ kind: "OFFERED", eventId, key: eventId, expiresAt: lapsesAt },
    visit: {
      offer: { url: absoluteUrl(offerPath(entry.offerToken)), until: lapsesAt.toISOString() },
      manageUrl: undefined,
      ...(await offerPayment(systemScope(event.organizationId), hold, customerId)),
      dashboardUrl: absoluteUrl(dashboardPath(story.organization.slug, "waitlist")),
    },
  });
}
