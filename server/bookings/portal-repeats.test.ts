import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import type { Cart } from "@/lib/schemas/carts";
import type { PublicOrder } from "@/lib/schemas/orders";
import { runDueJobs } from "@/server/jobs/worker";
import { loadStorefront } from "@/server/portals/storefront";
import { Api, atOnce, type Fields, succeeded } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { outboxOf } from "@/test/support/messages";
import { kr } from "@/test/support/sales";
import { Shop } from "@/test/support/shop";
import { Visitor } from "@/test/support/visitor";

const anyone = new Api();
const weekly = { frequency: "WEEKLY", count: 2 };

async function opened(service?: Fields) {
  const shop = await Shop.open({ service: { maxSeriesLength: 4, price: kr(100), ...service } });
  const visitor = await Visitor.of(shop);
  const again = (when: string, fields?: Fields) =>
    visitor.book(when, { holdToken: randomUUID(), refuseDuplicate: true, ...fields });
  return { shop, visitor, again, cartPath: `/public-portals/${visitor.portalId}/carts/${visitor.token}` };
}

test.each([
  ["a booking", undefined],
  ["a series", weekly],
])("a reload after the answer to %s was lost finds it, and holds nothing", async (_, repeat) => {
  const { shop, visitor } = await opened();
  const token = await visitor.booked("09:00", { repeat });
  const found = { booked: { managePath: `/manage/${token}` } };
  expect([(await visitor.hold("09:00")).data, (await visitor.hold("10:00")).data]).toMatchObject([found, found]);
  expect(await shop.times()).toMatch(/^10:00/);
  expect((await visitor.another().hold("09:00")).outcome).toBe("409 BOOKED_OUT");

  await succeeded(browse("manage.cancel", { token }));
  expect((await succeeded(visitor.hold("09:00"))).booked).toBeUndefined();
});

test("a cart that is checked out names its order", async () => {
  const { shop, visitor, cartPath } = await opened();
  const cart = await anyone.create<Cart>(`${cartPath}/items`, { ...shop.visit, startsAt: shop.at("09:00") });
  const { token } = await anyone.create<PublicOrder>(`${cartPath}/checkout`, { customer: visitor.customer });
  expect([cart.orderToken, await anyone.read(cartPath)]).toMatchObject([null, { items: [], orderToken: token }]);
});

test("a second seat under one name and address is asked about, and can be added", async () => {
  const { shop, visitor, again } = await opened({ capacity: 9 });
  const outcomes = (await atOnce(2, () => again("2027-06-14 09:00"))).map(({ outcome }) => outcome);
  expect(outcomes.sort()).toEqual(["200", "409 ALREADY_BOOKED"]);
  const named = (firstName: string) => ({ customer: { ...visitor.customer, firstName } });
  expect([
    (await again("2027-06-14 09:00", named("GUEST"))).outcome,
    (await again("09:00", { repeat: weekly })).outcome,
    (await again("2027-06-14 09:00", named("Child"))).outcome,
    (await again("2027-06-14 09:00", { refuseDuplicate: false })).outcome,
  ]).toEqual(["409 ALREADY_BOOKED", "409 ALREADY_BOOKED", "200", "200"]);
  expect(await shop.api.read<Booking[]>("/bookings")).toHaveLength(3);
});

test("a cart asks too, but a program is refused only if it wants to be, and a cancelled seat does not count", async () => {
  const { shop, visitor, again, cartPath } = await opened({ capacity: 9 });
  const { customer, portalId } = visitor;
  const time = { ...shop.visit, startsAt: shop.at("09:00") };
  await succeeded(browse("manage.cancel", { token: await visitor.booked("09:00") }));
  await succeeded(again("09:00"));

  await anyone.create(`${cartPath}/items`, time);
  expect([
    (await anyone.post(`${cartPath}/checkout`, { customer, refuseDuplicate: true })).outcome,
    (await anyone.post(`${cartPath}/checkout`, { customer })).outcome,
    (
      await anyone.post(`/public-portals/${portalId}/bookings`, {
        ...time,
        customer,
        timeZone: shop.timeZone,
        holdToken: randomUUID(),
      })
    ).outcome,
  ]).toEqual(["409 ALREADY_BOOKED", "201", "201"]);
});

test("nothing is done on a view of a booking that has since been moved", async () => {
  const { shop, visitor } = await opened();
  const token = await visitor.booked("09:00");
  const shown = async () => ({ token, expectedRevision: (await succeeded(browse("manage.get", { token }))).revision });
  const outdated = await shown();
  await shop.move((await shop.api.read<Booking[]>("/bookings"))[0]!, "11:00");
  expect([
    (await browse("manage.cancel", outdated)).outcome,
    (await browse("manage.move", { ...outdated, startsAt: shop.at("13:00") })).outcome,
    (await browse("manage.cancel", await shown())).outcome,
  ]).toEqual(["409 BOOKING_CHANGED", "409 BOOKING_CHANGED", "200"]);
});

test("each date of a series names its own person, in the preview, the cart, the manage page and the mail", async () => {
  const { shop, visitor, cartPath } = await opened();
  await shop.booked("2027-06-14 09:00");
  const bo = await shop.addColleague("Bo");
  await shop.booked("09:00", { resourceIds: [bo] });
  const series = { startsAt: shop.at("09:00"), repeat: weekly };
  expect((await browse("portal.series", { ...visitor.visit, ...series })).data).toMatchObject([
    { resources: [{ name: "Anna" }] },
    { resources: [{ name: "Bo" }] },
  ]);
  const { items } = await anyone.create<Cart>(`${cartPath}/items`, { ...shop.visit, ...series });
  expect(items.map(({ resourceNames }) => resourceNames)).toEqual([["Anna"], ["Bo"]]);
  const { bookings } = await anyone.create<PublicOrder>(`${cartPath}/checkout`, { customer: visitor.customer });
  expect((await browse("manage.get", { token: bookings[0]?.token })).data.series).toMatchObject([
    { resourceNames: ["Bo"] },
  ]);
  await runDueJobs();
  const mail = (await outboxOf(shop)).find(({ recipient }) => recipient === visitor.customer.email);
  expect(mail?.text).toMatch(/Also: Monday 14 June 2027, 09:00 · Bo\n/);
});

test("nothing in another currency is offered for the same visit", async () => {
  const { shop, visitor, cartPath } = await opened();
  const euros = { amount: 1000, currency: "EUR" };
  await shop.addService("Wash", { price: kr(50) });
  await shop.addService("Colour", { price: euros });
  await shop.api.create("/add-ons", { name: "Mask", price: kr(10) });
  await shop.api.create("/add-ons", { name: "Oil", price: euros });
  const { items } = await anyone.create<Cart>(`${cartPath}/items`, { ...shop.visit, startsAt: shop.at("09:00") });
  expect(items[0]?.addOns.map(({ name }) => name)).toEqual(["Mask"]);
  const { slug } = await shop.api.change<{ slug: string }>(`/portals/${visitor.portalId}`, { showsPrices: false });
  const offers = (await loadStorefront(shop.slug, slug))?.branches[0]?.offers;
  expect(Object.fromEntries(offers!.map(({ name, currency }) => [name, currency]))).toEqual({
    Haircut: "DKK",
    Wash: "DKK",
    Colour: "EUR",
  });
});
