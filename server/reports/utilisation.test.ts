import { describe, expect, test } from "vitest";
import type { UtilisationReport } from "@/lib/schemas/reports";
import { db } from "@/server/platform/database";
import { succeeded, type Fields } from "@/test/support/api";
import { daily, MONDAY, OWNER_FIELDS, setTime, Shop, TUESDAY } from "@/test/support/shop";

const ANYWAY = { checkAvailability: false };
const WEEK = { dateTo: "2027-06-13" };

/** For Monday, unless told otherwise. Resources are stamped by the machine's clock, so the test says when they came. */
async function reportOf(shop: Shop, query?: Fields, added = "2027-01-01T00:00Z"): Promise<UtilisationReport> {
  await db().resource.updateMany({
    where: { organizationId: shop.organizationId },
    data: { createdAt: new Date(added) },
  });
  return shop.api.read("/reports/utilisation", { dateFrom: MONDAY, dateTo: MONDAY, ...query });
}

/** In hours: "Anna 2 of 8", with " +1" for an hour outside open time. */
async function hoursOf(...request: Parameters<typeof reportOf>): Promise<string[]> {
  return (await reportOf(...request)).resources.map(
    ({ name, bookedMinutes, openMinutes, outsideMinutes }) =>
      `${name} ${bookedMinutes / 60} of ${openMinutes / 60}${outsideMinutes ? ` +${outsideMinutes / 60}` : ""}`,
  );
}

describe("booked time", () => {
  test("is compared with open time for each resource, the most used first, and for all together", async () => {
    const shop = await Shop.open();
    const bo = await shop.addColleague("Bo", { hours: daily("09:00", "11:00") });
    await shop.addColleague("Cy", { hours: [] });
    await shop.booked("09:00", { resourceIds: [bo] });
    for (const time of ["12:00", "13:00"]) await shop.booked(time);
    expect(await reportOf(shop)).toMatchObject({
      total: { openMinutes: 600, bookedMinutes: 180, utilisation: 0.3 },
      resources: [
        { id: bo, name: "Bo", kind: "STAFF", utilisation: 0.5 },
        { name: "Anna", utilisation: 0.25 },
        { name: "Cy", openMinutes: 0, utilisation: null },
      ],
    });
  });

  test("has no-shows, but no holds, cancellations or buffers", async () => {
    const shop = await Shop.open({ service: { capacity: 2, bufferBeforeMinutes: 10, bufferAfterMinutes: 15 } });
    await shop.api.create(`/bookings/${(await shop.booked("09:00")).id}/no-show`);
    await shop.cancel(await shop.booked("11:00"));
    await succeeded(shop.hold("13:00", "alone"));
    const leaver = await shop.booked("15:00");
    await succeeded(shop.hold("15:00", "left behind"));
    await shop.cancel(leaver);
    expect(await hoursOf(shop)).toEqual(["Anna 1 of 8"]);
  });

  test("counts a class once, for its teacher and for its room", async () => {
    const shop = await Shop.open({ service: { capacity: 10 } });
    await shop.changeService({ roomIds: [await shop.addResource("Hall", { kind: "ROOM" })] });
    for (const seats of [1, 2, 4]) await shop.booked("09:00", { seats });
    expect(await hoursOf(shop)).toEqual(["Anna 1 of 8", "Hall 1 of 8"]);
  });

  test("counts an overlap once, and keeps what lies outside open time apart", async () => {
    const shop = await Shop.open();
    await shop.booked("09:00");
    for (const time of ["09:30", "16:30", "20:00"]) await shop.booked(time, ANYWAY);
    expect(await hoursOf(shop)).toEqual(["Anna 2 of 8 +1.5"]);
  });

  test("is cut at the period's ends", async () => {
    const shop = await Shop.open({ location: { hours: null }, service: { durationMinutes: 3 * 24 * 60 } });
    await shop.booked("2027-06-04 06:00");
    await shop.booked("22:00");
    expect(await hoursOf(shop)).toEqual(["Anna 8 of 24"]);
  });
});

