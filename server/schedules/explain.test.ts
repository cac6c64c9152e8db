import { expect, test } from "vitest";
import type { Explanation } from "@/lib/schemas/unavailability";
import { daily, guest, MONDAY, Shop, TUESDAY } from "@/test/support/shop";

function explain(shop: Shop, when: string, query?: object) {
  return shop.api.read<Explanation>("/availability/explanation", { ...shop.visit, startsAt: shop.at(when), ...query });
}

/** The reason, then every cause in words. */
async function inWords(shop: Shop, when: string, query?: object) {
  const { reason, causes, resources } = await explain(shop, when, query);
  return [reason, ...[...causes, ...resources.flatMap((one) => one.causes)].map(({ text }) => text)];
}

test("each resource has the booking, block, rule or hours that are in its way", async () => {
  const shop = await Shop.open({ service: { bufferAfterMinutes: 30 } });
  const booking = await shop.booked("11:00");
  const [bo, cem] = [await shop.addColleague("Bo"), await shop.addColleague("Cem")];
  const dan = await shop.addColleague("Dan", { hours: daily("09:00", "12:00") });
  const span = { startsAt: shop.at("08:00"), endsAt: shop.at("16:00") };
  const block = await shop.api.create("/blocks", { resourceId: bo, ...span, reason: "SICK" });
  const lunch = { name: "Lunch", frequency: "DAILY", startDate: MONDAY, startTime: "12:30", endTime: "13:00" };
  const rule = await shop.api.create("/recurring-blocks", { resourceId: cem, ...lunch, timeZone: shop.timeZone });

  expect(await explain(shop, "12:00")).toMatchObject({
    available: false,
    reason: "BOOKED_OUT",
    causes: [],
    resources: [
      { name: "Anna", reason: "BOOKED_OUT", causes: [{ source: "BOOKING", sourceId: booking.id }] },
      { name: "Bo", reason: "BLOCKED", causes: [{ sourceId: block.id, text: "Sick, Mon 7 Jun, 08:00–16:00" }] },
      { name: "Cem", reason: "BLOCKED", causes: [{ source: "RECURRING", sourceId: rule.id }] },
      { name: "Dan", reason: "CLOSED", causes: [{ source: "HOURS", ownerId: dan }] },
    ],
  });
  expect(await explain(shop, "16:00", { resourceIds: bo })).toMatchObject({
    available: true,
    resources: [{ causes: [] }],
  });
});

test("what holds for everyone is said once", async () => {
  const shop = await Shop.open({ service: { minNoticeMinutes: 1440 } });
  await shop.api.change("/organization", { maxAdvanceDays: 30 });
  await shop.api.create("/closing-days", { name: "Outing", startDate: TUESDAY });
  expect(await inWords(shop, "2027-06-01 15:00")).toEqual(["TOO_SOON", "Haircut needs 1 day of notice"]);
  expect(await inWords(shop, "18:00")).toEqual(["CLOSED", "Outside hours for Main Street"]);
  expect(await inWords(shop, `${TUESDAY} 10:00`)).toEqual(["CLOSED", "Salon Nord is closed: Outing"]);
  expect((await explain(shop, "2027-08-01 10:00")).causes).toMatchObject([
    { ownerType: "ORGANIZATION", text: "Haircut can be booked 30 days ahead at most" },
  ]);
});

test("the grid, the seats and the limits are named", async () => {
  const shop = await Shop.open({ staff: { maxMinutesPerDay: 60 }, service: { maxUpcomingPerCustomer: 1 } });
  expect(await inWords(shop, "10:20")).toEqual(["OFF_GRID", expect.stringContaining("every 1 h")]);
  expect(await inWords(shop, "10:00", { seats: 2 })).toEqual(["BOOKED_OUT", "There are fewer than 2 seats"]);

  const { customerId } = await shop.booked("09:00", { customer: guest() });
  expect(await inWords(shop, "10:00")).toEqual(["DAILY_LIMIT", "Would be booked for more than 1 h that day"]);
  expect(await inWords(shop, `${TUESDAY} 10:00`, { customerId })).toEqual([
    "CUSTOMER_LIMIT",
    "The customer has reached the limit for Haircut",
  ]);
  await shop.changeService({ dailyLimitCount: 1 });
  expect(await inWords(shop, "10:00")).toContain("Haircut has reached its daily limit");
});

test("a service that nobody offers, that lacks a room or that is offline says so", async () => {
  const shop = await Shop.open({ service: { bookableOnline: false, resourceIds: [] } });
  const locationIds = [await shop.addLocation("Harbour")];
  await shop.changeService({ roomIds: [await shop.addResource("1", { kind: "ROOM", locationIds })] });
  expect(await inWords(shop, "10:00")).toEqual([
    "CLOSED",
    "Haircut is not on the portal: only staff can book it",
    "Nobody offers it at Main Street",
    "No room that fits is at Main Street",
  ]);
});

test("a class with seats left is not in its own way", async () => {
  const shop = await Shop.open({ service: { capacity: 3 } });
  await shop.booked("10:00");
  expect(await explain(shop, "10:00")).toMatchObject({ available: true, seatsLeft: 2, resources: [{ reason: null }] });
});
