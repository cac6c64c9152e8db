import { setTimeout as sleep } from "node:timers/promises";
import { LIMITS } from "@/lib/limits";
import type { RemoteCalendar } from "@/lib/schemas/calendars";
import { MINUTE } from "@/lib/time/days";
import type { Prisma } from "@/prisma/generated/client";
import type { BookingEventData, BookingEventType } from "@/server/bookings/booking-events";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { nullIfRefused } from "@/server/platform/errors";
import { enqueue } from "@/server/platform/queue";
import { transaction } from "@/server/platform/transaction";
import { type Connection, talkingTo } from "./access";
import { CalendarFailure, ownRefusal, type Provider } from "./providers/provider";
import { fetchBusy, storeBusy } from "./read-busy";
import { writeEvents } from "./write-events";

export const SYNC_JOB = "sync-calendar";
export const WRITE_JOB = "write-calendar";

export const WRITTEN_EVENTS: BookingEventType[] = [
  "booking.created",
  "booking.confirmed",
  "booking.rescheduled",
  "booking.cancelled",
  "booking.updated",
];

type Queued = Pick<Connection, "id" | "organizationId">;

/** In the organization's own lanes, so that its slow calendars hold up nobody else's. */
export function lanesOf({ id, organizationId }: Queued): { subject: string; lane: string } {
  return { subject: id, lane: organizationId };
}

export function queueWriting(connection: Queued): Promise<void> {
  return enqueue(db(), WRITE_JOB, { id: connection.id }, lanesOf(connection));
}

async function writeAll(connection: Connection, provider: Provider): Promise<void> {
  if (!(await writeEvents(connection, provider))) await queueWriting(connection);
}

export function writeCalendar(id: string): Promise<void> {
  return talkingTo(id, writeAll);
}

/** A failure leaves the busy time as it was last known. */
export async function syncCalendar(id: string, { relists = false } = {}): Promise<void> {
  const nextSyncAt = new Date(now().getTime() + LIMITS.calendars.syncMinutes * MINUTE);
  await db().$executeRaw`UPDATE calendar_connections SET next_sync_at = ${nextSyncAt} WHERE id = ${id}::uuid`;
  await talkingTo(id, async (connection, provider) => {
    if (relists) await db().calendarConnection.update({ where: { id }, data: await described(provider) });
    const reading = fetchBusy(connection, provider).then((fetched) =>
      transaction((tx) => storeBusy(tx, connection, fetched)),
    );
    // A calendar that cannot be read is no reason to keep bookings out of another.
    const failure = await reading.catch(ownRefusal);
    await writeAll(connection, provider);
    if (failure) throw failure;
  });
}

export async function described(provider: Provider): Promise<{ account: string; calendars: RemoteCalendar[] }> {
  const { account, calendars } = await provider.describe();
  if (calendars.length === 0) throw new CalendarFailure("The account has no calendar.");
  const tidy = (text: string) =>
    text
      .replace(/\p{Cc}/gu, " ")
      .slice(0, LIMITS.nameLength)
      .toWellFormed();
  return {
    account: tidy(account),
    calendars: calendars.slice(0, LIMITS.calendars.listed).map((one) => ({ ...one, name: tidy(one.name) })),
  };
}

const SWEEP_BATCH = 1000;

export async function queueDueSyncs(): Promise<void> {
  const due = await db().calendarConnection.findMany({
    where: { nextSyncAt: { lte: now() }, sealedAccess: { not: null }, resource: { archivedAt: null } },
    select: { id: true, organizationId: true },
    orderBy: { nextSyncAt: "asc" },
    take: SWEEP_BATCH,
  });
  for (const one of due) await enqueue(db(), SYNC_JOB, { id: one.id }, { ...lanesOf(one), onlyOnce: one.id });
}

/** Those who had the booking come before those who have it. */
async function writersFor(eventId: string, booking?: Prisma.BookingWhereInput): Promise<Queued[]> {
  const event = await db().event.findUnique({ where: { id: eventId, booking } });
  if (!event) return [];
  const { resources, previous } = stored<BookingEventData>(event.data);
  const ids = [...(previous?.resources ?? []), ...resources].map(({ id }) => id);
  const connections = await db().calendarConnection.findMany({
    where: { resourceId: { in: ids }, writeCalendar: { not: null } },
  });
  return connections.sort((a, b) => ids.indexOf(a.resourceId) - ids.indexOf(b.resourceId));
}

export async function writeAfterEvent(eventId: string): Promise<void> {
  for (const connection of await writersFor(eventId)) await queueWriting(connection);
}

const LINK_WAIT_MS = 8000;

/** Comes before the confirmation, so that it has the link. If the provider fails, the link follows in another message. */
export async function fetchMeetingLink(eventId: string): Promise<void> {
  const online = {
    status: "CONFIRMED",
    videoUrl: null,
    appointment: { meetingType: "ONLINE", videoUrl: null },
  } as const;
  const writing = Promise.all((await writersFor(eventId, online)).map(({ id }) => writeCalendar(id)));
  // The organization's other online bookings wait behind this.
  await Promise.race([writing.catch(nullIfRefused), sleep(LINK_WAIT_MS, undefined, { ref: false })]);
}
