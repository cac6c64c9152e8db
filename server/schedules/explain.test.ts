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

test("a free time is not offered while the service is hidden from customers, and the cause leads to the setting", async () => {
  const shop = await Shop.open();
  const verdict = async (query?: object) => {
    const { available, causes } = await explain(shop, "10:00", query);
    return [available, ...causes.map(({ text, setting, ownerType }) => `${setting ?? ownerType}: ${text}`)];
  };
  expect(await explain(shop, "10:00")).toMatchObject({ available: true, hasPortal: false });
  const others = { serviceIds: [await shop.addService("Trim")] };
  const portal = `/portals/${(await shop.api.create("/portals", { name: "Book", slug: "book", ...others })).id}`;
  expect(await verdict()).toEqual([false, "PORTALS: No portal shows Haircut"]);
  await shop.api.change(portal, { serviceIds: [], locationIds: [await shop.addLocation("Harbour")] });
  expect(await verdict()).toEqual([false, "PORTALS: No portal shows Haircut at Main Street"]);
  await shop.api.change(portal, { locationIds: [] });
  expect(await verdict()).toEqual([true]);

  await shop.changeService({ bookableOnline: false });
  expect(await verdict()).toEqual([false, "SERVICE: Haircut is not on the portal: only staff can book it"]);

  const [club, member] = [
    await shop.api.create("/communities", { name: "Club" }),
    await shop.api.create("/customers", guest()),
  ];
  await shop.api.create(`/communities/${club.id}/members`, { customerId: member.id });
  await shop.changeService({ bookableOnline: true, communityIds: [club.id] });
  expect(await verdict()).toEqual([false, "SERVICE: Haircut is shown only to the members of its communities"]);
  expect(await verdict({ customerId: member.id })).toEqual([true]);

  await shop.changeService({ communityIds: [] });
  await shop.api.create("/customer-types", { name: "Private", isDefault: true, ...others });
  expect(await verdict()).toEqual([false, "CUSTOMER_TYPES: Haircut is not for the customer type Private"]);
  expect((await explain(shop, "10:00")).summary).toBe("The service is hidden from customers.");
});

test("only the location's hours are called opening hours", async () => {
  const shop = await Shop.open({
    service: { availabilityType: "ALLOCATION" },
    staff: { hours: daily("09:00", "14:00") },
  });
  await shop.api.create("/allocations", {
    serviceId: shop.serviceId,
    date: MONDAY,
    startTime: "13:00",
    endTime: "19:00",
  });
  const summaries = await Promise.all(
    ["10:00", "13:00", "15:00", "18:00"].map(async (time) => (await explain(shop, time)).summary),
  );
  expect(summaries).toEqual([
    "That time is not on the timetable.",
    null,
    "Nobody can provide it at that time.",
    "That time is outside the opening hours.",
  ]);
  expect(await inWords(shop, "10:00")).toEqual(["CLOSED", "Not on the timetable for Haircut"]);
});
