import { describe, expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import type { Order } from "@/lib/schemas/orders";
import type { Pass } from "@/lib/schemas/pricing";
import { runDueJobs } from "@/server/jobs/worker";
import { Api, atOnce, type Fields, succeeded, tally } from "@/test/support/api";
import { databaseState } from "@/test/support/database-state";
import { outboxOf } from "@/test/support/messages";
import { kr, orderOf, placed, placing, reread, sums } from "@/test/support/sales";
import { guest, MONDAY, setTime, Shop, TUESDAY } from "@/test/support/shop";
import { tokenIn } from "@/test/support/staff";
import { Visitor } from "@/test/support/visitor";
import { waiting } from "@/test/support/waitlist";

const priced = (more?: Fields) => Shop.open({ service: { price: kr(500), ...more } });
const statuses = ({ bookings }: Order) => bookings.map(({ status }) => status);
const papers = ({ documents }: Order) =>
  documents.map(({ type, number, amount }) => `${type} ${number}: ${amount.amount / 100}`);

test("an order costs what was calculated, and keeps that when prices change", async () => {
  const shop = await priced();
  const { id: taxRateId } = await shop.api.create("/tax-rates", { name: "VAT", percent: 25 });
  await shop.changeService({ taxRateId, bookingFee: kr(10) });
  const addOn = await shop.api.create("/add-ons", { name: "Mask", price: kr(50), maxQuantity: 2 });
  await shop.api.create("/vouchers", { code: "ten", percentOff: 10 });
  const wanted = orderOf(shop, ["09:00", "10:00"], { voucherCode: "Ten" }, { addOns: [{ id: addOn.id, quantity: 2 }] });

  const before = await databaseState();
  const expected = { total: kr(1100), discount: kr(120), taxes: [{ name: "VAT", amount: kr(184) }] };
  expect(await shop.api.create("/orders/calculate", wanted)).toMatchObject(expected);
  expect(await databaseState()).toEqual(before);
  expect((await shop.api.post("/orders", { ...wanted, expectedTotal: kr(1) })).outcome).toBe("409 PRICE_CHANGED");

  const order = await shop.api.create<Order>("/orders", wanted);
  await shop.changeService({ price: kr(900) });
  await shop.api.delete(`/add-ons/${addOn.id}`);
  await shop.move(order.bookings[0]!, "14:00");
  expect(await reread(shop, order)).toMatchObject({ ...expected, status: "COMPLETE", voucherCode: "TEN" });
});

test("a free booking has no order, and a priced one gets its own", async () => {
  const shop = await Shop.open();
  expect((await shop.booked("09:00")).orderId).toBeNull();
  await shop.changeService({ price: kr(500) });
  expect(sums(await reread(shop, { id: (await shop.booked("10:00")).orderId }))).toEqual([500, 0, 0]);
});

test("all are booked or none, and each lost time is named", async () => {
  const shop = await priced();
  await shop.booked("10:00");
  const before = await databaseState();
  const { outcome, error } = await placing(shop, ["09:00", "10:00", "09:00"]);
  expect([outcome, ...error.details.map(({ field }) => field)]).toEqual([
    "409 BOOKED_OUT",
    "bookings.1.startsAt",
    "bookings.2.startsAt",
  ]);
  expect(error.message).toMatch(/^Haircut, Mon.* 7 Jun 2027.* 10:00/);
  expect(await databaseState()).toEqual(before);
  expect((await placing(shop, ["10:00"], { checkAvailability: false })).outcome).toBe("201");
});

test("the form says what is asked, and a refusal says in which booking", async () => {
  const shop = await priced({ fields: [{ key: "size", type: "TEXT", label: "Size", required: true }] });
  await shop.api.change("/organization", { orderFields: [{ key: "ean", type: "TEXT", label: "EAN", required: true }] });
  const addOn = await shop.api.create("/add-ons", { name: "Mask", price: kr(50) });
  expect(await shop.api.create("/orders/form", { bookings: [{ serviceIds: [shop.serviceId] }] })).toMatchObject({
    fields: [{ key: "ean" }],
    bookings: [{ fields: [{ key: "size" }], addOns: [{ id: addOn.id }] }],
  });
  const [answers, each] = [{ ean: "57" }, { answers: { size: "S" } }];
  expect((await placing(shop, ["09:00"], { answers })).outcome).toBe("400 bookings.0.answers.size");
  expect((await placing(shop, ["09:00"], {}, each)).outcome).toBe("400 answers.ean");
  expect(
    (await placing(shop, ["09:00"], { answers }, { ...each, addOns: [{ id: addOn.id, quantity: 2 }] })).outcome,
  ).toBe("400 bookings.0.addOns.0.quantity");
  expect((await placing(shop, ["09:00"], { answers }, { ...each, price: kr(1) })).status).toBe(400);
});

test("a draft tells nobody until it is completed, and each booking can have its own customer", async () => {
  const shop = await priced();
  const [buyer, friend] = [guest(), guest()];
  const bookings = [
    { ...shop.visit, startsAt: shop.at("09:00") },
    { ...shop.visit, startsAt: shop.at("10:00"), customer: friend },
  ];
  const draft = await shop.api.create<Order>("/orders", { customer: buyer, bookings, draft: true });
  await runDueJobs();
  expect([draft.status, ...statuses(draft), ...(await outboxOf(shop))]).toEqual(["DRAFT", "RESERVED", "RESERVED"]);

  const order = await shop.api.create<Order>(`/orders/${draft.id}/complete`, { paymentMethod: "INVOICE" });
  await shop.api.create(`/orders/${order.reference}/resend-confirmation`);
  await runDueJobs();
  expect([...statuses(order), ...papers(order)]).toEqual(["CONFIRMED", "CONFIRMED", "INVOICE 1: 1000"]);
  const told = (await outboxOf(shop)).map(({ kind, recipient }) => `${kind} ${recipient}`);
  expect(told.sort()).toEqual(
    [`CONFIRMED ${buyer.email}`, `CONFIRMED ${friend.email}`, `ORDER ${buyer.email}`, `RECEIPT ${buyer.email}`].sort(),
  );
  const { manageUrl } = await shop.api.read<Booking>(`/bookings/${order.bookings[1]!.id}`);
  expect(await new Api().read(`/public-bookings/${tokenIn(manageUrl)}`)).toHaveProperty("orderToken", null);
  expect((await shop.api.post(`/orders/${draft.id}/complete`)).outcome).toBe("409 INVALID_TRANSITION");
});

test("a linked booking lasts as long as its main one, and is moved and cancelled with it", async () => {
  const shop = await priced();
  const resourceIds = [await shop.addResource("Projector", { kind: "EQUIPMENT" })];
  const linkedServiceIds = [await shop.addService("Projector", { resourceIds, durationMinutes: 15, price: kr(100) })];
  expect((await placing(shop, ["09:00"], {}, { linkedServiceIds })).outcome).toBe("400 bookings.0.linkedServiceIds");
  await shop.changeService({ linkedServiceIds });
  const {
    bookings: [main, linked],
    total,
  } = await placed(shop, ["09:00"], {}, { linkedServiceIds });
  await shop.booked("12:00", { serviceIds: linkedServiceIds });
  expect((await shop.move(main!, "12:00")).status).toBe(409);
  await succeeded(shop.move(main!, "11:00"));
  await succeeded(shop.cancel(main!));
  expect([total, await shop.api.read(`/bookings/${linked!.id}`)]).toMatchObject([
    kr(600),
    { startsAt: shop.at("11:00"), endsAt: shop.at("12:00"), status: "CANCELLED" },
  ]);
});

test("a linked booking's terms hold when its main one is moved, and a hidden price hides no fee", async () => {
  const shop = await priced();
  const terms = { price: kr(400), freeCancellationMinutes: 10 * 1440, cancellationFee: kr(300) };
  const linkedServiceIds = [
    await shop.addService("Lunch", { ...terms, resourceIds: [await shop.addResource("Kitchen")] }),
  ];
  await shop.changeService({ linkedServiceIds });
  const { bookings } = await placed(shop, ["09:00"], {}, { linkedServiceIds });
  const own = `/public-bookings/${tokenIn((await shop.api.read<Booking>(`/bookings/${bookings[0]!.id}`)).manageUrl)}`;
  expect((await new Api().post(`${own}/reschedule`, { startsAt: shop.at("2027-07-20 09:00") })).outcome).toMatch(
    "POLICY_WINDOW_CLOSED",
  );

  const token = await (
    await Visitor.of(shop, { showsPrices: false })
  ).booked("12:00", { serviceIds: linkedServiceIds });
  expect(await new Api().create(`/public-bookings/${token}/cancel`)).toMatchObject({ billing: { charged: kr(300) } });
});

describe("vouchers", () => {
  test.each([
    [{ code: "OTHER" }, "422 VOUCHER_UNKNOWN"],
    [{ startDate: "2027-06-02" }, "422 VOUCHER_NOT_STARTED"],
    [{ endDate: "2027-05-31" }, "422 VOUCHER_EXPIRED"],
    [{ startDate: "2027-06-01", endDate: "2027-06-01" }, "201"],
    [{ percentOff: null, amountOff: { amount: 100, currency: "EUR" } }, "422 VOUCHER_NOT_APPLICABLE"],
  ])("%j gives %s", async (voucher, outcome) => {
    const shop = await priced();
    await shop.api.create("/vouchers", { code: "X", percentOff: 10, ...voucher });
    expect((await placing(shop, ["09:00"], { voucherCode: "X" })).outcome).toBe(outcome);
  });

  test("a customer's use comes back when the order is cancelled", async () => {
    const shop = await priced();
    await shop.api.create("/vouchers", { code: "X", percentOff: 10, maxUsesPerCustomer: 1 });
    const { id, customerId } = await placed(shop, ["09:00"], { voucherCode: "X" });
    expect((await placing(shop, ["10:00"], { voucherCode: "X", customerId })).outcome).toBe("409 VOUCHER_ALREADY_USED");
    await shop.api.create(`/orders/${id}/cancel`);
    expect((await placing(shop, ["10:00"], { voucherCode: "X", customerId })).outcome).toBe("201");
  });
});

describe("passes", () => {
  async function withPass(uses: number, service?: Fields) {
    const shop = await priced(service);
    const { id: customerId } = await shop.api.create("/customers", guest());
    const { id } = await shop.api.create("/passes", { customerId, name: "Ten", uses, endDate: MONDAY });
    return { shop, customerId, id, left: async () => (await shop.api.read<Pass>(`/passes/${id}`)).usesLeft };
  }

  test("one pays by default, and gets its use back only from a timely cancellation", async () => {
    const { shop, customerId, left } = await withPass(2, { freeCancellationMinutes: 60 });
    expect((await shop.booked(`${TUESDAY} 09:00`, { customerId })).price).toEqual(kr(500));
    expect((await placed(shop, ["13:00"], { customerId }, { passId: null })).total).toEqual(kr(500));
    const order = await placed(shop, ["09:00", "11:00", "12:00"], { customerId });
    expect([order.total, await left()]).toEqual([kr(500), 0]);
    setTime(shop.at("08:30"));
    for (const booking of order.bookings.slice(0, 2)) await succeeded(shop.cancel(booking, { applyPolicy: true }));
    expect(await left()).toBe(1);
  });

  test("its holder cannot move a booking beyond its end", async () => {
    const { shop, customerId } = await withPass(1);
    const path = `/public-bookings/${tokenIn((await shop.booked("09:00", { customerId })).manageUrl)}/reschedule`;
    expect((await new Api().post(path, { startsAt: shop.at(`${TUESDAY} 09:00`) })).outcome).toBe(
      "422 PASS_NOT_APPLICABLE",
    );
  });

  test("a guest who types the holder's address does not get to use it", async () => {
    const { shop, customerId, left } = await withPass(1);
    const { email } = await shop.api.read(`/customers/${customerId}`);
    await (await Visitor.of(shop)).booked("09:00", { customer: { firstName: "Eve", email } });
    expect(await left()).toBe(1);
  });

  test("of 20 orders at once for its last use, one gets it", async () => {
    const { shop, customerId, id, left } = await withPass(1);
    const replies = await atOnce(20, (n) =>
      placing(shop, [`2027-06-0${2 + (n % 5)} 1${Math.floor(n / 5)}:00`], { customerId }, { passId: id }),
    );
    expect([tally(replies), await left()]).toEqual([{ "201": 1, "409 PASS_USED_UP": 19 }, 0]);
  });
});

describe("money at the desk", () => {
  test("no more is taken than is owed, and no more refunded than was paid", async () => {
    const shop = await priced();
    const { id } = await placed(shop, ["09:00"]);
    const send = (what: string, kroner: number, more?: Fields) =>
      shop.api.post<Order>(`/orders/${id}/${what}`, { amount: kr(kroner), tender: "CASH", ...more });
    expect((await send("payments", 501)).outcome).toBe("422 PAYMENT_TOO_LARGE");
    expect((await send("payments", 1, { amount: { amount: 1, currency: "EUR" } })).outcome).toBe("400 amount.currency");
    await succeeded(send("payments", 500));
    expect((await send("refunds", 1, { tender: "STRIPE" })).outcome).toBe("422 REFUND_TOO_LARGE");
    expect(tally(await atOnce(5, () => send("refunds", 200)))).toEqual({ "201": 2, "422 REFUND_TOO_LARGE": 3 });
    expect(sums(await succeeded(send("refunds", 100, { lowersPrice: false })))).toEqual([100, 0, 500]);
  });

  test("receipts are numbered without gaps, though payments come at once and some are refused", async () => {
    const shop = await priced({ capacity: 20 });
    const orders = await atOnce(6, () => placed(shop, ["09:00"]));
    await atOnce(12, (n) =>
      shop.api.post(`/orders/${orders[n % 6]!.id}/payments`, { amount: kr(300), tender: "CARD" }),
    );
    const numbers = (await shop.api.read<Order[]>("/orders")).flatMap(({ documents }) =>
      documents.map(({ number }) => number),
    );
    expect(numbers.sort()).toEqual([1, 2, 3, 4, 5, 6]);
  });

  test("cash for a cancelled booking pays for the order's other one", async () => {
    const shop = await priced();
    const order = await placed(shop, ["09:00", "10:00"]);
    await shop.api.create(`/orders/${order.id}/payments`, { amount: kr(500), tender: "CASH" });
    await shop.cancel(order.bookings[0]!);
    expect((await reread(shop, order)).bookings.map(sums)).toEqual([
      [0, 0, 0],
      [500, 500, 0],
    ]);
  });

  test("an invoice never changes, and a cancellation is credited", async () => {
    const shop = await priced();
    const order = await placed(shop, ["09:00", "10:00"], { paymentMethod: "INVOICE" });
    const invoice = () => shop.api.read(`/orders/${order.id}/documents/${order.documents[0]!.id}`);
    const before = await invoice();
    await shop.cancel(order.bookings[0]!);
    await shop.api.change("/organization", { name: "Renamed" });
    expect([papers(await reread(shop, order)), await invoice()]).toEqual([
      ["INVOICE 1: 1000", "CREDIT_NOTE 1: 500"],
      before,
    ]);
    expect(before).toMatchObject({ date: "2027-06-01", dueDate: "2027-06-15" });
  });

  test("the list and the report follow the money", async () => {
    const shop = await priced();
    await shop.changeService({ taxRateId: (await shop.api.create("/tax-rates", { name: "VAT", percent: 25 })).id });
    const [unpaid, cancelled, draft] = [
      await placed(shop, ["09:00"]),
      await placed(shop, ["10:00"]),
      await placed(shop, ["11:00"], { draft: true }),
    ];
    await shop.api.create(`/orders/${cancelled.id}/payments`, { amount: kr(200), tender: "CASH" });
    await shop.api.create(`/orders/${cancelled.id}/cancel`);
    const listed = async (query: Fields) => (await shop.api.read<Order[]>("/orders", query)).map(({ id }) => id);
    expect(await listed({ status: "COMPLETE", balance: "UNPAID" })).toEqual([unpaid.id]);
    expect(await listed({ status: "CANCELLED", balance: "OVERPAID" })).toEqual([cancelled.id]);
    expect(await listed({ status: "DRAFT,EXPIRED" })).toEqual([draft.id]);
    const total = { bookings: 1, revenue: kr(500), tax: kr(100), paid: kr(200), refunded: kr(0), unpaid: kr(500) };
    expect(await shop.api.read("/reports/revenue", { dateFrom: MONDAY, dateTo: MONDAY })).toEqual({
      currencies: [{ currency: "DKK", total, services: [{ name: "Haircut", ...total }] }],
    });
  });
});

test("orders, passes and waitlist entries are found by their customer's phone", async () => {
  const shop = await priced({ waitlistEnabled: true });
  const { customerId } = await placed(shop, ["09:00"], { customer: { ...guest(), phone: "+4520123460" } });
  const other = await placed(shop, ["10:00"]);
  for (const [id, when] of [
    [customerId, "10:00"],
    [other.customerId, "09:00"],
  ] as const) {
    await shop.api.create("/passes", { customerId: id, name: "Ten cuts", uses: 10 });
    await waiting(shop, when, { customerId: id });
  }
  for (const path of ["/orders", "/passes", "/waitlist-entries"]) {
    expect(await shop.api.read(path, { search: "20 12 34 60" }), path).toMatchObject([{ customerId }]);
  }
});
