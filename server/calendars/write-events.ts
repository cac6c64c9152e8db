import { LIMITS } from "@/lib/limits";
import { DAY, HOUR, MINUTE } from "@/lib/time/days";
import type { CalendarEvent, Prisma } from "@/prisma/generated/client";
import { systemScope } from "@/server/auth/scope";
import { recordBookingEvent } from "@/server/bookings/booking-events";
import { lockBookings } from "@/server/bookings/booking-record";
import { recordChangedDetails } from "@/server/bookings/changed-details";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { hashToken } from "@/server/platform/secrets";
import { transaction } from "@/server/platform/transaction";
import type { Connection } from "./access";
import { agendaOf, type Entry } from "./agenda";
import { markOf } from "./marks";
import { type Correction, reportCorrections } from "./outside-changes";
import { type CalendarFailure, ownRefusal, type Provider, type Writer, type Written } from "./providers/provider";

const WRITES_AT_ONCE = 100;
const LINK_PATIENCE = HOUR;

const fingerprintOf = ({ title, location, start, end, wantsLink }: Entry) =>
  hashToken(JSON.stringify([title, location, start, end, wantsLink]));

/** Those who have had their confirmation without it are told of it. Either event also takes the link to a CRM. */
function giveLink(
  { organizationId }: Connection,
  { appointmentId, bookingIds }: Entry,
  videoUrl: string,
): Promise<void> {
  return transaction(async (tx) => {
    const { count } = await tx.appointment.updateMany({
      where: { id: appointmentId, videoUrl: null },
      data: { videoUrl },
    });
    if (count === 0) return;
    const [scope, confirmed] = [systemScope(organizationId), { id: { in: bookingIds }, status: "CONFIRMED" as const }];
    const told = {
      messages: { some: { recipientType: "CUSTOMER", kind: { in: ["CONFIRMED", "APPROVED", "MOVED", "CHANGED"] } } },
    } satisfies Prisma.BookingWhereInput;
    for (const booking of await lockBookings(tx, { ...confirmed, ...told }))
      await recordChangedDetails(tx, scope, booking);
    for (const booking of await lockBookings(tx, { ...confirmed, NOT: told, crmRuns: { some: {} } }))
      await recordBookingEvent(tx, scope, "booking.updated", booking);
  });
}

async function write(
  connection: Connection,
  writer: Writer,
  calendar: string,
  entry: Entry,
  earlier?: CalendarEvent,
): Promise<void> {
  const { id: connectionId, organizationId, resourceId } = connection;
  const {
    appointmentId,
    bookingIds: [bookingId],
  } = entry;
  const links = { appointmentId, bookingId, startsAt: new Date(entry.start), endsAt: new Date(entry.end) };
  const row =
    earlier ??
    (await db().calendarEvent.create({ data: { ...links, organizationId, connectionId, calendar, createdAt: now() } }));
  const event = { ...entry, mark: markOf(resourceId, row.id) };

  let written: Written = row.remoteId ? { remoteId: row.remoteId } : await writer.create(calendar, event);
  // A repeated creation may give back the event as it was first asked for.
  if (earlier) {
    const updated = await writer.update(calendar, written.remoteId, event);
    if (!updated)
      return db()
        .calendarEvent.delete({ where: { id: row.id } })
        .then(() => write(connection, writer, calendar, entry));
    written = updated;
  }
  const videoUrl = entry.wantsLink && /^https:\/\//.test(written.videoUrl ?? "") ? written.videoUrl : undefined;
  if (videoUrl) await giveLink(connection, entry, videoUrl);
  const awaitsLink =
    entry.wantsLink &&
    !videoUrl &&
    connection.provider !== "CALDAV" &&
    now().getTime() - row.createdAt.getTime() < LINK_PATIENCE;
  const fingerprint = awaitsLink
    ? null
    : fingerprintOf(videoUrl ? { ...entry, location: videoUrl, wantsLink: false } : entry);
  await db().calendarEvent.update({
    where: { id: row.id },
    data: { ...links, remoteId: written.remoteId, fingerprint, videoUrl, outsideChange: null },
  });
}

