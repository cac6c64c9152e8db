import { type Answer, CALENDARS, type Call, type Json, PAGE_SIZE, type StoredEvent } from "./accounts";

const refusal = (code: number, reason: string): Answer => [code, { error: { code, errors: [{ reason }] } }];
const WRITABLE = ["id", "summary", "description", "location", "status", "start", "end", "conferenceData"];

/** A Meet link is never ready at once. */
function shown({ id, body, isDeleted }: StoredEvent, isFresh = false): Json {
  if (isDeleted) return { id, status: "cancelled" };
  const conferenceData = { createRequest: { status: { statusCode: isFresh ? "pending" : "success" } } };
  const meeting = body.conferenceData
    ? { conferenceData, hangoutLink: isFresh ? undefined : `https://meet.example.com/${id}` }
    : {};
  return { id, status: "confirmed", ...body, ...meeting };
}

/** The first page is empty, as Google's may be. */
function page({ searchParams }: URL, items: Json[], last?: object): Answer {
  if (!searchParams.has("pageToken")) return [200, { items: [], nextPageToken: "at0" }];
  const skip = Number(searchParams.get("pageToken")?.slice(2));
  return [
    200,
    {
      items: items.slice(skip, skip + PAGE_SIZE),
      ...(skip + PAGE_SIZE < items.length ? { nextPageToken: `at${skip + PAGE_SIZE}` } : last),
    },
  ];
}

function list({ url, account }: Call, calendar: string): Answer {
  const query = url.searchParams;
  const since = query.has("syncToken") ? Number(query.get("syncToken")?.slice(1)) : undefined;
  if (query.get("singleEvents") !== "true" || (since !== undefined && (query.has("timeMin") || query.has("timeMax"))))
    return refusal(400, "invalid");
  if (since !== undefined && since < account.forgottenUpTo) return refusal(410, "fullSyncRequired");
  return page(
    url,
    account.since(calendar, since).map((one) => shown(one)),
    { nextSyncToken: `v${account.version}` },
  );
}

export function googleCalendar(call: Call): Answer {
  const { method, url, body, account } = call;
  const [kind, key = "", , id] = url.pathname.split("/").slice(4).map(decodeURIComponent);
  const calendar = key === account.email ? "work" : key;
  if (kind === "users") {
    const all = CALENDARS.map(({ id: own, name: summary, canWrite }) => ({
      id: own === "work" ? account.email : own,
      summary,
      accessRole: canWrite ? "owner" : "reader",
      primary: own === "work",
    }));
    return page(url, all);
  }
  if (method === "GET" && !id) return list(call, calendar);
  if (Object.keys(body).some((name) => !WRITABLE.includes(name))) return refusal(400, "invalid");
  if (url.searchParams.get("conferenceDataVersion") !== "1") delete body.conferenceData;
  const event = account.events.find((one) => one.id === (id ?? body.id));
  if (method === "POST") {
    if (!/^[a-v\d]{5,1024}$/.test(String(body.id))) return refusal(400, "invalid");
    return event ? refusal(409, "duplicate") : [200, shown(account.put(String(body.id), body, calendar), true)];
  }
  if (!event) return refusal(404, "notFound");
  if (method !== "DELETE") return [200, shown(method === "PATCH" ? account.put(event.id, body) : event)];
  if (event.isDeleted) return refusal(410, "deleted");
  account.delete(event.id);
  return [204];
}
