import { describe, expect, test } from "vitest";
import type { BookingsReport, BusiestHoursReport, WaitlistReport } from "@/lib/schemas/reports";
import { db } from "@/server/platform/database";
import { succeeded, type Fields } from "@/test/support/api";
import { MONDAY, setTime, Shop, TUESDAY } from "@/test/support/shop";
import { staffOf } from "@/test/support/staff";
import { standing, waiting } from "@/test/support/waitlist";

const WEEK = { dateFrom: MONDAY, dateTo: "2027-06-13" };
const ALWAYS_OPEN = { location: { hours: null }, service: { slotIntervalMinutes: 15, durationMinutes: 15 } };
const REPORTS = ["bookings", "utilisation", "busiest-hours", "waitlist"];

const bookingsOf = (shop: Shop, query: Fields = WEEK) => shop.api.read<BookingsReport>("/reports/bookings", query);

/** "2027-06-07 2", for each period. */
async function countsOf(shop: Shop, query: Fields): Promise<string[]> {
  return (await bookingsOf(shop, query)).periods.map(({ dateFrom, bookings }) => `${dateFrom} ${bookings}`);
}

/** The hours that have any bookings, as `{ "MONDAY 9": 2 }`. */
async function hoursOf(shop: Shop, query: Fields): Promise<Record<string, number>> {
  const { weekdays } = await shop.api.read<BusiestHoursReport>("/reports/busiest-hours", query);
  expect(weekdays.map(({ bookings }) => bookings.length)).toEqual(Array(7).fill(24));
  const cells = weekdays.flatMap(({ day, bookings }) => bookings.map((count, hour) => [`${day} ${hour}`, count]));
  return Object.fromEntries(cells.filter(([, count]) => count));
}

async function addBranch(shop: Shop, timeZone: string) {
  const locationId = await shop.addLocation("Branch", { timeZone, hours: null });
  const resourceIds = [await shop.addResource("Bo", { locationIds: [locationId] })];
  return { locationId, serviceIds: [await shop.addService("Shave", { locationIds: [locationId], resourceIds })] };
}

describe("bookings, cancellations and no-shows", () => {
  test("each status counts where it should", async () => {
    const shop = await Shop.open({ service: { capacity: 20 } });
    const through = async (when: string, steps: string[], fields?: Fields) => {
      const { id } = await shop.booked(when, fields);
      for (const step of steps) await shop.api.create(`/bookings/${id}/${step}`);
    };
    await through("09:00", ["check-in", "complete"], { seats: 3 });
    await through("09:00", ["check-in"]);
    await through("09:00", ["no-show"]);
    await through("09:00", []);
    await through("09:00", [], { reserve: true });
    await through("09:00", ["cancel"], { seats: 2 });
    await through(`${TUESDAY} 09:00`, []);
    await through(`${TUESDAY} 09:00`, ["cancel"]);
    setTime(shop.at("12:00"));

    const { total, periods } = await bookingsOf(shop);
    // Neither the reserved one nor tomorrow's could have been a no-show yet.
    expect(total).toEqual({
      bookings: 6,
      seats: 8,
      cancelled: 2,
      due: 4,
      noShows: 1,
      cancellationRate: 2 / 8,
      noShowRate: 1 / 4,
    });
    expect(periods).toHaveLength(7);
    expect(periods.slice(0, 3)).toMatchObject([
      { dateFrom: MONDAY, dateTo: MONDAY, bookings: 5, cancellationRate: 1 / 6, noShowRate: 1 / 4 },
      { bookings: 1, cancellationRate: 1 / 2, noShowRate: null },
      { bookings: 0, seats: 0, cancellationRate: null, noShowRate: null },
    ]);
    expect(await hoursOf(shop, WEEK)).toEqual({ "MONDAY 9": 5, "TUESDAY 9": 1 });
  });

  test("a hold never counts, be it live, given up or cancelled", async () => {
    const shop = await Shop.open();
    await succeeded(shop.hold("09:00", "live"));
    await succeeded(shop.hold("10:00", "given-up"));
    await succeeded(shop.api.delete("/holds/given-up"));
    await succeeded(shop.cancel(await succeeded(shop.hold("11:00", "cancelled"))));
    expect((await bookingsOf(shop)).total).toMatchObject({ bookings: 0, cancelled: 0, cancellationRate: null });
    expect(await hoursOf(shop, WEEK)).toEqual({});
  });

  test("a moved booking counts once, where it went", async () => {
    const shop = await Shop.open();
    await succeeded(shop.move(await shop.booked("09:00"), `${TUESDAY} 10:00`));
    expect(await countsOf(shop, { dateFrom: MONDAY, dateTo: TUESDAY })).toEqual([`${MONDAY} 0`, `${TUESDAY} 1`]);
  });

  test("weeks begin on Monday and months on the first, both cut to the period", async () => {
    const shop = await Shop.open();
    for (const date of ["06-23", "06-24", "06-27", "06-28", "07-01", "07-13", "07-14"])
      await shop.booked(`2027-${date} 09:00`);
    const period = { dateFrom: "2027-06-24", dateTo: "2027-07-13" };
    expect(await countsOf(shop, { ...period, interval: "WEEK" })).toEqual([
      "2027-06-24 2",
      "2027-06-28 2",
      "2027-07-05 0",
      "2027-07-12 1",
    ]);
    expect((await bookingsOf(shop, { ...period, interval: "MONTH" })).periods).toMatchObject([
      { dateFrom: "2027-06-24", dateTo: "2027-06-30", bookings: 3 },
      { dateFrom: "2027-07-01", dateTo: "2027-07-13", bookings: 2 },
    ]);
  });

  test("the interval suits the period", async () => {
    const shop = await Shop.open();
    const until = async (dateTo: string) => (await bookingsOf(shop, { dateFrom: "2027-01-01", dateTo })).interval;
    const ends = ["2027-01-31", "2027-02-01", "2027-07-01", "2027-07-02"];
    expect(await Promise.all(ends.map(until))).toEqual(["DAY", "WEEK", "WEEK", "MONTH"]);
  });
});

