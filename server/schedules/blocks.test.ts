import { describe, expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import type { Unavailability } from "@/lib/schemas/unavailability";
import { localDate } from "@/lib/time/zones";
import { db } from "@/server/platform/database";
import { MONDAY, OWNER_FIELDS, Shop, TUESDAY } from "@/test/support/shop";

const lunch = { name: "Lunch", startTime: "12:00", endTime: "13:00", timeZone: "Europe/Copenhagen" };

describe.each(OWNER_FIELDS)("by %s", (field) => {
  test("a block takes its time without shifting the grid, and can be changed and deleted", async () => {
    const shop = await Shop.open();
    const span = { startsAt: shop.at("10:15"), endsAt: shop.at("14:00") };
    const { id } = await shop.api.create("/blocks", { ...shop.owner(field), ...span, reason: "SICK" });
    expect(await shop.times()).toBe("09:00 14:00 15:00 16:00");
    expect((await shop.book("10:00")).outcome).toBe("409 BLOCKED");

    expect(await shop.api.change(`/blocks/${id}`, { endsAt: shop.at("15:01") })).toMatchObject({ reason: "SICK" });
    expect(await shop.times()).toBe("09:00 16:00");
    expect(await shop.api.read("/blocks", { ...shop.owner(field), dateFrom: MONDAY, dateTo: MONDAY })).toHaveLength(1);
    expect(await shop.api.read("/blocks", { dateFrom: TUESDAY })).toEqual([]);

    await shop.api.delete(`/blocks/${id}`);
    expect(await shop.slots()).toHaveLength(8);
  });

  test("a recurring block takes its time from its first date to its last", async () => {
    const shop = await Shop.open();
    const dates = { startDate: MONDAY, endDate: TUESDAY };
    await shop.api.create("/recurring-blocks", { ...shop.owner(field), ...lunch, frequency: "DAILY", ...dates });
    const outcomes = [];
    for (const day of [6, 7, 8, 9]) outcomes.push((await shop.book(`2027-06-0${day} 12:00`)).outcome);
    expect(outcomes).toEqual(["201", "409 BLOCKED", "409 BLOCKED", "201"]);
  });
});

test("a block on one person or service leaves the others free", async () => {
  const shop = await Shop.open();
  const bo = await shop.addColleague("Bo");
  const span = { startsAt: shop.at("09:00"), endsAt: shop.at("17:00") };
  await shop.api.create("/blocks", { resourceId: shop.staffId, ...span });
  await shop.api.create("/blocks", { serviceId: await shop.addService("Colour", { resourceIds: [bo] }), ...span });
  expect((await shop.booked("10:00")).resourceIds).toEqual([bo]);
});

describe("a recurring block", () => {
  async function withRule(rule: object, setup: Parameters<typeof Shop.open>[0] = {}) {
    const shop = await Shop.open({ now: "2027-01-01T00:00Z", ...setup });
    const { id } = await shop.api.create("/recurring-blocks", { resourceId: shop.staffId, ...lunch, ...rule });
    return { shop, path: `/recurring-blocks/${id}` };
  }

  test.each([
    [{ frequency: "DAILY", interval: 10, startDate: "2027-06-02" }, "06-01", "06-30", "06-02 06-12 06-22"],
    [{ frequency: "WEEKLY", weekdays: ["MONDAY", "FRIDAY"], startDate: TUESDAY }, "06-01", "06-15", "06-11 06-14"],
    [{ frequency: "BIWEEKLY", weekdays: ["TUESDAY"], startDate: "2027-06-06" }, "06-01", "06-30", "06-08 06-22"],
    [{ frequency: "MONTHLY", monthDay: 31, startDate: "2027-01-01" }, "01-01", "04-15", "01-31 02-28 03-31"],
    [{ frequency: "MONTHLY", interval: 2, startDate: "1971-01-15" }, "01-01", "04-15", "01-15 03-15"],
    [{ frequency: "YEARLY", startDate: "1996-02-29" }, "01-01", "04-15", "02-28"],
  ])("%j blocks, from %s to %s, %s", async (rule, from, to, expected) => {
    const { shop } = await withRule(rule);
    const slots = await shop.slots(`2027-${from}`, { dateTo: `2027-${to}`, includeUnavailable: true });
    const blocked = slots.filter(({ reason }) => reason === "BLOCKED");
    expect(blocked.map(({ startsAt }) => localDate(startsAt, shop.timeZone).slice(5)).join(" ")).toBe(expected);
  });

  test("keeps the wall time of its own zone through that zone's clock change", async () => {
    const rule = { frequency: "DAILY", startDate: "2027-03-01", timeZone: "America/New_York" };
    const { shop } = await withRule({ ...rule, startTime: "09:00", endTime: "10:00" });
    expect(await shop.times("2027-03-13")).toBe("09:00 10:00 11:00 12:00 13:00 14:00 16:00");
    expect(await shop.times("2027-03-14")).toBe("09:00 10:00 11:00 12:00 13:00 15:00 16:00");
  });

  test("runs past midnight on its last date, at a fractional offset", async () => {
    const night = { startTime: "23:00", endTime: "01:00", timeZone: "Asia/Kathmandu" };
    const { shop } = await withRule({ frequency: "DAILY", startDate: MONDAY, endDate: MONDAY, ...night });
    const query = { resourceIds: shop.staffId, dateFrom: TUESDAY, dateTo: TUESDAY, timeZone: night.timeZone };
    expect(await shop.api.read<Unavailability[]>("/unavailability", query)).toContainEqual(
      expect.objectContaining({
        source: "RECURRING",
        startsAt: `${MONDAY}T17:15:00.000Z`,
        endsAt: `${MONDAY}T19:15:00.000Z`,
      }),
    );
  });

  test("is checked as a whole when changed, and drops what its old frequency used", async () => {
    const { shop, path } = await withRule({ frequency: "MONTHLY", monthDay: 7, startDate: MONDAY, endDate: TUESDAY });
    expect((await shop.api.patch(path, { startDate: "2027-07-01" })).outcome).toBe("400 endDate");
    expect((await shop.api.patch(path, { frequency: "WEEKLY" })).outcome).toBe("400 weekdays");
    const weekly = await shop.api.change(path, { frequency: "WEEKLY", weekdays: ["FRIDAY"], endDate: null });
    expect(weekly).toMatchObject({ monthDay: null, endDate: null, ...lunch });
    expect(await shop.api.change(path, { frequency: "DAILY" })).toMatchObject({ weekdays: [] });
  });

  test("is refused when its owner has as many as the limit", async () => {
    const rule = { frequency: "DAILY", startDate: MONDAY };
    const { shop } = await withRule(rule);
    const { id, ...row } = await db().recurringBlock.findFirstOrThrow({ where: { resourceId: shop.staffId } });
    await db().recurringBlock.createMany({ data: Array(LIMITS.repeatingRulesPerOwner - 1).fill(row) });
    const post = async (owner: object) =>
      (await shop.api.post("/recurring-blocks", { ...owner, ...lunch, ...rule })).outcome;
    expect([await post({ resourceId: shop.staffId }), await post({ serviceId: shop.serviceId })]).toEqual([
      "400 name",
      "201",
    ]);
  });
});