describe("open time", () => {
  test.each(OWNER_FIELDS)("follows the overrides and blocks of a %s, as the listed times do", async (field) => {
    const shop = await Shop.open();
    const owner = shop.owner(field);
    await shop.api.create("/date-overrides", { ...owner, date: MONDAY, hours: [{ start: "10:00", end: "16:00" }] });
    await shop.api.create("/blocks", { ...owner, startsAt: shop.at("11:00"), endsAt: shop.at("13:00") });
    const lunch = { name: "Lunch", frequency: "DAILY", startDate: MONDAY, startTime: "12:00", endTime: "14:00" };
    await shop.api.create("/recurring-blocks", { ...owner, ...lunch, timeZone: shop.timeZone });
    expect(await shop.times()).toBe("10:00 14:00 15:00");
    expect(await hoursOf(shop)).toEqual(["Anna 0 of 3"]);
    expect(await hoursOf(shop, { dateTo: TUESDAY })).toEqual(["Anna 0 of 9"]);
  });

  test("loses the closing days of its own location and of the organization", async () => {
    const shop = await Shop.open();
    const close = (startDate: string, locationId?: string) =>
      shop.api.create("/closing-days", { name: "Closed", startDate, locationId });
    await close(MONDAY);
    await close(TUESDAY, shop.locationId);
    await close("2027-06-09", await shop.addLocation("Branch"));
    expect(await hoursOf(shop, WEEK)).toEqual(["Anna 0 of 40"]);
  });

  test("is the time in which any one of its services can be booked", async () => {
    const shop = await Shop.open({ service: { hours: daily("09:00", "11:00") } });
    await shop.addService("Colour", { hours: daily("10:00", "12:00") });
    const serviceId = await shop.addService("Class", { availabilityType: "ALLOCATION" });
    await shop.api.create("/allocations", { serviceId, date: MONDAY, startTime: "16:00", endTime: "18:00" });
    for (const name of ["Bo", "Cy"])
      await shop.addService(`${name}'s own`, { resourceIds: [await shop.addResource(name)] });
    await shop.addResource("Idle");
    expect(await hoursOf(shop)).toEqual(["Anna 0 of 4", "Bo 0 of 8", "Cy 0 of 8", "Idle 0 of 0"]);
  });

  test("is only the allocations of a resource that works in those alone", async () => {
    const shop = await Shop.open({ staff: { onlyAllocated: true } });
    const own = { resourceId: shop.staffId, date: MONDAY };
    await shop.api.create("/allocations", { ...own, startTime: "09:00", endTime: "11:00" });
    await shop.api.create("/allocations", {
      ...own,
      serviceId: await shop.addService("Colour"),
      startTime: "14:00",
      endTime: "15:00",
    });
    expect(await hoursOf(shop)).toEqual(["Anna 0 of 3"]);
  });

  test("is 25 and 23 hours on the days that clocks change", async () => {
    const shop = await Shop.open({ location: { hours: null } });
    const on = (date: string) => hoursOf(shop, { dateFrom: date, dateTo: date });
    await shop.booked("2027-10-31 23:00");
    expect([await on("2027-10-31"), await on("2028-03-26")]).toEqual([["Anna 1 of 25"], ["Anna 0 of 23"]]);
  });

  test("is not doubled by a second location, and one location loses what is booked at the other", async () => {
    const shop = await Shop.open();
    // 09:00 to 17:00 in London is 10:00 to 18:00 in Copenhagen.
    const london = await shop.addLocation("London", { timeZone: "Europe/London" });
    const locationIds = [shop.locationId, london];
    await shop.api.change(`/resources/${shop.staffId}`, { locationIds });
    await shop.changeService({ locationIds });
    await shop.booked("09:00");
    for (const time of ["12:00", "17:00"]) await shop.booked(time, { locationId: london });
    expect(await hoursOf(shop)).toEqual(["Anna 3 of 9"]);
    expect(await hoursOf(shop, { locationId: shop.locationId })).toEqual(["Anna 1 of 7"]);
    expect(await hoursOf(shop, { locationId: london })).toEqual(["Anna 2 of 8"]);
  });

  test("begins on the day a resource is added or first booked, and ends when it is archived", async () => {
    const shop = await Shop.open();
    const thursday = shop.at("2027-06-10 15:00");
    expect(await hoursOf(shop, WEEK, thursday)).toEqual(["Anna 0 of 32"]);
    await shop.booked(`${TUESDAY} 16:00`);
    expect(await hoursOf(shop, WEEK, thursday)).toEqual(["Anna 1 of 48"]);
    setTime(thursday);
    await succeeded(shop.api.delete(`/resources/${shop.staffId}`));
    expect(await hoursOf(shop, WEEK, thursday)).toEqual(["Anna 1 of 22"]);
    expect(await hoursOf(shop, { dateFrom: "2027-07-01", dateTo: "2027-07-31" })).toEqual([]);
  });
});