describe("days and hours are the location's own", () => {
  test("one instant is Monday in New York and Tuesday in Kathmandu", async () => {
    const shop = await Shop.open({ ...ALWAYS_OPEN, timeZone: "Asia/Katmandu" });
    const branch = await addBranch(shop, "America/New_York");
    const startsAt = "2027-06-07T19:00:00Z";
    await shop.booked("09:00", { startsAt });
    await shop.booked("09:00", { startsAt, ...branch });
    await shop.booked(`${TUESDAY} 01:00`);
    expect(await countsOf(shop, { dateFrom: MONDAY, dateTo: TUESDAY })).toEqual([`${MONDAY} 1`, `${TUESDAY} 2`]);
    expect(await hoursOf(shop, WEEK)).toEqual({ "MONDAY 15": 1, "TUESDAY 0": 1, "TUESDAY 1": 1 });
    expect(await hoursOf(shop, { dateFrom: MONDAY, dateTo: MONDAY })).toEqual({ "MONDAY 15": 1 });
    expect(await hoursOf(shop, { ...WEEK, locationId: branch.locationId })).toEqual({ "MONDAY 15": 1 });
  });

  test("the day that clocks go back has its hour from two twice", async () => {
    const shop = await Shop.open(ALWAYS_OPEN);
    const starts = ["30T23:45+02", "31T00:00+02", "31T02:30+02", "31T02:30+01", "31T03:00+01", "31T23:45+01"];
    for (const start of starts) await shop.booked("09:00", { startsAt: `2027-10-${start.replace("+", ":00+")}:00` });
    await shop.booked("2027-11-01 00:00");
    const period = { dateFrom: "2027-10-30", dateTo: "2027-11-01" };
    expect(await countsOf(shop, period)).toEqual(["2027-10-30 1", "2027-10-31 5", "2027-11-01 1"]);
    expect(await hoursOf(shop, period)).toEqual({
      "SATURDAY 23": 1,
      "SUNDAY 0": 1,
      "SUNDAY 2": 2,
      "SUNDAY 3": 1,
      "SUNDAY 23": 1,
      "MONDAY 0": 1,
    });
  });

  test.each([
    ["Europe/Copenhagen", "01:45", "SUNDAY 1"],
    ["Antarctica/Troll", "00:45", "SUNDAY 0"],
  ])("nothing falls in the hours that %s skips", async (timeZone, before, hourBefore) => {
    const shop = await Shop.open({ ...ALWAYS_OPEN, timeZone });
    for (const time of [before, "03:00", "04:00"]) await shop.booked(`2028-03-26 ${time}`);
    await shop.booked("2028-03-19 04:00");
    const march = { dateFrom: "2028-03-01", dateTo: "2028-03-31" };
    expect(await hoursOf(shop, march)).toEqual({ [hourBefore]: 1, "SUNDAY 3": 1, "SUNDAY 4": 2 });
  });
});

