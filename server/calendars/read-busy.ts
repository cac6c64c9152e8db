import { LIMITS } from "@/lib/limits";
import { DAY } from "@/lib/time/days";
import type { Span } from "@/server/availability/snapshot";
import { overlap } from "@/server/availability/spans";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import type { Connection } from "./access";
import { withoutOurOwn } from "./marks";
import { CalendarFailure, type Changes, ownRefusal, type Provider, requireFewEvents } from "./providers/provider";

type Cursors = Record<string, { cursor?: string; wholeAt: number } | undefined>;
type Reader = Pick<Connection, "id" | "organizationId" | "resourceId" | "resource" | "readCalendars" | "cursors">;

export interface Fetched {
  window: Span;
  calendars: Map<string, Changes>;
  cursors: Cursors;
  /** Of a calendar that is refused, while others could be read. */
  failure?: CalendarFailure;
}

/** Asks for everything once a day, since a cursor stays with the days that it began with. */
export async function fetchBusy(
  { resource, readCalendars, cursors: kept }: Reader,
  provider: Provider,
): Promise<Fetched> {
  const at = now().getTime();
  const window = { start: at - DAY, end: at + LIMITS.calendars.daysAhead * DAY };
  const timeZone = resource.locations[0]?.location.timeZone ?? "UTC";
  const fetched: Fetched = { window, calendars: new Map(), cursors: { ...stored<Cursors>(kept) } };
  for (const calendar of readCalendars) {
    const { cursor, wholeAt = 0 } = stored<Cursors>(kept)[calendar] ?? {};
    const reading = {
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
    fetched.calendars.set(calendar, { ...changes, busy: await withoutOurOwn(resource, busy) });
    fetched.cursors[calendar] = { cursor: changes.cursor, wholeAt: changes.isWhole ? at : wholeAt };
  }
  if (fetched.failure && fetched.calendars.size === 0) throw fetched.failure;
  return fetched;
}

const LONGEST_WORD = 40;

/** All of a sync at once, so that nobody sees a calendar half emptied. The past stays for the reports. */
export async function storeBusy(
  tx: Database,
  { id: connectionId, organizationId, resourceId, readCalendars }: Reader,
  { window, calendars, cursors, failure }: Fetched,
): Promise<void> {
  const long = new Date(window.start - LIMITS.reportDays * DAY);
  await tx.busyTime.deleteMany({
    where: { connectionId, OR: [{ calendar: { notIn: readCalendars } }, { endsAt: { lt: long } }] },
  });
  for (const [calendar, { isWhole, staleKeys, busy }] of calendars) {
    const outdated = isWhole ? { endsAt: { gt: new Date(window.start) } } : { keys: { hasSome: staleKeys } };
    await tx.busyTime.deleteMany({ where: { connectionId, calendar, ...outdated } });
    await tx.busyTime.createMany({
      data: busy.map(({ start, end, keys, transparency, eventType }) => ({
        ...{ organizationId, connectionId, resourceId, calendar, keys },
        ...{ transparency: transparency.slice(0, LONGEST_WORD), eventType: eventType.slice(0, LONGEST_WORD) },
        // An event may run from the year 1 to the year 9999.
        startsAt: new Date(Math.max(start, long.getTime())),
        endsAt: new Date(Math.min(end, window.end + LIMITS.reportDays * DAY)),
      })),
    });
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
