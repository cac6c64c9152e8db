import { expect, test } from "vitest";
import { ERROR_CODES } from "@/lib/error-codes";
import type { Cart } from "@/lib/schemas/carts";
import type { PublicOrder } from "@/lib/schemas/orders";
import { db } from "@/server/platform/database";
import { Api, atOnce, type Fields, succeeded, tally } from "@/test/support/api";
import { kr, useStripe } from "@/test/support/sales";
import { setTime, Shop } from "@/test/support/shop";
import { useOutsideServices, withSettings } from "@/test/support/sign-in";
import { Visitor } from "@/test/support/visitor";

const outside = useOutsideServices();
const stripe = useStripe();
const anyone = new Api();

function cartOf(shop: Shop, { portalId, token, customer }: Visitor) {
  const path = `/public-portals/${portalId}/carts/${token}`;
  const post = (to: string, body?: Fields) => anyone.post<Cart>(path + to, body);
  return {
    post,
    get: () => anyone.read<Cart>(path),
    clear: () => anyone.delete(path),
    add: (when: string, more?: Fields) => post("/items", { ...shop.visit, startsAt: shop.at(when), ...more }),
    checkOut: (more?: Fields) => anyone.post<PublicOrder>(`${path}/checkout`, { customer, ...more }),
  };
}

async function opened(service?: Fields, portal?: Fields) {
  const shop = await Shop.open({ service: { price: kr(500), ...service } });
  const visitor = await Visitor.of(shop, portal);
  return { shop, visitor, cart: cartOf(shop, visitor) };
}

test("a cart holds its times, takes over the page's hold, and gives them up again", async () => {
  const { shop, visitor, cart } = await opened();
  await visitor.hold("09:00");
  await succeeded(cart.add("09:00", { holdToken: visitor.token }));
  for (const when of ["10:00", "10:00", "11:00"]) await succeeded(cart.add(when));
  const { items, total, secondsHeld } = await cart.get();
  expect([items.length, total, secondsHeld, await shop.times()]).toEqual([
    3,
    kr(1500),
    900,
    "12:00 13:00 14:00 15:00 16:00",
  ]);
  expect((await cartOf(shop, visitor.another()).add("10:00")).status).toBe(409);

  await cart.post("/remove", { itemIds: [items[0]!.id, items[2]!.id] });
  expect(await shop.times()).toMatch(/^09:00 11:00/);
  await cart.clear();
  expect([await shop.times(), (await cart.checkOut()).outcome]).toEqual([
    expect.stringMatching(/^09:00 10:00/),
    "422 CART_EMPTY",
  ]);
});

test("changes keep the times held, but for no more than an hour", async () => {
  const { cart } = await opened();
  const [item] = (await succeeded(cart.add("09:00"))).items;
  const held = [];
  for (const time of ["06:14", "06:28", "06:42", "06:56", "07:00"]) {
    setTime(`2027-06-01T${time}Z`);
    held.push((await cart.post(`/items/${item!.id}`, { name: time })).data.secondsHeld / 60);
  }
  expect(held).toEqual([15, 15, 15, 4, 0]);
});

test("a checkout sells add-ons, links, a series and a booking for someone else, once", async () => {
  const { shop, cart } = await opened({
    maxSeriesLength: 3,
    fields: [{ key: "size", type: "TEXT", label: "Size", required: true }],
  });
  const linkedId = await shop.addService("Projector", {
    price: kr(100),
    resourceIds: [await shop.addResource("Projector", { kind: "EQUIPMENT" })],
  });
  await shop.changeService({ linkedServiceIds: [linkedId], relatedServiceIds: [await shop.addService("Wash")] });
  const addOn = await shop.api.create("/add-ons", { name: "Mask", price: kr(50), serviceIds: [shop.serviceId] });
  await cart.add("09:00");
  const {
    items: [single, first],
    suggestions,
  } = await succeeded(cart.add("11:00", { repeat: { frequency: "WEEKLY", count: 2 } }));
  expect([single!.linkable, suggestions]).toMatchObject([[{ name: "Projector" }], [{ name: "Wash" }]]);
  await succeeded(cart.post(`/items/${single!.id}/links`, { serviceId: linkedId }));
  await succeeded(cart.post(`/items/${single!.id}`, { name: "Bo Berg", addOns: [{ id: addOn.id, quantity: 1 }] }));

  const bookings = [single!, first!].map(({ id }) => ({ itemId: id, answers: { size: "S" } }));
  expect((await cart.checkOut({ bookings: bookings.slice(0, 1) })).outcome).toBe("400 bookings.2.answers.size");
  const replies = await atOnce(4, () => cart.checkOut({ bookings, expectedTotal: kr(1650) }));
  expect([tally(replies), new Set(replies.map(({ data }) => data.token)).size]).toEqual([{ "201": 1, "200": 3 }, 1]);
  expect(replies[0]!.data.bookings.map(({ name, status }) => `${name} ${status}`)).toEqual([
    "Bo Berg CONFIRMED",
    "Bo Berg CONFIRMED",
    "Guest CONFIRMED",
    "Guest CONFIRMED",
  ]);
  expect((await cart.get()).items).toEqual([]);
  await cart.add("15:00");
  await cart.clear();
  expect((await cart.checkOut()).outcome).toBe("422 CART_EMPTY");
});

