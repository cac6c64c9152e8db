import { expect, test } from "vitest";
import { MONDAY, Shop, TUESDAY } from "@/test/support/shop";

const NEXT_MONDAY = "2027-06-14";
const mondays = { weekdays: ["MONDAY"], startDate: "2027-06-01" };

const openAllocated = () => Shop.open({ service: { availabilityType: "ALLOCATION" } });

function allocate(shop: Shop, startTime: string, endTime: string, fields: object) {
  return shop.api.create("/allocations", { serviceId: shop.serviceId, startTime, endTime, ...fields });
}

test("an ALLOCATION service is bookable only inside its allocations, on their grid and within open time", async () => {
  const shop = await openAllocated();
  expect(await shop.times()).toBe("");
  await allocate(shop, "14:30", "19:00", { ...mondays, endDate: NEXT_MONDAY });
  const times = await Promise.all([MONDAY, TUESDAY, NEXT_MONDAY, "2027-06-21"].map((date) => shop.times(date)));
  expect(times).toEqual(["14:30 15:30", "", "14:30 15:30", ""]);
  expect((await shop.book("10:00")).outcome).toBe("409 CLOSED");
  expect((await shop.book("15:00")).outcome).toBe("409 OFF_GRID");
  expect((await shop.book("15:30")).outcome).toBe("201");

  await shop.changeService({ availabilityType: "SCHEDULE" });
  expect(await shop.slots(NEXT_MONDAY)).toHaveLength(8);
});

test("a single allocation replaces the weekly ones on its date", async () => {
  const shop = await openAllocated();
  await allocate(shop, "09:00", "11:00", mondays);
  const { id } = await allocate(shop, "13:00", "14:00", { date: MONDAY });
  expect([await shop.times(), await shop.times(NEXT_MONDAY)]).toEqual(["13:00", "09:00 10:00"]);
  await shop.api.delete(`/allocations/${id}`);
  expect(await shop.times()).toBe("09:00 10:00");
});

test("an allocation of a pair is that person's alone", async () => {
  const shop = await openAllocated();
  const bo = await shop.addColleague("Bo");
  await allocate(shop, "09:00", "10:00", { date: MONDAY });
  await allocate(shop, "13:00", "14:00", { date: MONDAY, resourceId: bo });
  const slots = await shop.slots(MONDAY, { include: "resources" });
  expect(slots.map(({ resourceIds }) => resourceIds)).toEqual([[shop.staffId, bo], [bo]]);
});

test("bookingsPerSlot stands in for the capacity", async () => {
  const shop = await openAllocated();
  await allocate(shop, "09:00", "10:00", { date: MONDAY, bookingsPerSlot: 3 });
  await allocate(shop, "10:00", "11:00", { date: MONDAY });
  await shop.booked("09:00");
  expect((await shop.slots()).map(({ seatsLeft }) => seatsLeft)).toEqual([2, 1]);
  await shop.booked("09:00", { seats: 2 });
  expect((await shop.book("09:00")).outcome).toBe("409 BOOKED_OUT");
});

test("a class that has more members than a lowered bookingsPerSlot keeps them and takes no more", async () => {
  const shop = await openAllocated();
  const { id } = await allocate(shop, "09:00", "10:00", { date: MONDAY, bookingsPerSlot: 5 });
  const party = await shop.booked("09:00", { seats: 4 });
  await shop.api.change(`/allocations/${id}`, { bookingsPerSlot: 1 });
  expect((await shop.book("09:00")).outcome).toBe("409 BOOKED_OUT");
  expect(await shop.api.read(`/bookings/${party.id}`)).toEqual(party);
});

test("an onlyAllocated resource works in its own allocations and in those it shares with the service", async () => {
  const shop = await Shop.open({ staff: { onlyAllocated: true } });
  const resourceId = shop.staffId;
  await allocate(shop, "09:00", "10:00", { date: MONDAY });
  await allocate(shop, "10:00", "11:00", { date: MONDAY, resourceId, serviceId: await shop.addService("Colour") });
  await allocate(shop, "11:00", "12:00", { date: MONDAY, resourceId, serviceId: null });
  await allocate(shop, "15:00", "16:00", { date: MONDAY, resourceId });
  expect(await shop.times()).toBe("11:00 15:00");
});

test("a change can make an allocation single or weekly, and lists find it by its dates", async () => {
  const shop = await openAllocated();
  const path = `/allocations/${(await allocate(shop, "09:00", "10:00", mondays)).id}`;
  const listed = async (query: object) => (await shop.api.read<unknown[]>("/allocations", query)).length;
  expect([await listed({ dateFrom: "2030-01-01" }), await listed({ dateTo: "2027-05-31" })]).toEqual([1, 0]);

  expect(await shop.api.change(path, { date: TUESDAY })).toMatchObject({
    date: TUESDAY,
    weekdays: [],
    startDate: null,
  });
  expect([await shop.times(), await shop.times(TUESDAY), await listed({ dateFrom: NEXT_MONDAY })]).toEqual([
    "",
    "09:00",
    0,
  ]);

  expect((await shop.api.patch(path, { weekdays: ["MONDAY"] })).outcome).toBe("400 startDate");
  expect(await shop.api.change(path, mondays)).toMatchObject({ ...mondays, date: null, endDate: null });
  expect(await shop.times(NEXT_MONDAY)).toBe("09:00");
});
