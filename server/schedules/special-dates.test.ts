import { describe, expect, test } from "vitest";
import type { ClosingDay } from "@/lib/schemas/special-dates";
import { atOnce } from "@/test/support/api";
import { MONDAY, OWNER_FIELDS, Shop, TUESDAY } from "@/test/support/shop";

describe("a date override", () => {
  test("opens a Saturday when every day is closed, and the month marks that day", async () => {
    const shop = await Shop.open({ location: { hours: [] } });
    const date = "2027-06-12";
    await shop.api.create("/date-overrides", {
      locationId: shop.locationId,
      date,
      hours: [{ start: "10:00", end: "12:00" }],
    });
    expect(await shop.times(date)).toBe("10:00 11:00");
    const june = { ...shop.visit, dateFrom: "2027-06-01", dateTo: "2027-06-30" };
    const dates = await shop.api.read<{ slotCount: number }[]>("/availability/dates", june);
    expect(dates.filter(({ slotCount }) => slotCount > 0)).toMatchObject([{ date, slotCount: 2 }]);
    expect((await shop.book(`${date} 11:00`)).outcome).toBe("201");
  });

  test.each(OWNER_FIELDS)("by %s can be made, changed and deleted", async (field) => {
    const shop = await Shop.open();
    const owner = shop.owner(field);
    const { id } = await shop.api.create("/date-overrides", { ...owner, date: MONDAY, hours: [] });
    expect((await shop.book("10:00")).outcome).toBe("409 CLOSED");
    const again = await shop.api.post("/date-overrides", { ...owner, date: MONDAY, hours: [] });
    expect(again.error).toMatchObject({ code: "ALREADY_EXISTS", details: [{ field: "date" }] });

    await shop.api.change(`/date-overrides/${id}`, { date: TUESDAY, hours: [{ start: "14:30", end: "17:00" }] });
    expect([(await shop.slots()).length, await shop.times(TUESDAY)]).toEqual([8, "14:30 15:30"]);
    expect(await shop.api.read("/date-overrides", { ...owner, dateFrom: TUESDAY })).toHaveLength(1);
    expect(await shop.api.read("/date-overrides", { dateTo: MONDAY })).toEqual([]);

    await shop.api.delete(`/date-overrides/${id}`);
    expect(await shop.slots(TUESDAY)).toHaveLength(8);
  });
});

describe("a closing day", () => {
  test("closes one location or all, from local midnight to midnight, whatever an override says", async () => {
    const shop = await Shop.open({ timeZone: "Asia/Kathmandu", location: { hours: null } });
    const elsewhere = await shop.addLocation("Harbour");
    await shop.api.create("/closing-days", { name: "Painting", locationId: elsewhere, startDate: "2027-06-06" });
    await shop.api.create("/closing-days", { name: "Outing", startDate: MONDAY, endDate: TUESDAY });
    const hours = [{ start: "09:00", end: "17:00" }];
    await shop.api.create("/date-overrides", { locationId: shop.locationId, date: MONDAY, hours });

    const days = ["2027-06-06", MONDAY, TUESDAY, "2027-06-09"];
    expect((await Promise.all(days.map((date) => shop.slots(date)))).map(({ length }) => length)).toEqual([
      24, 0, 0, 24,
    ]);
    expect((await shop.book("10:00")).outcome).toBe("409 CLOSED");
    expect(await shop.api.read("/closing-days", { locationId: shop.locationId })).toMatchObject([{ name: "Outing" }]);
  });

  test("of one day stays one day when it is moved, and a longer one keeps its end", async () => {
    const { api } = await Shop.open();
    const path = `/closing-days/${(await api.create("/closing-days", { name: "Outing", startDate: MONDAY })).id}`;
    expect(await api.change(path, { startDate: TUESDAY })).toMatchObject({ startDate: TUESDAY, endDate: TUESDAY });
    await api.change(path, { endDate: "2027-06-10" });
    expect(await api.change(path, { startDate: MONDAY })).toMatchObject({ endDate: "2027-06-10" });
    expect((await api.patch(path, { startDate: "2027-06-11" })).outcome).toBe("400 endDate");
  });
});

describe("importing public holidays", () => {
  const IMPORT = "/closing-days/import-holidays";
  const datesOf = (days: ClosingDay[]) => days.map(({ startDate }) => startDate);

  test("closes a country's days of a year, once, however many ask at once", async () => {
    const shop = await Shop.open();
    const imports = await atOnce(3, () => shop.api.create<ClosingDay[]>(IMPORT, { country: "DK", year: 2027 }));
    expect(
      datesOf(imports.flat())
        .map((date) => date.slice(5))
        .join(" "),
    ).toBe("01-01 03-25 03-26 03-28 03-29 05-06 05-16 05-17 12-25 12-26");
    expect(await shop.times("2027-12-25")).toBe("");
  });

  test("runs from today to the end of next year when no year is given", async () => {
    const { api } = await Shop.open();
    const dates = datesOf(await api.create(IMPORT, { country: "DK" }));
    expect([dates[0], dates.at(-1)]).toEqual(["2027-12-25", "2028-12-26"]);
  });

  test("adds a region's own days to one location", async () => {
    const { api, locationId } = await Shop.open();
    await api.create(IMPORT, { country: "DE", year: 2027 });
    const added = await api.create<ClosingDay[]>(IMPORT, { country: "DE", region: "BY", year: 2027, locationId });
    expect(added).toContainEqual(expect.objectContaining({ name: "Epiphany", startDate: "2027-01-06", locationId }));
    expect(datesOf(added)).not.toContain("2027-01-01");
  });

  test("refuses a country or region that it does not know", async () => {
    const { api } = await Shop.open();
    expect((await api.post(IMPORT, { country: "XX" })).outcome).toBe("400 country");
    expect((await api.post(IMPORT, { country: "DK", region: "BY" })).outcome).toBe("400 region");
  });
});
