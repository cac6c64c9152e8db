import { expect, test } from "vitest";
import { type Fields, succeeded } from "@/test/support/api";
import { daily, MONDAY, Shop, TUESDAY } from "@/test/support/shop";
import { staffOf } from "@/test/support/staff";

async function openShop() {
  const shop = await Shop.open();
  const owner = await staffOf(shop, "OWNER");
  const warnings = async (rule: Fields) =>
    (await succeeded<{ text: string }[]>(owner.call("availability.outsideHours", rule))).map(({ text }) => text);
  return { shop, warnings };
}

test("a class is warned of when it is outside the hours of every location, or of its teacher", async () => {
  const { shop, warnings } = await openShop();
  const windows = [
    { day: "MONDAY", start: "16:30", end: "17:30" },
    { day: "TUESDAY", start: "10:00", end: "11:00" },
  ];
  const rule = { kind: "ALLOCATION", serviceId: shop.serviceId, windows };
  expect(await warnings(rule)).toEqual(["Main Street’s hours do not cover Monday 16:30–17:30"]);

  await shop.api.change(`/resources/${shop.staffId}`, { hours: daily("12:00", "20:00") });
  expect(await warnings({ ...rule, resourceId: shop.staffId })).toContain(
    "Anna’s hours do not cover Tuesday 10:00–11:00",
  );

  const late = await shop.addLocation("Harbour", { hours: daily("08:00", "22:00") });
  await shop.changeService({ locationIds: [shop.locationId, late] });
  expect(await warnings(rule)).toEqual([]);
});

test("an override is judged by its own date, with the location's override and closing days", async () => {
  const { shop, warnings } = await openShop();
  const windows = [{ start: "18:00", end: "01:00" }];
  const rule = { kind: "HOURS", resourceId: shop.staffId, date: MONDAY, windows };
  expect(await warnings(rule)).toEqual([
    expect.stringMatching(/^Main Street’s hours that day do not cover 18:00–01:00/),
  ]);
  await shop.api.create("/date-overrides", { locationId: shop.locationId, date: MONDAY, hours: windows });
  expect(await warnings(rule)).toEqual([]);

  await shop.api.create("/closing-days", { name: "Outing", startDate: TUESDAY });
  const ofLocation = { kind: "HOURS", locationId: shop.locationId, windows };
  expect(await warnings({ ...ofLocation, date: TUESDAY })).toEqual([
    expect.stringMatching(/is a closing day: Outing$/),
  ]);
  expect(await warnings({ ...ofLocation, date: "2027-06-09" })).toEqual([]);
});
