import { unescape } from "node:querystring";
import { calendarQuery, createAccount, type DAVResponse, propfind } from "tsdav";
import * as z from "zod";
import type { GivenAccess, RemoteCalendar } from "@/lib/schemas/calendars";
import { DAY } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import { fetchUntrusted } from "@/server/platform/outbound";
import { busyIn } from "../icalendar/read";
import { calendarText } from "../icalendar/write";
import { authorized } from "./feed";
import { isGone, patiently, requireOk } from "./http";
import { CalendarFailure, type Outgoing, type Provider, type Written } from "./provider";

/** How tsdav gives an element's text. */
const text = z.union([
  z.string(),
  z.number().transform(String),
  z.object({ _cdata: z.string() }).transform(({ _cdata }) => _cdata),
]);
const listOf = <Item extends z.ZodType>(item: Item) => z.preprocess((value) => [value ?? []].flat(), z.array(item));
const collection = z.object({
  resourcetype: z.object({ calendar: z.object({}) }),
  displayname: text.optional().catch(undefined),
  supportedCalendarComponentSet: z
    .object({ comp: listOf(z.object({ _attributes: z.object({ name: z.string() }) })) })
    .optional(),
  currentUserPrivilegeSet: z.object({ privilege: listOf(z.record(z.string(), z.unknown())) }).optional(),
});
const ASKED = ["d:resourcetype", "d:displayname", "d:current-user-privilege-set", "c:supported-calendar-component-set"];

const stamp = (instant: number) => toIso(instant).replace(/[-:]|\.\d+/g, "");

function unreadable(): never {
  throw new CalendarFailure("The calendar's server gave an answer that cannot be read.");
}

/** tsdav reports a refusal as a row, and so as an empty calendar to whoever does not look. */
function rowsOf(responses: DAVResponse[]): DAVResponse[] {
  const failed = responses.find(
    ({ ok, raw }) => !ok || !z.object({ multistatus: z.object({}) }).safeParse(raw).success,
  );
  if (failed)
    throw new CalendarFailure(
      failed.ok ? "The address is not that of a CalDAV server." : `The calendar's server answered ${failed.status}.`,
    );
  return responses.filter(({ href }) => href);
}

function calendarIn({ href = "", props }: DAVResponse, base: string): RemoteCalendar[] {
  const { data } = collection.safeParse(props);
  const kinds = data?.supportedCalendarComponentSet?.comp.map(({ _attributes }) => _attributes.name) ?? [];
  if (!data || (kinds.length > 0 && !kinds.includes("VEVENT"))) return [];
  const rights = data.currentUserPrivilegeSet?.privilege.flatMap(Object.keys);
  const key = new URL(href.replace(/\/?$/, "/"), base).href;
  return [
    {
      key,
      name: data.displayname ?? unescape(key.split("/").at(-2) ?? ""),
      canWrite: rights?.some((right) => /^(?:all|write|bind)/.test(right)) ?? true,
    },
  ];
}

export function caldav(access: GivenAccess): Provider {
  const { address, headers } = authorized(access);

  async function send(url: string | URL | Request, init?: RequestInit): Promise<Response> {
    const response = await patiently(fetchUntrusted, String(url), init);
    if (response.status === 401)
      throw new CalendarFailure("The server refuses the user name or the password.", { isRevoked: true });
    return response;
  }
  const common = { headers, fetch: send };

  /** For a refused query, tsdav throws what the server said. */
  async function sendOrFail(url: string | URL | Request, init?: RequestInit): Promise<Response> {
    const response = requireOk(await send(url, init));
    return response.status === 207 ? response : unreadable();
  }

  async function calendarsAt(url: string): Promise<RemoteCalendar[]> {
    const props = Object.fromEntries(ASKED.map((name) => [name, {}]));
    return rowsOf(await propfind({ ...common, url, props, depth: "1" })).flatMap((row) => calendarIn(row, url));
  }

  async function homeUrl(): Promise<string | undefined> {
    try {
      return (await createAccount({ ...common, account: { accountType: "caldav", serverUrl: address.href } })).homeUrl;
    } catch (error) {
      if (error instanceof CalendarFailure) throw error;
    }
  }

  async function put(remoteId: string, event: Outgoing): Promise<Written> {
    const init = {
      method: "PUT",
      body: calendarText([event]),
      headers: { ...headers, "Content-Type": "text/calendar; charset=utf-8" },
    };
    requireOk(await send(remoteId, init));
    return { remoteId };
  }

  return {
    async describe() {
      const calendars = await calendarsAt((await homeUrl()) ?? address.href);
      const isNamed = ({ key }: RemoteCalendar) => Number(key === address.href.replace(/\/?$/, "/"));
      return {
        account: `${access.username} at ${address.host}`,
        calendars: calendars.sort((a, b) => isNamed(b) - isNamed(a)),
      };
    },
    // Servers differ in whether they expand a series, so that is done here.
    async read(url, reading) {
      // A day to spare, since a server may take an all-day event to be in another zone.
      const range = { _attributes: { start: stamp(reading.window.start - DAY), end: stamp(reading.window.end + DAY) } };
      const filters = [
        {
          "comp-filter": {
            _attributes: { name: "VCALENDAR" },
            "comp-filter": { _attributes: { name: "VEVENT" }, "time-range": range },
          },
        },
      ];
      const props = { "d:getetag": {}, "c:calendar-data": {} };
      const rows = rowsOf(await calendarQuery({ headers, fetch: sendOrFail, url, filters, depth: "1", props }));
      const files = rows
        .filter(({ href }) => !href?.endsWith("/"))
        .map((row) => text.safeParse(row.props?.calendarData).data ?? unreadable());
      return {
        isWhole: true,
        staleKeys: [],
        busy: busyIn(files, { ...reading, addresses: [...reading.addresses, access.username ?? ""] }),
      };
    },
    writer: {
      create: (url, event) => put(`${url}${event.mark}.ics`, event),
      update: (_, remoteId, event) => put(remoteId, event),
      remove: (_, remoteId) =>
        send(remoteId, { method: "DELETE", headers }).then((response) => isGone(response) || requireOk(response)),
    },
  };
}
