// Open time, the grid and the clock, as a program meets them. The engine's own tests cover the combinations.
import pg from "pg";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import type { AvailableDates } from "@/lib/schemas/availability";
import { OFFICE_HOURS } from "@/lib/schemas/hours";
import { atOnce } from "@/test/support/api";
import { daily, MONDAY, Shop, TUESDAY } from "@/test/support/shop";

const ALL_DAY = "09:00 10:00 11:00 12:00 13:00 14:00 15:00 16:00";

describe("zones", () => {
  test.each([
    ["America/New_York", "2027-03-07", "14:00"],
    ["America/New_York", "2027-03-14", "13:00"],
    ["America/New_York", "2027-11-07", "14:00"],
    ["Asia/Kolkata", MONDAY, "03:30"],
    ["Asia/Kathmandu", MONDAY, "03:15"],
    ["Asia/Katmandu", MONDAY, "03:15"],
    ["Europe/Kyiv", MONDAY, "06:00"],
    ["Europe/Kiev", MONDAY, "06:00"],
  ])("in %s, %s opens at %sZ and every start can be booked", async (timeZone, date, first) => {
    const shop = await Shop.open({ timeZone, now: "2027-03-01T00:00Z" });
    const slots = await shop.slots(date);
    expect([slots.length, slots[0]?.startsAt]).toEqual([8, `${date}T${first}:00.000Z`]);
    for (const { startsAt } of slots) await shop.booked("09:00", { startsAt });
  });

  test("the dates are read in the zone that is asked for", async () => {
    const shop = await Shop.open();
    const slots = await shop.slots(MONDAY, { timeZone: "Pacific/Auckland" });
    expect([slots[0]?.startsAt, slots.at(-1)?.startsAt]).toEqual([shop.at("2027-06-06 14:00"), shop.at("13:00")]);
  });
});

describe("hours", () => {
  test("run past midnight", async () => {
    const hours = [{ day: "MONDAY", start: "22:30", end: "01:30" }];
    const shop = await Shop.open({ location: { hours }, service: { slotIntervalMinutes: 30 } });
    expect([await shop.times(), await shop.times(TUESDAY)]).toEqual(["22:30 23:00 23:30", "00:00 00:30"]);
    expect((await shop.book(`${TUESDAY} 00:30`)).outcome).toBe("201");
  });

  test("are what every level has in common, and a location without any takes the organization's", async () => {
    const shop = await Shop.open({ location: { hours: null } });
    expect(await shop.slots()).toHaveLength(24);
    await shop.api.change("/organization", { hours: OFFICE_HOURS });
    expect(await shop.times()).toBe(ALL_DAY);
    await shop.changeService({ hours: daily("10:00", "20:00") });
    await shop.api.change(`/resources/${shop.staffId}`, {
      hours: [...daily("06:00", "12:00"), ...daily("13:00", "16:00")],
    });
    expect(await shop.times()).toBe("10:00 11:00 13:00 14:00 15:00");
    await shop.changeService({ resourceHours: [{ resourceId: shop.staffId, hours: daily("11:00", "15:00") }] });
    expect(await shop.times()).toBe("11:00 13:00 14:00");
    await shop.api.change(`/locations/${shop.locationId}`, { hours: [] });
    expect(await shop.times()).toBe("");
  });

  test("of a resource can name a location, and a booking at one blocks it at the other", async () => {
    const shop = await Shop.open();
    const locationId = await shop.addLocation("Harbour");
    const locationIds = [shop.locationId, locationId];
    const hours = [
      { day: "MONDAY", start: "09:00", end: "11:00", locationId: shop.locationId },
      { day: "MONDAY", start: "10:00", end: "13:00", locationId },
    ];
    await shop.api.change(`/resources/${shop.staffId}`, { locationIds, hours });
    await shop.changeService({ locationIds });
    expect([await shop.times(), await shop.times(MONDAY, { locationId })]).toEqual([
      "09:00 10:00",
      "10:00 11:00 12:00",
    ]);
    await shop.booked("10:00");
    expect(await shop.times(MONDAY, { locationId })).toBe("11:00 12:00");
  });
});

describe("buffers", () => {
  test("are kept against a time that is sent straight in", async () => {
    const shop = await Shop.open({ service: { slotIntervalMinutes: 30, bufferAfterMinutes: 30 } });
    await shop.booked("10:00");
    expect((await shop.book("09:00")).outcome).toBe("409 BOOKED_OUT");
    expect((await shop.book("11:00")).outcome).toBe("409 BOOKED_OUT");
    expect((await shop.book("11:30")).outcome).toBe("201");
    expect((await shop.book("16:00")).outcome).toBe("201");
  });

  test("of bookings outside the range reach into it", async () => {
    const shop = await Shop.open({ location: { hours: null } });
    const buffered = await shop.addService("Sauna", { bufferBeforeMinutes: 30, bufferAfterMinutes: 90 });
    await shop.booked("2027-06-06 23:00", { serviceIds: [buffered] });
    await shop.booked(`${TUESDAY} 00:00`, { serviceIds: [buffered] });
    expect(await shop.times()).toMatch(/^02:00 .* 22:00$/);
  });
});

