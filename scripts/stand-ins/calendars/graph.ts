import { randomUUID } from "node:crypto";
import { type Answer, CALENDARS, type Call, type Json, PAGE_SIZE, type StoredEvent } from "./accounts";

const refusal = (status: number, code: string): Answer => [status, { error: { code } }];
const WRITABLE = [
  "subject",
  "body",
  "location",
  "start",
  "end",
  "isAllDay",
  "transactionId",
  "isOnlineMeeting",
  "onlineMeetingProvider",
];

function shown({ id, body, isDeleted }: StoredEvent): Json {
  if (isDeleted) return { id, "@removed": { reason: "deleted" } };
  const onlineMeeting = body.isOnlineMeeting ? { joinUrl: `https://teams.example.com/${id}` } : null;
  return body.type === "occurrence"
    ? { id, ...body }
    : { id, showAs: "busy", type: "singleInstance", ...body, onlineMeeting };
}

function page(url: URL, items: Json[], last?: object): Answer {
  const skip = Number(url.searchParams.get("$skiptoken"));
  const next = new URL(url);
  next.searchParams.set("$skiptoken", String(skip + PAGE_SIZE));
  return [
    200,
    {
      value: items.slice(skip, skip + PAGE_SIZE),
      ...(skip + PAGE_SIZE < items.length ? { "@odata.nextLink": next.href } : last),
    },
  ];
}

function delta({ url, account }: Call, calendar: string): Answer {
  const query = url.searchParams;
  const since = query.has("$deltatoken") ? Number(query.get("$deltatoken")) : undefined;
  if (query.has("$select") || (since === undefined && !(query.has("startDateTime") && query.has("endDateTime"))))
    return refusal(400, "ErrorInvalidParameter");
  if (since !== undefined && since < account.forgottenUpTo) return refusal(410, "SyncStateNotFound");
  return page(url, account.since(calendar, since).map(shown), {
    "@odata.deltaLink": `${url.origin}${url.pathname}?$deltatoken=${account.version}`,
  });
}

export function graph(call: Call): Answer {
  const { method, url, body, account } = call;
  const [kind, id = "", ...rest] = url.pathname.split("/").slice(4).map(decodeURIComponent);
  const route = [method, kind, ...rest].filter(Boolean).join(" ");
  if (Object.keys(body).some((name) => !WRITABLE.includes(name))) return refusal(400, "UnableToDeserializePostBody");
  if (route === "GET") return [200, { userPrincipalName: account.email }];
  if (route === "GET calendars")
    return page(
      url,
      CALENDARS.map(({ canWrite: canEdit, ...one }) => ({ ...one, canEdit, isDefaultCalendar: one.id === "work" })),
    );
  if (route === "GET calendars calendarView delta") return delta(call, id);
  if (route === "POST calendars events") {
    if (!CALENDARS.some((one) => one.id === id && one.canWrite)) return refusal(403, "ErrorAccessDenied");
    return [
      201,
      shown(
        account.live.find((one) => body.transactionId && one.body.transactionId === body.transactionId) ??
          account.put(randomUUID(), body, id),
      ),
    ];
  }
  const event = kind === "events" && account.live.find((one) => one.id === id);
  if (!event) return refusal(404, "ErrorItemNotFound");
  if (method === "DELETE") account.delete(id);
  return method === "DELETE" ? [204] : [200, shown(method === "PATCH" ? account.put(id, body) : event)];
}
