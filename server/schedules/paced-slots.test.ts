import { randomUUID } from "node:crypto";
import { beforeAll, expect, test } from "vitest";
import type { Availability, AvailableDates } from "@/lib/schemas/availability";
import { MONDAY, Shop } from "@/test/support/shop";

const STAFF = 60;
const FOUR_MONTHS = { dateFrom: MONDAY, dateTo: "2027-10-04" };
let shop: Shop;

beforeAll(async () => {
  shop = await Shop.open({ location: { hours: null }, service: { slotIntervalMinutes: 5 } });
  const resourceIds = [];
  for (let count = 0; count < STAFF; count++) resourceIds.push(await shop.addResource(randomUUID()));
  await shop.changeService({ resourceIds });
});

test("an answer with too many resource ids is refused, with the way to ask for less", async () => {
  const query = { ...shop.visit, include: "resources" };
  const { outcome, error } = await shop.api.get("/availability", { ...query, ...FOUR_MONTHS });
  expect([outcome, error.message]).toEqual(["400 include", expect.stringMatching(/500,000 resource ids.*fewer days/)]);
  const week = await shop.api.read<Availability>("/availability", { ...query, dateFrom: MONDAY, dateTo: "2027-06-13" });
  expect(week.slots.flatMap(({ resourceIds }) => resourceIds)).toHaveLength(7 * 288 * STAFF);
});

test("without them a long search gives every start once, though it is worked out in parts", async () => {
  const { slots } = await shop.api.read<Availability>("/availability", { ...shop.visit, ...FOUR_MONTHS });
  expect([slots.length, new Set(slots.map(({ startsAt }) => startsAt)).size]).toEqual([120 * 288, 120 * 288]);
  const dates = await shop.api.read<AvailableDates>("/availability/dates", { ...shop.visit, ...FOUR_MONTHS });
  expect(new Set(dates.map(({ slotCount }) => slotCount))).toEqual(new Set([288]));
});