async function remove(
  { resourceId, writeCalendar }: Connection,
  writer: Writer,
  { id, calendar, remoteId, endsAt, videoUrl, bookingId }: CalendarEvent,
): Promise<void> {
  // Where the answer to its creation was lost, asking again is the way to learn its id.
  const blank = {
    mark: markOf(resourceId, id),
    title: "",
    description: "",
    location: "",
    wantsLink: false,
    start: endsAt.getTime() - MINUTE,
    end: endsAt.getTime(),
  };
  const removing = async () => writer.remove(calendar, remoteId ?? (await writer.create(calendar, blank)).remoteId);
  // A calendar that was given up may have been so because it can no longer be written to.
  await (calendar === writeCalendar ? removing() : removing().catch(ownRefusal));
  // A meeting that has passed to a colleague gets a link of theirs, where they can make one.
  const makesLinks = {
    calendarConnections: {
      some: { provider: { not: "CALDAV" }, writeCalendar: { not: null }, sealedAccess: { not: null } },
    },
  } as const;
  const passedOn = {
    videoUrl,
    bookings: { some: { id: bookingId } },
    claims: { none: { resourceId }, some: { position: 0, resource: makesLinks } },
  };
  if (videoUrl) await db().appointment.updateMany({ where: passedOn, data: { videoUrl: null } });
  await db().calendarEvent.delete({ where: { id } });
}

/**
 * Makes the calendar show what is booked now. It compares rather than follows events, so whatever was missed, such as an
 * import or an outage, is put right the next time. Gives false where there is more to do.
 */
export async function writeEvents(connection: Connection, { writer }: Provider): Promise<boolean> {
  const { id: connectionId, resourceId, organization, writeCalendar: calendar } = connection;
  if (!writer) return true;
  const since = new Date(now().getTime() - DAY);
  await db().calendarEvent.deleteMany({
    where: { connectionId, endsAt: { lte: new Date(since.getTime() - LIMITS.rangeDays * DAY) } },
  });
  const rows = new Set(await db().calendarEvent.findMany({ where: { connectionId } }));
  const entries = calendar ? await agendaOf(resourceId, organization.slug, since) : [];

  const matched = new Map<Entry, CalendarEvent>();
  const ways = [
    (row: CalendarEvent, entry: Entry) => row.appointmentId === entry.appointmentId,
    (row: CalendarEvent, entry: Entry) => entry.bookingIds.includes(row.bookingId),
  ];
  for (const fits of ways) {
    for (const entry of entries.filter((one) => !matched.has(one))) {
      const row = [...rows].find((one) => one.calendar === calendar && fits(one, entry));
      if (row && rows.delete(row)) matched.set(entry, row);
    }
  }
  const isWritten = (entry: Entry, row?: CalendarEvent) =>
    row?.fingerprint === fingerprintOf(entry) && row.appointmentId === entry.appointmentId;
  const removals = [...rows].filter(({ endsAt }) => endsAt > since).map((row) => () => remove(connection, writer, row));
  // Whoever waits for a link comes first.
  const changed = entries
    .filter((entry) => !isWritten(entry, matched.get(entry)) || matched.get(entry)?.outsideChange)
    .sort((a, b) => Number(b.wantsLink) - Number(a.wantsLink));
  const corrections: Correction[] = [];
  const writings = changed.map((entry) => async () => {
    const row = matched.get(entry);
    await write(connection, writer, calendar ?? "", entry, row);
    // Where the booking has changed too, the difference may be a write of ours whose answer was lost.
    if (row?.outsideChange && isWritten(entry, row))
      corrections.push({ start: entry.start, change: row.outsideChange });
  });
  const steps = [...removals, ...writings];
  // CalDAV's cursor is a digest, which would be the same again if someone undid these steps.
  if (steps.length > 0 && connection.provider === "CALDAV")
    await db().$executeRaw`UPDATE calendar_connections SET cursors = '{}' WHERE id = ${connectionId}::uuid`;

  // One event that is refused must not keep the others out.
  let refusal: CalendarFailure | undefined;
  try {
    for (const step of steps.slice(0, WRITES_AT_ONCE)) refusal = (await step().catch(ownRefusal)) ?? refusal;
  } finally {
    await reportCorrections(connection, corrections);
  }
  if (refusal) throw refusal;
  return steps.length <= WRITES_AT_ONCE;
}
