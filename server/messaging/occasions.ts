import type { Notification } from "@/lib/messages";
import { dashboardPath, offerPath } from "@/lib/paths";
import type { Event } from "@/prisma/generated/client";
import type { ActorStamp } from "@/server/auth/actor";
import { systemScope } from "@/server/auth/scope";
import type { BookingEventData, BookingEventType } from "@/server/bookings/booking-events";
import { findBooking } from "@/server/bookings/booking-record";
import { type Story, storyOf } from "@/server/bookings/telling";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { absoluteUrl } from "@/server/platform/urls";
import { stillOpen } from "@/server/waitlist/entry-record";
import { notify } from "./notify";
import { peopleOf, type Person, staffAmong } from "./people";

export const NOTIFIED_EVENTS: BookingEventType[] = [
  "booking.created",
  "booking.confirmed",
  "booking.rescheduled",
  "booking.cancelled",
  "booking.confirmation_resent",
  "booking.updated",
];

/** People hear of a booking from when it is confirmed, or from when it has been asked for. */
function occasionOf({ type, actor }: Event, { status, previous, notify }: BookingEventData): Notification | null {
  if (notify === false) return null;
  const wasRequest = previous?.status === "PENDING_APPROVAL";
  if (type === "booking.cancelled") {
    if (!wasRequest) return previous?.status === "CONFIRMED" ? "CANCELLED" : null;
    return stored<ActorStamp>(actor).type === "CUSTOMER" ? "CANCELLED" : "DECLINED";
  }
  if (status === "PENDING_APPROVAL") return "REQUESTED";
  if (status !== "CONFIRMED") return null;
  return type === "booking.rescheduled" ? "MOVED" : wasRequest ? "APPROVED" : "CONFIRMED";
}

/** Attendees who have been added since the others were told. */
async function newcomersAmong(people: Person[], { booking }: Story): Promise<Person[]> {
  const told = await db().message.findMany({ where: { bookingId: booking.id }, select: { recipient: true } });
  if (told.length === 0 || booking.startsAt <= now()) return [];
  return people.filter(({ type, email }) => type === "ATTENDEE" && !told.some(({ recipient }) => recipient === email));
}

export async function notifyOfEvent(eventId: string): Promise<void> {
  const event = await db().event.findUniqueOrThrow({ where: { id: eventId } });
  const state = stored<BookingEventData>(event.data);
  const kind = occasionOf(event, state);
  if (!event.bookingId || !kind) return;
  const story = await storyOf(await findBooking(db(), systemScope(event.organizationId), event.bookingId), state);
  const occasion = { kind, eventId, key: eventId };
  let people = await peopleOf(story);
  if (event.type === "booking.confirmation_resent") people = people.filter(({ type }) => type === "CUSTOMER");
  if (event.type === "booking.updated") people = await newcomersAmong(people, story);
  await notify(story, people, occasion);

  if (kind !== "MOVED" || !state.previous) return;
  // For whoever a move takes off it, the booking is cancelled.
  const left = state.previous.resources.filter(({ id }) => !state.resources.some((stays) => stays.id === id));
  const ended = { ...state.previous, status: "CANCELLED" as const, revision: state.revision, previous: state.previous };
  await notify({ ...story, state: ended }, await staffAmong(left, story), { ...occasion, kind: "CANCELLED" });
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
      dashboardUrl: absoluteUrl(dashboardPath(story.organization.slug, "waitlist")),
    },
  });
}