test("waitlist conversion is the booked among the entries that have ended", async () => {
  const shop = await Shop.open({ service: { waitlistEnabled: true } });
  const report = (query: Fields = WEEK) => shop.api.read<WaitlistReport>("/reports/waitlist", query);
  const freed = await shop.booked("09:00");
  await shop.booked("10:00");
  await shop.booked(`${TUESDAY} 09:00`);
  const [slow, quick] = [await waiting(shop, "09:00"), await waiting(shop, "09:00")];
  for (const when of ["09:00", "10:00", `${TUESDAY} 09:00`]) await waiting(shop, when);
  await shop.api.delete(`/waitlist-entries/${(await waiting(shop, "10:00")).id}`);
  expect(await report()).toMatchObject({ entries: 5, open: 5, conversionRate: null });

  await shop.cancel(freed);
  expect(await standing(shop, slow)).toEqual(["OFFERED 09:00"]);
  expect(await report()).toMatchObject({ open: 5 });
  setTime("2027-06-01T08:00Z");
  expect(await report()).toMatchObject({ open: 4, offerNotTaken: 1, conversionRate: 0 });
  await shop.api.create(`/waitlist-entries/${quick.id}/offer`, {});
  await shop.api.create(`/waitlist-entries/${quick.id}/accept`);
  expect(await standing(shop, slow, quick)).toEqual(["LAPSED", "BOOKED"]);

  setTime(shop.at("12:00"));
  expect(await report()).toEqual({
    entries: 5,
    booked: 1,
    offerNotTaken: 1,
    notOffered: 2,
    open: 1,
    conversionRate: 1 / 4,
  });
  expect(await report({ dateFrom: TUESDAY, dateTo: TUESDAY })).toMatchObject({ entries: 1, conversionRate: null });
});

describe("who sees what", () => {
  test("a user's figures are those of their locations, and nobody's include another organization", async () => {
    await (await Shop.open()).booked("09:00");
    const shop = await Shop.open();
    const branch = await addBranch(shop, shop.timeZone);
    await shop.booked("09:00");
    for (const time of ["10:00", "11:00"]) await shop.booked(time, branch);
    const user = await staffOf(shop, "USER", { locationIds: [branch.locationId] });
    expect((await bookingsOf(shop)).total.bookings).toBe(3);
    expect((await user.call("reports.bookings", WEEK)).data).toMatchObject({ total: { bookings: 2 } });
    expect((await user.call("reports.utilisation", WEEK)).data).toMatchObject({
      resources: [{ name: "Bo", bookedMinutes: 120 }],
    });
  });

  test("an archived location keeps its past", async () => {
    const shop = await Shop.open();
    await shop.booked("09:00");
    setTime(shop.at(`${TUESDAY} 00:00`));
    await succeeded(shop.api.delete(`/locations/${shop.locationId}`));
    expect((await bookingsOf(shop, { ...WEEK, locationId: shop.locationId })).total.bookings).toBe(1);
  });

  test.each(REPORTS)("/reports/%s needs its scope, and a period within the limit", async (name) => {
    const shop = await Shop.open();
    const path = `/reports/${name}`;
    const until = (dateTo?: string) => shop.api.get(path, { dateFrom: "2028-01-01", dateTo });
    expect((await until("2028-12-31")).outcome).toBe("200");
    expect((await until("2029-01-01")).error.message).toContain("at most 366 days, not 367");
    for (const dateTo of ["2027-12-31", "2028-02-30", undefined])
      expect((await until(dateTo)).outcome).toBe("400 dateTo");
    expect((await (await shop.apiWith(["bookings:read"])).get(path, WEEK)).outcome).toBe("403 INSUFFICIENT_SCOPE");
    expect((await (await shop.apiWith(["reports:read"])).get(path, WEEK)).outcome).toBe("200");
  });

  test("an organization without locations has empty reports", async () => {
    const { api, organizationId, locationId } = await Shop.open();
    await db().resourceLocation.deleteMany({ where: { organizationId } });
    await db().serviceLocation.deleteMany({ where: { organizationId } });
    await db().location.delete({ where: { id: locationId } });
    expect(await Promise.all(REPORTS.map((name) => api.read(`/reports/${name}`, WEEK)))).toMatchObject([
      { total: { bookings: 0 } },
      { total: { utilisation: null }, resources: [] },
      { weekdays: Array(7).fill({ bookings: Array(24).fill(0) }) },
      { entries: 0, conversionRate: null },
    ]);
  });
});
