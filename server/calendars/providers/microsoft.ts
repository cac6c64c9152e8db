import * as z from "zod";
import { toDay } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import { Zone } from "@/lib/time/zones";
import { config } from "@/server/platform/config";
import { everyPage, isGone, readAs, requireOk } from "./http";
import type { Call } from "./oauth";
import {
  type Busy,
  CalendarFailure,
  type Changes,
  changesOf,
  type Outgoing,
  type Provider,
  type Reading,
  requireFewEvents,
  type Written,
} from "./provider";

const time = z.object({ dateTime: z.string().regex(/^\d{4}-\d\d-\d\dT[\d:.]+$/) });
const traits = z.object({
  showAs: z.string().nullish(),
  isAllDay: z.boolean().nullish(),
  isCancelled: z.boolean().nullish(),
  responseStatus: z.object({ response: z.string() }).nullish(),
  transactionId: z.string().nullish(),
  iCalUId: z.string().nullish(),
});
const event = traits.extend({
  id: z.string(),
  "@removed": z.unknown().optional(),
  type: z.string().nullish(),
  seriesMasterId: z.string().nullish(),
  start: time.nullish(),
  end: time.nullish(),
});
type GraphEvent = z.output<typeof event>;

const pageOf = <Item extends z.ZodType>(item: Item) =>
  z.object({
    value: z.array(item),
    "@odata.nextLink": z.string().optional(),
    "@odata.deltaLink": z.string().optional(),
  });
const calendar = z.object({
  id: z.string(),
  name: z.string(),
  canEdit: z.boolean(),
  isDefaultCalendar: z.boolean().nullish(),
});
const written = z.object({ id: z.string(), onlineMeeting: z.object({ joinUrl: z.string().nullish() }).nullish() });

function busyOf(
  { id, seriesMasterId, start, end, type, showAs, ...rest }: GraphEvent,
  { timeZone, ownMark }: Reading,
): Busy | null {
  const isFree = showAs === "free" || showAs === "workingElsewhere" || rest.responseStatus?.response === "declined";
  if (isFree && !rest.transactionId?.startsWith(ownMark)) return null;
  if (rest.isCancelled || rest["@removed"] || !start || !end) return null;
  const instant = ({ dateTime }: z.output<typeof time>) =>
    rest.isAllDay ? Zone.of(timeZone).instant(toDay(dateTime.slice(0, 10))) : Date.parse(`${dateTime}Z`);
  return {
    ...{
      start: instant(start),
      end: instant(end),
      transparency: showAs ?? "unknown",
      eventType: type ?? "singleInstance",
    },
    keys: seriesMasterId ? [id, seriesMasterId] : [id],
    // Exchange wraps an invitation's UID in an id of its own.
    mark: `${rest.transactionId} ${Buffer.from(rest.iCalUId ?? "", "hex").toString("latin1")}`,
  };
}

function bodyOf({ title, location, start, end, wantsLink }: Outgoing): object {
  const at = (instant: number) => ({ dateTime: toIso(instant).slice(0, -1), timeZone: "UTC" });
  return {
    ...{ subject: title, location: { displayName: location }, start: at(start), end: at(end) },
    isAllDay: false,
    ...(wantsLink && { isOnlineMeeting: true, onlineMeetingProvider: "teamsForBusiness" }),
  };
}

async function writtenIn(response: Response): Promise<Written> {
  const { id: remoteId, onlineMeeting } = await readAs(written, response);
  return { remoteId, videoUrl: onlineMeeting?.joinUrl ?? undefined };
}

export function microsoft(call: Call): Provider {
  const me = `${config().MICROSOFT_GRAPH_URL}/v1.0/me`;
  const at = (kind: string, id: string) => `${me}/${kind}/${encodeURIComponent(id)}`;

  function follow(link: string): Promise<Response> {
    // The token must go nowhere else.
    if (!link.startsWith(`${config().MICROSOFT_GRAPH_URL}/`))
      throw new CalendarFailure("Microsoft 365 pointed to another server.");
    return call("GET", link, undefined, { Prefer: "odata.maxpagesize=200" });
  }

  /** Null where the cursor has lapsed. */
  async function eventsOf(key: string, { window, cursor }: Reading) {
    const bounds = new URLSearchParams({ startDateTime: toIso(window.start), endDateTime: toIso(window.end) });
    const found = { events: new Map<string, GraphEvent>(), cursor, hasLapsed: false };
    await everyPage(async (link = cursor ?? `${at("calendars", key)}/calendarView/delta?${bounds}`) => {
      const response = await follow(link);
      found.hasLapsed =
        Boolean(cursor) &&
        !response.ok &&
        (response.status === 410 || /syncStateNotFound/i.test(await response.clone().text()));
      if (found.hasLapsed) return undefined;
      const page = await readAs(pageOf(event), response);
      for (const one of page.value) found.events.set(one.id, one);
      requireFewEvents(found.events.size);
      found.cursor = page["@odata.deltaLink"];
      return page["@odata.nextLink"];
    });
    return found.hasLapsed ? null : found;
  }

  async function read(key: string, reading: Reading): Promise<Changes> {
    const found = await eventsOf(key, reading);
    // Of a series that has changed, it does not say which occurrences are gone.
    const hasChangedSeries =
      reading.cursor && [...(found?.events.values() ?? [])].some(({ type }) => type === "seriesMaster");
    if (!found || hasChangedSeries) return read(key, { ...reading, cursor: undefined });
    const [masters, events] = [new Map(found.events), new Map<string, Busy | null>()];
    for (const one of found.events.values()) {
      if (one.type === "seriesMaster" && !one["@removed"]) continue;
      // An occurrence can come with its times alone.
      const masterId = !one.showAs && !one["@removed"] && one.seriesMasterId;
      if (masterId && !masters.has(masterId))
        masters.set(masterId, await readAs(event, await call("GET", at("events", masterId))));
      events.set(one.id, busyOf({ ...one, ...(masterId && traits.parse(masters.get(masterId))) }, reading));
    }
    return changesOf(events, !reading.cursor, found.cursor);
  }

  return {
    read,
    async describe() {
      const { userPrincipalName: account } = await readAs(
        z.object({ userPrincipalName: z.string() }),
        await call("GET", me),
      );
      const all: z.output<typeof calendar>[] = [];
      await everyPage(async (link = `${me}/calendars`) => {
        const page = await readAs(pageOf(calendar), await follow(link));
        all.push(...page.value);
        return page["@odata.nextLink"];
      });
      all.sort((a, b) => Number(b.isDefaultCalendar === true) - Number(a.isDefaultCalendar === true));
      return { account, calendars: all.map(({ id: key, name, canEdit: canWrite }) => ({ key, name, canWrite })) };
    },
    writer: {
      // The text is written once, since a new one would take the Teams meeting out of it.
      create: async (key, one) =>
        writtenIn(
          await call("POST", `${at("calendars", key)}/events`, {
            ...bodyOf(one),
            transactionId: one.mark,
            body: { contentType: "text", content: one.description },
          }),
        ),
      async update(_, remoteId, one) {
        const response = await call("PATCH", at("events", remoteId), bodyOf(one));
        return isGone(response) ? null : writtenIn(response);
      },
      remove: (_, remoteId) =>
        call("DELETE", at("events", remoteId)).then((response) => isGone(response) || requireOk(response)),
    },
  };
}
