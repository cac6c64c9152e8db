import { expect, test } from "vitest";
import type { Unavailability } from "@/lib/schemas/unavailability";
import { localTime } from "@/lib/time/zones";
import { daily, MONDAY, setTime, Shop, TUESDAY } from "@/test/support/shop";

function rowsOf(shop: Shop, query: object) {
  return shop.api.read<Unavailability[]>("/unavailability", { dateFrom: MONDAY, dateTo: MONDAY, ...query });
}

async function linesOf(shop: Shop, query: object) {
  return (await rowsOf(shop, query)).map(({ startsAt, endsAt, source, ownerType }) => {
    return `${localTime(startsAt, shop.timeZone)}–${localTime(endsAt, shop.timeZone)} ${source} ${ownerType}`;
  });
}

test("every interval is a row of its own, in order, with its source and owner", async () => {
  const shop = await Shop.open({ staff: { hours: daily("10:00", "24:00") }, service: { bufferAfterMinutes: 15 } });
  const { staffId: resourceId, serviceId } = shop;
  const booking = await shop.booked("11:00");
  const block = await shop.api.create("/blocks", { resourceId, startsAt: shop.at("12:00"), endsAt: shop.at("12:45") });
  const rule = { name: "Lunch", frequency: "DAILY", startDate: MONDAY, startTime: "12:30", endTime: "13:00" };
  const recurring = await shop.api.create("/recurring-blocks", { serviceId, ...rule, timeZone: shop.timeZone });
  const outing = await shop.api.create("/closing-days", { name: "Outing", startDate: MONDAY });

  expect(await linesOf(shop, { serviceId })).toEqual([
    "00:00–09:00 HOURS LOCATION",
    "00:00–10:00 HOURS RESOURCE",
    "00:00–00:00 HOLIDAY ORGANIZATION",
    "11:00–12:15 BOOKING RESOURCE",
    "12:00–12:45 BLOCK RESOURCE",
    "12:30–13:00 RECURRING SERVICE",
    "17:00–00:00 HOURS LOCATION",
  ]);
  expect((await rowsOf(shop, { serviceId })).slice(2, 6)).toMatchObject([
    { ownerId: shop.organizationId, sourceId: outing.id, label: "Outing" },
    { ownerId: resourceId, sourceId: booking.id, label: "Haircut" },
    { ownerId: resourceId, sourceId: block.id },
    { ownerId: serviceId, sourceId: recurring.id, label: "Lunch" },
  ]);
});

test("a location brings its resources, and a resource only itself and its locations", async () => {
  const shop = await Shop.open({ location: { hours: null } });
  const bo = await shop.addColleague("Bo");
  await shop.addLocation("Harbour");
  await shop.booked("10:00", { resourceIds: [shop.staffId] });
  await shop.booked("11:00", { resourceIds: [bo] });
  expect(await rowsOf(shop, { locationIds: shop.locationId })).toMatchObject([
    { ownerId: shop.staffId },
    { ownerId: bo },
  ]);
  expect(await rowsOf(shop, { resourceIds: bo })).toMatchObject([{ ownerId: bo }]);
  expect(await rowsOf(shop, { resourceIds: bo, dateFrom: TUESDAY, dateTo: TUESDAY })).toEqual([]);
});

test("a class is one row, and neither a cancelled booking nor a lapsed hold is any", async () => {
  const shop = await Shop.open({ location: { hours: null }, service: { capacity: 3 } });
  await shop.booked("09:00");
  await shop.booked("09:00");
  await shop.cancel(await shop.booked("10:00"));
  const { data: hold } = await shop.hold("11:00", "a");
  const labels = async () => (await rowsOf(shop, { resourceIds: shop.staffId })).map(({ label }) => label);
  expect(await labels()).toEqual(["Haircut", "Haircut (held)"]);
  setTime(hold.expiresAt);
  expect(await labels()).toEqual(["Haircut"]);
});

test("time outside the allocations of one who works only in them is closed", async () => {
  const shop = await Shop.open({ location: { hours: null }, staff: { onlyAllocated: true } });
  await shop.api.create("/allocations", {
    resourceId: shop.staffId,
    date: MONDAY,
    startTime: "10:00",
    endTime: "12:00",
  });
  expect(await linesOf(shop, { resourceIds: shop.staffId })).toEqual([
    "00:00–10:00 HOURS RESOURCE",
    "12:00–00:00 HOURS RESOURCE",
  ]);
});

test("one who works at locations in two zones is closed by each one's clock, and the rows say where", async () => {
  const shop = await Shop.open({ location: { hours: null } });
  const london = await shop.addLocation("London", { timeZone: "Europe/London", hours: null });
  const resourceIds = await shop.addResource("Bo", {
    locationIds: [shop.locationId, london],
    hours: daily("09:00", "24:00"),
  });
  expect(await rowsOf(shop, { resourceIds })).toMatchObject([
    { endsAt: shop.at("09:00"), locationId: shop.locationId },
    { endsAt: shop.at("10:00"), locationId: london },
  ]);
  await shop.api.create("/closing-days", { name: "Outing", startDate: MONDAY });
  expect((await rowsOf(shop, { resourceIds })).filter(({ source }) => source === "HOLIDAY")).toMatchObject([
    { startsAt: shop.at("00:00"), locationId: shop.locationId },
    { startsAt: shop.at("01:00"), locationId: london },
  ]);
});