test("a lost time is named, and the rest of the cart is kept", async () => {
  const { shop, cart } = await opened();
  await cart.add("09:00");
  await cart.add("10:00");
  setTime("2027-06-01T06:15Z");
  await shop.booked("10:00");
  expect((await cart.checkOut()).error).toMatchObject({
    code: "SLOT_UNAVAILABLE",
    details: [{ field: "bookings.1.startsAt" }],
  });
  const { items } = await cart.get();
  await cart.post("/remove", { itemIds: [items[1]!.id] });
  expect((await cart.checkOut()).data).toMatchObject({ status: "COMPLETE", total: kr(500) });
});

test("what the merchant changes meanwhile is shown, and never sold at the old price", async () => {
  const { shop, cart } = await opened();
  const voucher = await shop.api.create("/vouchers", { code: "X", percentOff: 10 });
  await cart.add("09:00");
  expect((await cart.post("/voucher", { voucherCode: "nope" })).outcome).toBe("422 VOUCHER_UNKNOWN");
  expect((await cart.post("/voucher", { voucherCode: "x" })).data.total).toEqual(kr(450));
  await shop.changeService({ price: kr(600) });
  expect((await cart.checkOut({ expectedTotal: kr(450) })).outcome).toBe("409 PRICE_CHANGED");
  await shop.api.change(`/vouchers/${voucher.id}`, { endDate: "2027-05-01" });
  expect(await cart.get()).toMatchObject({ total: kr(600), voucherProblem: "This voucher has expired." });
  await shop.changeService({ bookableOnline: false });
  expect((await cart.get()).items).toMatchObject([
    { serviceNames: ["Haircut"], problem: ERROR_CODES.SERVICE_NOT_BOOKABLE_ONLINE.message },
  ]);
});

test("of 20 checkouts at once for a voucher's last use, one gets it", async () => {
  const { shop, visitor } = await opened();
  await shop.api.create("/vouchers", { code: "LAST", percentOff: 50, maxUses: 1 });
  // Each with someone of their own, so that nothing but the voucher makes them wait for each other.
  const carts = await atOnce(20, async (n) => {
    const cart = cartOf(shop, visitor.another());
    const serviceIds = [
      await shop.addService(`Cut ${n}`, { price: kr(100), resourceIds: [await shop.addResource(`Stylist ${n}`)] }),
    ];
    await succeeded(cart.add("09:00", { serviceIds }));
    await succeeded(cart.post("/voucher", { voucherCode: "LAST" }));
    return cart;
  });
  expect(tally(await Promise.all(carts.map((cart) => cart.checkOut())))).toEqual({
    "201": 1,
    "409 VOUCHER_USED_UP": 19,
  });
});

test("a customer cannot pick their way round a deposit, and a paid request still awaits approval", async () => {
  const { shop, pay } = await stripe.shop();
  const legalDocuments = [{ title: "Terms", text: "Be kind." }];
  const visitor = await Visitor.of(shop, { needsApproval: true, legalDocuments });
  const cart = cartOf(shop, visitor);
  expect((await cart.add("09:00")).data.paymentMethods).toEqual(["DEPOSIT", "ONLINE"]);
  expect((await cart.checkOut()).status).toBeGreaterThanOrEqual(400);
  const acceptedIds = (await db().legalDocument.findMany({ where: { portalId: visitor.portalId } })).map(
    ({ id }) => id,
  );
  expect((await cart.checkOut({ acceptedIds, paymentMethod: "ON_SITE" })).outcome).toBe("400 paymentMethod");
  const order = await succeeded(cart.checkOut({ acceptedIds, paymentMethod: "ONLINE" }));
  await pay(order);
  expect(await anyone.create(`/public-orders/${order.token}/refresh`)).toMatchObject({
    paid: kr(500),
    bookings: [{ status: "PENDING_APPROVAL" }],
  });
});

test("a pass that was sold at the desk counts from its holder's first sign-in", async () => {
  const {
    shop,
    visitor: { portalId, token, customer },
  } = await opened();
  await shop.api.create("/passes", {
    customerId: (await shop.api.create("/customers", customer)).id,
    name: "Ten",
    uses: 10,
  });
  const browser = await outside.signedInByCode(customer.email);
  const { total } = await succeeded(
    browser.call("publicCarts.add", { portalId, token, ...shop.visit, startsAt: shop.at("09:00") }),
  );
  expect(
    (await browser.call("publicCarts.checkOut", { portalId, token, customer, expectedTotal: total })).data,
  ).toMatchObject({ total: kr(0) });
});

test("a guest must prove their address where the portal asks for it, and a portal without prices has no cart", async () => {
  const { shop, cart } = await opened({}, { verifiesGuests: true });
  await cart.add("09:00");
  expect((await cart.checkOut()).outcome).toBe("400 code");
  expect((await cartOf(shop, await Visitor.of(shop, { showsPrices: false })).add("10:00")).outcome).toBe(
    "400 portalId",
  );
});

test("a cart, and one address, hold a limited number of times", async () => {
  const { shop, visitor, cart } = await opened({ maxSeriesLength: 40, capacity: 5 });
  withSettings({ RATE_LIMIT_MULTIPLIER: "1" });
  await db().booking.updateMany({ data: { holderHash: null } });
  await db().$executeRaw`DELETE FROM rate_limits`;
  const daily = (count: number) => ({ repeat: { frequency: "DAILY", count } });
  expect((await cart.add("09:00", daily(31))).outcome).toBe("422 CART_FULL");
  await succeeded(cart.add("09:00", daily(30)));
  expect((await cartOf(shop, visitor.another()).add("10:00")).outcome).toBe("429 TOO_MANY_HOLDS");
});
