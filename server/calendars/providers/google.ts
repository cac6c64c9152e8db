import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import { toDay } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import { Zone } from "@/lib/time/zones";
import { config } from "@/server/platform/config";
import { escapeHtml } from "@/server/platform/email-layout";
import { everyPage, isGone, readAs, requireOk } from "./http";
import type { Call } from "./oauth";
import {
  type Busy,
  type Changes,
  changesOf,
  type Outgoing,
  type Provider,
  type Reading,
  requireFewEvents,
  type Written,
} from "./provider";

const time = z.union([z.object({ date: z.iso.date() }), z.object({ dateTime: z.iso.datetime({ offset: true }) })]);
const event = z.object({
  id: z.string(),
  recurringEventId: z.string().optional(),
  iCalUID: z.string().optional(),
  status: z.string().optional(),
  transparency: z.string().default("opaque"),
  eventType: z.string().default("default"),
  attendees: z.array(z.object({ self: z.boolean().optional(), responseStatus: z.string().optional() })).default([]),
  start: time.optional(),
  end: time.optional(),
});
const pageOf = <Item extends z.ZodType>(item: Item) =>
  z.object({
    items: z.array(item).default([]),
    nextPageToken: z.string().optional(),
    nextSyncToken: z.string().optional(),
  });
const calendar = z.object({
  id: z.string(),
  summary: z.string().default(""),
  accessRole: z.string(),
  primary: z.boolean().default(false),
});
const written = z.object({
  id: z.string(),
  hangoutLink: z.string().optional(),
  conferenceData: z
    .object({ createRequest: z.object({ status: z.object({ statusCode: z.string() }) }).optional() })
    .optional(),
});

const LINK_WAITS_MS = [200, 800, 2000];

function busyOf(
  { id, recurringEventId, iCalUID, status, transparency, eventType, attendees, start, end }: z.output<typeof event>,
  { timeZone, ownMark }: Reading,
): Busy | null {
  const isDeclined = attendees.some(({ self, responseStatus }) => self && responseStatus === "declined");
  if (
    !start ||
    !end ||
    isDeclined ||
    status === "cancelled" ||
    (transparency === "transparent" && !id.startsWith(ownMark)) ||
    eventType === "workingLocation"
  )
    return null;
  const instant = (one: z.output<typeof time>) =>
    "date" in one ? Zone.of(timeZone).instant(toDay(one.date)) : Date.parse(one.dateTime);
  return {
    start: instant(start),
    end: instant(end),
    transparency,
    eventType,
    keys: recurringEventId ? [id, recurringEventId] : [id],
    mark: `${id} ${iCalUID}`,
  };
}

function bodyOf({ mark, title, description, location, start, end, wantsLink }: Outgoing): object {
  return {
    // Google reads a description as HTML.
    ...{ summary: title, description: escapeHtml(description), location, status: "confirmed" },
    // An event that was dragged to the all-day row would otherwise keep its dates.
    start: { dateTime: toIso(start), date: null },
    end: { dateTime: toIso(end), date: null },
    ...(wantsLink && {
      conferenceData: { createRequest: { requestId: mark, conferenceSolutionKey: { type: "hangoutsMeet" } } },
    }),
  };
}

export function google(call: Call): Provider {
  const base = `${config().GOOGLE_API_URL}/calendar/v3`;
  const eventsAt = (key: string, id?: string) =>
    `${base}/calendars/${encodeURIComponent(key)}/events${id ? `/${encodeURIComponent(id)}` : ""}`;
  const paged = (url: string, query: Record<string, string>, pageToken?: string) =>
    call("GET", `${url}?${new URLSearchParams({ ...query, ...(pageToken && { pageToken }) })}`);

  async function read(key: string, reading: Reading): Promise<Changes> {
    const { window, cursor: syncToken } = reading;
    const since: Record<string, string> = syncToken
      ? { syncToken }
      : { timeMin: toIso(window.start), timeMax: toIso(window.end) };
    const found = { events: new Map<string, Busy | null>(), cursor: syncToken, hasLapsed: false };
    await everyPage(async (pageToken) => {
      const response = await paged(eventsAt(key), { singleEvents: "true", maxResults: "500", ...since }, pageToken);
      found.hasLapsed = Boolean(syncToken) && response.status === 410;
      if (found.hasLapsed) return undefined;
      const page = await readAs(pageOf(event), response);
      for (const one of page.items) found.events.set(one.id, busyOf(one, reading));
      requireFewEvents(found.events.size);
      found.cursor = page.nextSyncToken;
      return page.nextPageToken;
    });
    return found.hasLapsed
      ? read(key, { ...reading, cursor: undefined })
      : changesOf(found.events, !syncToken, found.cursor);
  }

  /** A Meet link can take a moment to make. */
  async function writtenIn(
    key: string,
    response: Response,
    [wait, ...later]: number[] = LINK_WAITS_MS,
  ): Promise<Written> {
    const { id: remoteId, hangoutLink: videoUrl, conferenceData } = await readAs(written, response);
    if (!wait || conferenceData?.createRequest?.status.statusCode !== "pending") return { remoteId, videoUrl };
    await sleep(wait);
    return writtenIn(key, await call("GET", eventsAt(key, remoteId)), later);
  }

  const patch = (key: string, remoteId: string, one: Outgoing) =>
    call("PATCH", `${eventsAt(key, remoteId)}?conferenceDataVersion=1`, bodyOf(one));
  return {
    read,
    async describe() {
      const all: z.output<typeof calendar>[] = [];
      await everyPage(async (pageToken) => {
        const page = await readAs(
          pageOf(calendar),
          await paged(`${base}/users/me/calendarList`, { minAccessRole: "reader" }, pageToken),
        );
        all.push(...page.items);
        return page.nextPageToken;
      });
      all.sort((a, b) => Number(b.primary) - Number(a.primary));
      const calendars = all.map(({ id: key, summary: name, accessRole }) => ({
        key,
        name,
        canWrite: accessRole === "owner" || accessRole === "writer",
      }));
      return { account: all[0]?.id ?? "Google", calendars };
    },
    writer: {
      async create(key, one) {
        const response = await call("POST", `${eventsAt(key)}?conferenceDataVersion=1`, {
          ...bodyOf(one),
          id: one.mark,
        });
        return writtenIn(key, response.status === 409 ? await patch(key, one.mark, one) : response);
      },
      async update(key, remoteId, one) {
        const response = await patch(key, remoteId, one);
        return isGone(response) ? null : writtenIn(key, response);
      },
      remove: (key, remoteId) =>
        call("DELETE", eventsAt(key, remoteId)).then((response) => isGone(response) || requireOk(response)),
    },
  };
}
