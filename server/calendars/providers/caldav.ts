import { unescape } from "node:querystring";
import { createAccount, type DAVResponse, propfind } from "tsdav";
import * as z from "zod";
import type { GivenAccess, RemoteCalendar } from "@/lib/schemas/calendars";
import { LIMITS } from "@/lib/limits";
import { DAY } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import type { Span } from "@/server/availability/snapshot";
import { fetchUntrusted } from "@/server/platform/outbound";
import { parseCalendar } from "../icalendar/parser";
import { calendarText } from "../icalendar/write";
import { authorized } from "./feed";
import { isGone, patiently, requireOk } from "./http";
import { CalendarFailure, type Outgoing, type Provider, unreadableAnswer, type Written } from "./provider";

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

/** tsdav parses these answers on the serving thread. A list of calendars is far smaller. */
const LISTING_MEGABYTES = 0.5;

/** With a day to spare, since a server may take an all-day event to be in another zone. */
const eventsQuery = ({ start, end }: Span) => `<?xml version="1.0" encoding="utf-8"?>
<c:calendar-query xmlns:c="urn:ietf:params:xml:ns:caldav" xmlns:d="DAV:">
  <d:prop><d:getetag/><c:calendar-data/></d:prop>
  <c:filter><c:comp-filter name="VCALENDAR"><c:comp-filter name="VEVENT">
    <c:time-range start="${stamp(start - DAY)}" end="${stamp(end + DAY)}"/>
  </c:comp-filter></c:comp-filter></c:filter>
</c:calendar-query>`;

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

  async function send(
    url: string | URL | Request,
    init?: RequestInit,
    megabytes = LISTING_MEGABYTES,
  ): Promise<Response> {
    const response = await patiently(fetchUntrusted, String(url), { ...init, megabytes });
    if (response.status === 401)
      throw new CalendarFailure("The server refuses the user name or the password.", { isRevoked: true });
    return response;
  }
  const common = { headers, fetch: send };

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
      const query = {
        method: "REPORT",
        body: eventsQuery(reading.window),
        headers: { ...headers, Depth: "1", "Content-Type": "text/xml; charset=utf-8" },
      };
      const response = requireOk(await send(url, query, LIMITS.calendars.megabytes));
      if (response.status !== 207) unreadableAnswer();
      const addresses = [...reading.addresses, access.username ?? ""];
      return parseCalendar("multistatus", await response.arrayBuffer(), { ...reading, addresses });
    },
    writer: {
      create: (url, event) => put(`${url}${event.mark}.ics`, event),
      update: (_, remoteId, event) => put(remoteId, event),
      remove: (_, remoteId) =>
        send(remoteId, { method: "DELETE", headers }).then((response) => isGone(response) || requireOk(response)),
    },
  };
}
