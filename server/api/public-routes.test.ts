import { expect, test } from "vitest";
import { config } from "@/server/platform/config";
import { Api, type Fields } from "@/test/support/api";
import { guest, MONDAY, Shop, TUESDAY } from "@/test/support/shop";
import { Visitor } from "@/test/support/visitor";

const SITE = "https://www.example.com";
const site = new Api(undefined, { origin: SITE });
const range = { dateFrom: MONDAY, dateTo: TUESDAY };

async function portalOf(settings?: Fields) {
  const shop = await Shop.open({ service: { price: { amount: 45000, currency: "DKK" } } });
  const { portalId, token: holdToken } = await Visitor.of(shop, { embedOrigins: [SITE], ...settings });
  const booking = { ...shop.visit, startsAt: shop.at("10:00"), timeZone: shop.timeZone, holdToken, customer: guest() };
  return { shop, booking, path: `/public-portals/${portalId}` };
}

test("a front end without a secret finds a time, holds it, books, moves and cancels", async () => {
  const { shop, booking, path } = await portalOf();
  expect(await site.read(path)).toMatchObject({ organizationName: "Salon Nord", locations: [{ id: shop.locationId }] });
  expect(await site.read(`${path}/services`, { locationId: shop.locationId })).toMatchObject([
    { category: null, services: [{ id: shop.serviceId, resourceIds: [shop.staffId] }] },
  ]);
  expect(await site.read(`${path}/staff`)).toMatchObject([{ name: "Anna" }]);
  await site.create(`${path}/holds`, { ...shop.visit, startsAt: booking.startsAt, token: booking.holdToken });
  expect(await site.read(`${path}/dates`, { ...shop.visit, ...range })).toEqual([
    { date: MONDAY, slotCount: 7 },
    { date: TUESDAY, slotCount: 8 },
  ]);
  expect(await site.read(`${path}/slots`, { ...shop.visit, ...range, holdToken: booking.holdToken })).toHaveLength(16);

  const { token } = await site.create(`${path}/bookings`, booking);
  expect(await site.read(`/public-bookings/${token}/slots`, range)).toHaveLength(16);
  await site.create(`/public-bookings/${token}/reschedule`, { startsAt: shop.at("14:00") });
  const { data, headers } = await site.post(`/public-bookings/${token}/cancel`);
  expect([data.status, data.startsAt, headers.get("access-control-allow-origin")]).toEqual([
    "CANCELLED",
    shop.at("14:00"),
    SITE,
  ]);
});

test("what the portal has switched off is absent, and its sign-in cannot be gone around", async () => {
  const { shop, booking, path } = await portalOf({
    showsPrices: false,
    showsDurations: false,
    allowsStaffChoice: false,
  });
  const answers = [
    await site.read(`${path}/services`, { locationId: shop.locationId }),
    await site.read(`${path}/staff`),
    await site.read(`${path}/slots`, { ...shop.visit, ...range }),
    await site.create(`${path}/bookings`, booking),
  ];
  expect(JSON.stringify(answers)).not.toMatch(new RegExp(`price|durationMinutes|endsAt|${shop.staffId}`));
  const closed = await portalOf({ authenticationType: "MITID" });
  expect((await closed.shop.api.post(`${closed.path}/bookings`, closed.booking)).error.code).toBe("SIGN_IN_REQUIRED");
});

test("only the listed sites may read an answer, a refusal too, and no site those of keyed routes", async () => {
  const { shop, path } = await portalOf();
  const allowed = async (origin: string, target: string, method: string) => {
    const { status, headers } = await shop.api.fetch(target, { method, headers: { origin } });
    return [status, headers.get("access-control-allow-origin"), headers.has("ratelimit-remaining")];
  };
  expect(await allowed(SITE, `${path}/bookings`, "OPTIONS")).toEqual([204, SITE, true]);
  expect(await allowed(SITE, `${path}/bookings`, "POST")).toEqual([400, SITE, true]);
  expect(await allowed("https://www.example.org", path, "GET")).toEqual([200, null, true]);
  expect(await allowed(SITE, "/locations", "GET")).toEqual([200, null, true]);
});

test("booking is counted against its own, smaller allowance", async () => {
  const { booking, path } = await portalOf();
  const limits = [await site.get(path), await site.post(`${path}/bookings`, booking)].map(({ headers }) =>
    Number(headers.get("ratelimit-limit")),
  );
  expect(limits.map((limit) => limit / config().RATE_LIMIT_MULTIPLIER)).toEqual([120, 20]);
});
