import type { CalendarConnection } from "@/lib/schemas/calendars";
import { handleConsent } from "@/server/api/calendar-routes";
import { succeeded } from "./api";
import type { Shop } from "./shop";
import type { Staff } from "./staff";

export const feedWith = (...events: string[]) =>
  [
    "BEGIN:VCALENDAR",
    "VERSION:2.0",
    "PRODID:test",
    ...events.map((lines) => `BEGIN:VEVENT|DTSTAMP:20270101T000000Z|${lines}|END:VEVENT`),
    "END:VCALENDAR",
    "",
  ]
    .join("|")
    .replaceAll("|", "\r\n");

export const synced = (shop: Shop, { id }: { id: string }) =>
  shop.api.create<CalendarConnection>(`/calendar-connections/${id}/sync`);

/** Does what a member does in their browser, and gives the answer that sends them back to the dashboard. */
export async function consent(
  member: Staff,
  id: string,
  account: string,
  returning: Staff = member,
): Promise<Response> {
  const { url } = await succeeded(member.call("calendarConnections.askForConsent", { id }));
  const allowed = await fetch(url, { method: "POST", body: new URLSearchParams({ account }), redirect: "manual" });
  return handleConsent(
    new Request(allowed.headers.get("location")!, { headers: { cookie: returning.browser.cookies() } }),
  );
}
