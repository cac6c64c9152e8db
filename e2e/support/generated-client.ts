// An outside program. Its test puts it beside `tidsrum.ts`, the types that are generated from the running server.
import createClient from "openapi-fetch";
import type { paths } from "./tidsrum";

const [url, key] = process.argv.slice(2);
const api = createClient<paths>({ baseUrl: `${url}/api/v1`, headers: { Authorization: `Bearer ${key}` } });

async function dataOf<Data>(request: Promise<{ data?: { data: Data }; error?: unknown }>): Promise<Data> {
  const { data, error } = await request;
  if (!data) throw new Error(JSON.stringify(error));
  return data.data;
}

const { id: locationId } = await dataOf(
  api.POST("/locations", {
    body: { name: "Aarhus", timeZone: "Europe/Copenhagen", hours: [{ day: "MONDAY", start: "09:00", end: "17:00" }] },
  }),
);
const locationIds = [locationId];
const anna = await dataOf(api.POST("/resources", { body: { name: "Anna", kind: "STAFF", locationIds } }));
const service = await dataOf(
  api.POST("/services", { body: { name: "Haircut", durationMinutes: 60, locationIds, resourceIds: [anna.id] } }),
);

const visit = { locationId, serviceIds: [service.id] };
const query = { ...visit, dateFrom: "2027-06-07", dateTo: "2027-06-07" };
const { slots } = await dataOf(api.GET("/availability", { params: { query } }));
const { id } = await dataOf(
  api.POST("/bookings", {
    params: { header: { "Idempotency-Key": "first" } },
    body: { ...visit, startsAt: slots[0].startsAt, customer: { firstName: "Pat" } },
  }),
);
const params = { path: { id } };
await dataOf(api.POST("/bookings/{id}/reschedule", { params, body: { startsAt: slots[2].startsAt } }));
const cancelled = await dataOf(api.POST("/bookings/{id}/cancel", { params, body: { reason: "Ill" } }));
const refused = await api.POST("/bookings/{id}/check-in", { params });
console.log(JSON.stringify([cancelled.status, cancelled.startsAt, refused.error?.error.code]));
