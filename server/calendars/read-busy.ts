import { LIMITS } from "@/lib/limits";
import { DAY } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import type { Span } from "@/server/availability/snapshot";
import { overlap } from "@/server/availability/spans";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { inBatches } from "@/server/platform/parsing/parser";
import { type Connection, zoneOf } from "./access";
import { markOf, withoutOurOwn } from "./marks";
import { noteOutsideChanges } from "./outside-changes";
import {
  type Busy,
  CalendarFailure,
  type Changes,
  ownRefusal,
  type Provider,
  requireFewEvents,
} from "./providers/provider";

type Cursors = Record<string, { cursor?: string; wholeAt: number } | undefined>;
type Reader = Pick<
  Connection,
  "id" | "organizationId" | "resourceId" | "resource" | "readCalendars" | "writeCalendar" | "cursors"
>;

export interface Fetched {
  window: Span;
  calendars: Map<string, Changes & { blocking: Busy[] }>;
  cursors: Cursors;
  /** Of a calendar that is refused, while others could be read. */
  failure?: CalendarFailure;
}

/**
 * Asks for everything once a day, since a cursor stays with the days that it began with. The calendar that is written to
 * is read even if it does not block, to see what has become of our events.
 */
export async function fetchBusy(
  { organizationId, resource, readCalendars, writeCalendar, cursors: kept }: Reader,
  provider: Provider,
): Promise<Fetched> {
  const at = now().getTime();
  const window = { start: at - DAY, end: at + LIMITS.calendars.daysAhead * DAY };
  const timeZone = zoneOf({ resource });
  const fetched: Fetched = { window, calendars: new Map(), cursors: { ...stored<Cursors>(kept) } };
  for (const calendar of new Set(writeCalendar ? [...readCalendars, writeCalendar] : readCalendars)) {
    const { cursor, wholeAt = 0 } = stored<Cursors>(kept)[calendar] ?? {};
    const reading = {
      organizationId,
      ownMark: markOf(resource.id),
      window,
      timeZone,
      addresses: resource.email ? [resource.email] : [],
      cursor: at - wholeAt < DAY ? cursor : undefined,
    };
    const changes = await provider.read(calendar, reading).catch(ownRefusal);
    if (changes instanceof CalendarFailure) {
      fetched.failure = changes;
      continue;
    }
    const busy = changes.busy.filter((one) => one.end > one.start && overlap(one, window) > 0);
    requireFewEvents(busy.length);
    const blocking = readCalendars.includes(calendar) && busy.length > 0 ? await withoutOurOwn(resource, busy) : [];
    fetched.calendars.set(calendar, { ...changes, blocking });
    fetched.cursors[calendar] = { cursor: changes.cursor, wholeAt: changes.isWhole ? at : wholeAt };
  }
  if (fetched.failure && fetched.calendars.size === 0) throw fetched.failure;
  return fetched;
}

const LONGEST_WORD = 40;
const ROWS_AT_ONCE = 1000;

/** All of a sync at once, so that nobody sees a calendar half emptied. The past stays for the reports. */
export async function storeBusy(
  tx: Database,
  connection: Reader,
  { window, calendars, cursors, failure }: Fetched,
): Promise<void> {
  const { id: connectionId, organizationId, resourceId, readCalendars, writeCalendar } = connection;
  const long = new Date(window.start - LIMITS.reportDays * DAY);
  await tx.busyTime.deleteMany({
    where: { connectionId, OR: [{ calendar: { notIn: readCalendars } }, { endsAt: { lt: long } }] },
  });
  for (const [calendar, changes] of calendars) {
    const { isWhole, staleKeys, blocking } = changes;
    if (calendar === writeCalendar) await noteOutsideChanges(tx, connection, calendar, window, changes);
    const outdated = isWhole ? { endsAt: { gt: new Date(window.start) } } : { keys: { hasSome: staleKeys } };
    if (isWhole || staleKeys.length > 0)
      await tx.busyTime.deleteMany({ where: { connectionId, calendar, ...outdated } });
    for (const batch of inBatches(blocking, ROWS_AT_ONCE)) {
      const rows = batch.map(({ start, end, keys, transparency, eventType }) => ({
        keys,
        transparency: transparency.slice(0, LONGEST_WORD).toWellFormed(),
        event_type: eventType.slice(0, LONGEST_WORD).toWellFormed(),
        // An event may run from the year 1 to the year 9999.
        starts_at: toIso(Math.max(start, long.getTime())),
        ends_at: toIso(Math.min(end, window.end + LIMITS.reportDays * DAY)),
      }));
      // Prisma's own `createMany` would hold the serving thread for seconds.
      await tx.$executeRaw`
        INSERT INTO busy_times (id, organization_id, connection_id, resource_id, calendar, keys, transparency, event_type, starts_at, ends_at)
        SELECT gen_random_uuid(), ${organizationId}::uuid, ${connectionId}::uuid, ${resourceId}::uuid, ${calendar},
          keys, transparency, event_type, starts_at, ends_at
        FROM json_populate_recordset(NULL::busy_times, ${JSON.stringify(rows)}::text::json)`;
    }
  }
  await tx.calendarConnection.update({
    where: { id: connectionId },
    data: {
      cursors,
      syncedAt: now(),
      error: failure ? `One of the calendars cannot be read. ${failure.message}` : null,
    },
  });
}
