import type { IncomingMessage, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { DAY, HOUR } from "@/lib/time/days";
import { readForm, sendJson, sendPage } from "../pages";
import { CLIENT } from "../people";
import { type Answer, Authority, DEMO_ACCOUNT, type Json } from "./accounts";
import { googleCalendar } from "./google";
import { graph } from "./graph";

const ROUTES = [
  {
    provider: "MICROSOFT",
    consent: /^\/microsoft\/\w+\/oauth2\/v2\.0\/authorize$/,
    token: /^\/microsoft\/\w+\/oauth2\/v2\.0\/token$/,
    api: /^\/graph\/v1\.0\/me/,
    answer: graph,
  },
  {
    provider: "GOOGLE",
    consent: /^\/google\/o\/oauth2\/v2\/auth$/,
    token: /^\/google-api\/token$/,
    api: /^\/google-api\/calendar\/v3\//,
    answer: googleCalendar,
  },
] as const;

const FEED = [
  "BEGIN:VCALENDAR",
  "BEGIN:VEVENT",
  "UID:choir",
  "DTSTART;TZID=Romance Standard Time:20260106T073000",
  "DURATION:PT90M",
  "RRULE:FREQ=WEEKLY;BYDAY=TU,TH",
  "END:VEVENT",
  "END:VCALENDAR",
];

/** Plays Microsoft Graph and Google Calendar, and serves one feed. */
export class CalendarStandIns {
  readonly MICROSOFT: Authority;
  readonly GOOGLE: Authority;

  constructor(
    private readonly appUrl: string,
    now: () => number,
  ) {
    const tomorrow = (hour: number) => new Date((Math.floor(now() / DAY) + 1) * DAY + hour * HOUR).toISOString();
    this.MICROSOFT = new Authority(now, true, (account) =>
      account.put("dentist", {
        start: { dateTime: tomorrow(8).slice(0, -1) },
        end: { dateTime: tomorrow(10).slice(0, -1) },
      }),
    );
    this.GOOGLE = new Authority(now, false, (account) =>
      account.put("dentist", { start: { dateTime: tomorrow(12) }, end: { dateTime: tomorrow(13) } }),
    );
  }

  private async consent(
    authority: Authority,
    request: IncomingMessage,
    response: ServerResponse,
    { searchParams: query }: URL,
  ) {
    const back = new URL(query.get("redirect_uri") ?? "");
    const lasts = query.get("access_type") === "offline" || query.get("scope")?.includes("offline_access");
    if (back.origin !== this.appUrl || query.get("client_id") !== CLIENT.clientId || !lasts)
      return sendJson(response, 400, { error: "invalid_request" });
    if (request.method !== "POST") {
      return sendPage(
        response,
        "Share your calendar?",
        `<form method="post"><button name="account" value="${DEMO_ACCOUNT}">Allow <small>${DEMO_ACCOUNT}, who is at the dentist's tomorrow</small></button><button>Cancel</button></form>`,
      );
    }
    const email = (await readForm(request)).get("account");
    back.search = new URLSearchParams({
      state: query.get("state") ?? "",
      ...(email ? { code: authority.codeFor(email, query) } : { error: "access_denied" }),
    }).toString();
    response.writeHead(303, { Location: back.href }).end();
  }

  /** Gives false for a request that is not for it. */
  async serve(request: IncomingMessage, response: ServerResponse, url: URL): Promise<boolean> {
    const { pathname: path } = url;
    const send = ([status, body]: Answer) =>
      body ? sendJson(response, status, body) : response.writeHead(status).end();
    if (path === "/feed.ics") return Boolean(response.end(FEED.join("\r\n")));
    const route = ROUTES.find(({ consent, token, api }) => [consent, token, api].some((pattern) => pattern.test(path)));
    if (!route) return false;
    const authority = this[route.provider];
    const account = authority.bearerOf(request.headers.authorization);
    if (route.consent.test(path)) await this.consent(authority, request, response, url);
    else if (route.token.test(path)) send(authority.tokens(await readForm(request)));
    else if (!account) send([401, { error: { code: "InvalidAuthenticationToken" } }]);
    else {
      const [method = "GET", fault] = [request.method, account.faults.shift()];
      account.requests.push(`${method} ${path}${url.search}`);
      if (Array.isArray(fault) && fault[1] !== undefined) response.setHeader("Retry-After", fault[1]);
      const answer = Array.isArray(fault)
        ? undefined
        : route.answer({ method, url, account, body: JSON.parse((await text(request)) || "{}") as Json });
      send(answer && !fault ? answer : [Array.isArray(fault) ? fault[0] : 500]);
    }
    return true;
  }
}