describe("notice and horizon", () => {
  test("with 48 hours' notice on Monday at 10:00, nothing comes before Wednesday at 10:00", async () => {
    const shop = await Shop.open({ now: "2027-06-07T08:00Z", service: { minNoticeMinutes: 2880 } });
    expect((await shop.slots(MONDAY, { dateTo: "2027-06-09" }))[0]?.startsAt).toBe(shop.at("2027-06-09 10:00"));
    expect((await shop.book("2027-06-09 09:00")).outcome).toBe("409 TOO_SOON");
    expect((await shop.book("2027-06-09 10:00")).outcome).toBe("201");
  });

  test("notice that ends on the day of a clock change leaves the next days their usual times", async () => {
    const shop = await Shop.open({ now: "2027-03-26T10:20Z", service: { minNoticeMinutes: 2880 } });
    expect([await shop.times("2027-03-28"), await shop.times("2027-03-29")]).toEqual([
      "13:00 14:00 15:00 16:00",
      ALL_DAY,
    ]);
  });

  test("the last bookable day lasts to its local end", async () => {
    const shop = await Shop.open({
      timeZone: "America/Los_Angeles",
      now: "2027-06-02T03:00Z",
      location: { hours: daily("09:00", "20:00") },
      service: { maxAdvanceDays: 6 },
    });
    expect((await shop.book("18:00")).outcome).toBe("201");
    expect((await shop.book(`${TUESDAY} 09:00`)).outcome).toBe("409 TOO_FAR_AHEAD");
  });

  test("the organization's limits apply until a service or resource has its own", async () => {
    const shop = await Shop.open({ now: "2027-06-07T06:00Z" });
    await shop.api.change("/organization", { minNoticeMinutes: 180, maxAdvanceDays: 0, maxMinutesPerDay: 60 });
    await shop.booked("12:00");
    const outcomes = async () =>
      (await atOnce(3, (index) => shop.book(["10:00", "14:00", `${TUESDAY} 10:00`][index]!))).map(
        ({ outcome }) => outcome,
      );
    expect(await outcomes()).toEqual(["409 TOO_SOON", "409 DAILY_LIMIT", "409 TOO_FAR_AHEAD"]);
    await shop.changeService({ minNoticeMinutes: 0, maxAdvanceDays: 1 });
    await shop.api.change(`/resources/${shop.staffId}`, { maxMinutesPerDay: 180 });
    expect(await outcomes()).toEqual(["201", "201", "201"]);
  });
});

test("the other starts come with their reasons, and free ones with who is free", async () => {
  const shop = await Shop.open({ now: "2027-06-07T07:30Z", service: { minNoticeMinutes: 60 } });
  const bo = await shop.addColleague("Bo", { hours: daily("13:00", "17:00") });
  await shop.api.create("/blocks", { resourceId: shop.staffId, startsAt: shop.at("11:00"), endsAt: shop.at("12:00") });
  await shop.booked("12:00");
  await shop.booked("13:00", { resourceIds: [shop.staffId] });
  const slots = await shop.slots(MONDAY, { includeUnavailable: true, include: "resources" });
  expect(slots.slice(0, 6)).toMatchObject([
    ...["PAST", "TOO_SOON", "BLOCKED", "BOOKED_OUT"].map((reason) => ({ available: false, reason, resourceIds: [] })),
    { available: true, reason: null, resourceIds: [bo] },
    { available: true, reason: null, resourceIds: [shop.staffId, bo] },
  ]);
  expect((await shop.slots())[0]).toEqual({ startsAt: shop.at("13:00"), endsAt: shop.at("14:00"), seatsLeft: 1 });
});

test("the dates tell a day that is booked out from one that is closed", async () => {
  const shop = await Shop.open({ location: { hours: OFFICE_HOURS }, service: { durationMinutes: 420 } });
  await shop.booked("09:00");
  const range = { dateFrom: "2027-06-06", dateTo: TUESDAY };
  expect(await shop.api.read<AvailableDates>("/availability/dates", { ...shop.visit, ...range })).toEqual([
    { date: "2027-06-06", slotCount: 0, bookedOut: false },
    { date: MONDAY, slotCount: 0, bookedOut: true },
    { date: TUESDAY, slotCount: 2, bookedOut: false },
  ]);
});

test("the number of queries does not grow with staff or days", async () => {
  const shop = await Shop.open({ service: { capacity: 2, dailyLimitCount: 50 } });
  const queries = vi.spyOn(pg.Client.prototype, "query");
  onTestFinished(() => queries.mockRestore());
  async function queriesUntil(dateTo: string) {
    queries.mockClear();
    await shop.slots(MONDAY, { dateTo });
    // A connection that happens to be opened just now sets its zone first.
    return queries.mock.calls.filter(([query]) => !String(query).startsWith("SET ")).length;
  }

  const forOne = await queriesUntil(MONDAY);
  const team = await atOnce(20, (index) => shop.addResource(`Colleague ${index}`, { hours: OFFICE_HOURS }));
  await shop.changeService({ resourceIds: team });
  for (const resourceId of team) {
    await shop.booked("10:00", { resourceIds: [resourceId] });
    await shop.api.create("/date-overrides", { resourceId, date: TUESDAY, hours: [] });
  }
  expect(forOne).toBeGreaterThan(0);
  expect(await queriesUntil("2027-10-04")).toBe(forOne);
});
