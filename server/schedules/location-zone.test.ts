import { expect, test } from "vitest";
import { localTime } from "@/lib/time/zones";
import { MONDAY, OWNER_FIELDS, Shop } from "@/test/support/shop";

const LONDON = "Europe/London";
const LUNCH = { name: "Lunch", frequency: "DAILY", startDate: MONDAY, startTime: "12:00", endTime: "13:00" };

const timesInLondon = async (shop: Shop) =>
  (await shop.slots()).map(({ startsAt }) => localTime(startsAt, LONDON)).join(" ");

test.each(OWNER_FIELDS)(
  "a lunch break by %s keeps its clock time when the location gets another zone",
  async (field) => {
    const shop = await Shop.open();
    await shop.api.create("/recurring-blocks", { ...shop.owner(field), ...LUNCH, timeZone: shop.timeZone });
    await shop.api.change(`/locations/${shop.locationId}`, { timeZone: LONDON });
    expect(await timesInLondon(shop)).toBe("09:00 10:00 11:00 13:00 14:00 15:00 16:00");
  },
);

test("a rule stays if it names a third zone, or its owner also works in the old one", async () => {
  const shop = await Shop.open();
  await shop.api.change(`/resources/${shop.staffId}`, {
    locationIds: [shop.locationId, await shop.addLocation("Harbour")],
  });
  await shop.api.create("/recurring-blocks", { resourceId: shop.staffId, ...LUNCH, timeZone: shop.timeZone });
  await shop.api.create("/recurring-blocks", { locationId: shop.locationId, ...LUNCH, timeZone: "Europe/Helsinki" });
  await shop.api.change(`/locations/${shop.locationId}`, { timeZone: LONDON });
  expect(await timesInLondon(shop)).toBe("09:00 12:00 13:00 14:00 15:00 16:00");
});

test.each([
  [true, "14:00"],
  [undefined, "13:00"],
])("a one-off block keeps its clock time only when that is asked for: %s", async (blocksKeepClockTimes, start) => {
  const shop = await Shop.open();
  const { id } = await shop.api.create("/blocks", {
    resourceId: shop.staffId,
    startsAt: shop.at("14:00"),
    endsAt: shop.at("15:00"),
  });
  await shop.api.change(`/locations/${shop.locationId}`, { timeZone: LONDON, blocksKeepClockTimes });
  expect(localTime((await shop.api.read<{ startsAt: string }>(`/blocks/${id}`)).startsAt, LONDON)).toBe(start);
});
