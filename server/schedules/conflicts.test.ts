import { expect, test } from "vitest";
import type { Conflicts } from "@/lib/schemas/unavailability";
import { daily, MONDAY, setTime, Shop, TUESDAY } from "@/test/support/shop";

const conflictsOf = (shop: Shop, query?: object) => shop.api.read<Conflicts>("/availability/conflicts", query);

const late = { startTime: "10:30", endTime: "17:00" };

const CHANGES: [string, string, (shop: Shop) => Promise<unknown>][] = [
  ["new hours", "CLOSED", (shop) => shop.api.change(`/resources/${shop.staffId}`, { hours: daily("10:30", "17:00") })],
  ["a new zone", "CLOSED", ({ api, locationId }) => api.change(`/locations/${locationId}`, { timeZone: "UTC" })],
  [
    "an override",
    "CLOSED",
    ({ api, serviceId }) => api.create("/date-overrides", { serviceId, date: MONDAY, hours: [] }),
  ],
  ["a closing day", "CLOSED", ({ api }) => api.create("/closing-days", { name: "Outing", startDate: MONDAY })],
  [
    "working by allocation",
    "CLOSED",
    async (shop) => {
      await shop.changeService({ availabilityType: "ALLOCATION" });
      await shop.api.create("/allocations", {
        serviceId: shop.serviceId,
        weekdays: ["MONDAY", "TUESDAY"],
        startDate: MONDAY,
        ...late,
      });
    },
  ],
  [
    "a block",
    "BLOCKED",
    (shop) =>
      shop.api.create("/blocks", { locationId: shop.locationId, startsAt: shop.at("10:59"), endsAt: shop.at("12:00") }),
  ],
  [
    "a recurring block",
    "BLOCKED",
    ({ api, staffId: resourceId, timeZone }) =>
      api.create("/recurring-blocks", {
        resourceId,
        name: "Course",
        frequency: "YEARLY",
        startDate: MONDAY,
        ...late,
        timeZone,
      }),
  ],
];

test.each(CHANGES)("%s lists the booking that it collides with as %s, and cancels none", async (_, reason, change) => {
  const shop = await Shop.open();
  const { id, reference } = await shop.booked("10:00");
  await shop.booked(`${TUESDAY} 14:00`);
  expect(await conflictsOf(shop)).toEqual({ total: 0, bookings: [] });
  await change(shop);
  expect(await conflictsOf(shop)).toMatchObject({
    total: 1,
    bookings: [{ id, reference, reason, customerName: "Guest", serviceName: "Haircut" }],
  });
  expect(await shop.api.read(`/bookings/${id}`)).toMatchObject({ status: "CONFIRMED" });
});

test("only bookings that are still to take place are listed, and only those of the one asked about", async () => {
  const shop = await Shop.open();
  const bo = await shop.addColleague("Bo");
  const withBo = { resourceIds: [bo] };
  const past = await shop.booked("09:00", withBo);
  await shop.cancel(await shop.booked("11:00", withBo));
  const { id } = await shop.booked("12:00", withBo);
  await shop.booked("12:00");
  setTime(past.endsAt);
  await shop.hold("13:00", "a", withBo);
  await shop.api.create("/closing-days", { name: "Storm", startDate: MONDAY });
  expect((await conflictsOf(shop, { locationId: shop.locationId })).total).toBe(2);
  expect(await conflictsOf(shop, { resourceId: bo })).toMatchObject({ bookings: [{ id }] });
});

test("a booking of several days that has begun collides with what is still ahead of it", async () => {
  const shop = await Shop.open({ location: { hours: null }, service: { durationMinutes: 4 * 1440 } });
  const { id } = await shop.booked("10:00");
  setTime(shop.at(`${TUESDAY} 12:00`));
  await shop.api.create(`/bookings/${id}/check-in`);
  await shop.api.create("/closing-days", { name: "Yesterday", startDate: MONDAY });
  expect((await conflictsOf(shop)).total).toBe(0);
  await shop.api.create("/closing-days", { name: "Tomorrow", startDate: "2027-06-09" });
  expect(await conflictsOf(shop)).toMatchObject({ bookings: [{ id, reason: "CLOSED" }] });
});
