import { expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import type { Order } from "@/lib/schemas/orders";
import { sum } from "@/lib/shares";
import { STRIPE_KEY } from "@/scripts/stand-ins/stripe/accounts";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { Api, atOnce, type Fields, succeeded } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { outboxOf } from "@/test/support/messages";
import { kr, orderOf, placed, reread, sums, sweepOrdersAt, useStripe, WITH_DEPOSIT } from "@/test/support/sales";
import { guest, setTime, type Shop, TUESDAY } from "@/test/support/shop";
import { tokenIn } from "@/test/support/staff";
import { offerLink, waiting } from "@/test/support/waitlist";

const stripe = useStripe();
const anyone = new Api();
const LAPSED = "2027-06-01T07:00Z";

const kinds = async (shop: Shop) => (await outboxOf(shop)).map(({ kind }) => kind).sort();

async function paidOrder(service?: Fields, fields?: Fields) {
  const connected = await stripe.shop(service);
  const order = await placed(connected.shop, ["09:00"], fields);
  await connected.pay(order);
  await stripe.deliver();
  const { manageUrl } = await connected.shop.api.read<{ manageUrl: string }>(`/bookings/${order.bookings[0]!.id}`);
  return { ...connected, order, own: `/public-bookings/${tokenIn(manageUrl)}` };
}

test("a deposit keeps the time, and only Stripe's word confirms it", async () => {
  const { shop, account, start, pay } = await stripe.shop();
  const booking = await shop.booked("09:00");
  const order = await reread(shop, { id: booking.orderId });
  expect(booking).toMatchObject({ status: "PENDING_PAYMENT", paymentUrl: `${order.url}?pay` });
  expect((await shop.book("09:00")).status).toBe(409);

  const urls = (await atOnce(3, () => succeeded(start(order)))).map(({ url }) => url);
  expect(new Set(urls).size).toBe(1);
  const session = account.sessions.find(({ url }) => url === urls[0])!;
  await stripe.standIn.tell(account, "checkout.session.completed", { ...session, payment_status: "paid" });
  await stripe.deliver();
  expect(await anyone.create(`/public-orders/${tokenIn(order.url)}/refresh`)).toMatchObject({
    status: "PENDING_PAYMENT",
    payable: kr(100),
    isTest: true,
  });

  await pay(order);
  expect(await stripe.deliver([...stripe.callbacks, ...stripe.callbacks])).toEqual([204, 204]);
  await stripe.standIn.tell(account, "checkout.session.expired", { id: session.id });
  await stripe.deliver();
  const paid = await reread(shop, order);
  expect([paid.status, sums(paid), paid.documents.length]).toEqual(["COMPLETE", [500, 100, 0], 1]);
  expect(await kinds(shop)).toEqual(["CONFIRMED", "ORDER", "RECEIPT"]);
});

test("a waitlist offer shows its price, deposit and terms, and accepting it asks for just that", async () => {
  const { shop, pay } = await stripe.shop({ ...WITH_DEPOSIT, waitlistEnabled: true });
  const taken = await shop.booked("09:00", { reserve: true });
  const entry = await waiting(shop, "09:00");
  await shop.cancel(taken);
  const link = await offerLink(shop, entry);
  expect((await succeeded(browse("offer.get", link))).cost).toMatchObject({
    total: kr(500),
    dueNow: kr(100),
    policy: { freeCancellationMinutes: 24 * 60, cancellationFee: kr(100) },
  });

  await succeeded(browse("offer.accept", link));
  const [order] = await shop.api.read<Order[]>("/orders", { customerId: entry.customerId });
  expect(order).toMatchObject({ status: "PENDING_PAYMENT", total: kr(500) });
  await pay(order!);
  await stripe.deliver();
  const paid = await reread(shop, order!);
  expect([paid.status, sums(paid)]).toEqual(["COMPLETE", [500, 100, 0]]);
});

test("a callback that is unsigned, changed, old or another's is refused", async () => {
  const [{ shop, pay }, other] = [await stripe.shop(), await stripe.shop()];
  const order = await placed(shop, ["09:00"]);
  await pay(order);
  const sound = stripe.callbacks.pop()!;
  const [body, { url, headers }] = [await sound.clone().text(), sound];
  const wrong = [
    new Request(url, { method: "POST", body }),
    new Request(url, { method: "POST", body: `${body} `, headers }),
    new Request(url.replace(shop.organizationId, other.shop.organizationId), { method: "POST", body, headers }),
    new Request(`${url}x`, { method: "POST", body, headers }),
  ];
  expect(await stripe.deliver(wrong)).toEqual([400, 400, 400, 400]);
  setTime("2027-06-01T06:06Z");
  expect([await stripe.deliver([sound]), (await reread(shop, order)).status]).toEqual([[400], "PENDING_PAYMENT"]);

  await sweepOrdersAt();
  expect((await reread(shop, order)).status).toBe("COMPLETE");
});

test("an unpaid order lapses, frees its time and its voucher, and can no longer be paid", async () => {
  const { shop, account, start } = await stripe.shop();
  await shop.api.change("/organization", { paymentMinutes: 10 });
  await shop.api.create("/vouchers", { code: "ONE", percentOff: 10, maxUses: 1 });
  const order = await placed(shop, ["09:00"], { voucherCode: "ONE" });
  await start(order);
  setTime("2027-06-01T06:10Z");
  const again = await placed(shop, ["09:00"], { voucherCode: "ONE", customerId: order.customerId });
  expect(again.status).toBe("PENDING_PAYMENT");

  await sweepOrdersAt();
  expect(await reread(shop, order)).toMatchObject({ status: "EXPIRED", charged: kr(0), payments: [] });
  expect([account.sessions[0]!.status, (await start(order)).data.url]).toEqual(["expired", null]);
  expect((await shop.events(order.bookings[0]!)).map(({ type }) => type)).toEqual([
    "booking.created",
    "booking.expired",
  ]);
});

test("money that comes after the time was lost is refunded, and the customer is told", async () => {
  const { shop, account, pay } = await stripe.shop();
  const order = await placed(shop, ["09:00"], { notify: false });
  await pay(order, "delayed");
  await stripe.deliver();
  expect(await anyone.read(`/public-orders/${tokenIn(order.url)}`)).toMatchObject({
    status: "PENDING_PAYMENT",
    isProcessing: true,
    payable: null,
  });

  setTime(LAPSED);
  await stripe.standIn.finish(account, account.sessions[0]!, "arrived");
  await stripe.deliver();
  const late = await reread(shop, order);
  expect([late.status, sums(late), account.refunds.map(({ amount }) => amount)]).toEqual([
    "EXPIRED",
    [0, 0, 100],
    [10_000],
  ]);
  expect((await outboxOf(shop)).map(({ subject }) => subject)).toEqual(["Your payment came too late · Salon Nord"]);
});

test("a last-minute payment without a callback is found in time, and none is awaited beyond the start", async () => {
  const { shop, pay } = await stripe.shop();
  await shop.api.change("/organization", { paymentMinutes: LIMITS.paymentMinutes.max });
  const order = await placed(shop, ["09:00"]);
  expect(order.expiresAt).toBe(shop.at("08:58"));
  setTime(shop.at("08:57"));
  await pay(order);
  await sweepOrdersAt(shop.at("08:59"));
  expect((await reread(shop, order)).status).toBe("COMPLETE");
});

test("an open payment outlives a question that Stripe refuses, and keeps another account's key out", async () => {
  const { shop, account, start } = await stripe.shop();
  const order = await placed(shop, ["09:00"]);
  await start(order);
  expect((await shop.api.post("/stripe-account", { secretKey: `${STRIPE_KEY}Other` })).outcome).toBe(
    "409 PAYMENTS_UNDER_WAY",
  );
  const session = account.sessions.pop()!;
  await sweepOrdersAt();
  account.sessions.push(session);
  await stripe.standIn.finish(account, session, "paid");
  await stripe.deliver();
  expect((await reread(shop, order)).status).toBe("COMPLETE");
});

test("a class moves with those who have yet to pay", async () => {
  const { shop } = await stripe.shop({ ...WITH_DEPOSIT, capacity: 5 });
  const { id, appointmentId } = await shop.booked("09:00");
  await shop.api.create(`/appointments/${appointmentId}/reschedule`, { startsAt: shop.at("11:00") });
  expect(await shop.api.read(`/bookings/${id}`)).toMatchObject({
    status: "PENDING_PAYMENT",
    startsAt: shop.at("11:00"),
  });
});

test("a delayed payment that fails can be made again", async () => {
  const { shop, account, pay } = await stripe.shop();
  const order = await placed(shop, ["09:00"]);
  await pay(order, "delayed");
  await stripe.standIn.finish(account, account.sessions[0]!, "bounced");
  await stripe.deliver();
  await pay(order);
  await stripe.deliver();
  expect(await reread(shop, order)).toMatchObject({
    status: "COMPLETE",
    payments: [{ status: "FAILED" }, { status: "SUCCEEDED" }],
  });
});

test("what is paid online after it was paid at the desk goes back", async () => {
  const { shop, pay } = await stripe.shop({ price: kr(500), prepaid: true });
  const order = await placed(shop, ["09:00"]);
  await pay(order);
  expect(await shop.api.create(`/orders/${order.id}/payments`, { amount: kr(500), tender: "CASH" })).toHaveProperty(
    "status",
    "COMPLETE",
  );
  await stripe.deliver();
  expect(sums(await reread(shop, order))).toEqual([500, 500, 500]);
});

test("the others stand once the only booking that asked for a deposit is cancelled", async () => {
  const { shop } = await stripe.shop();
  const serviceIds = [await shop.addService("Wash", { price: kr(50) })];
  const bookings = [
    { ...shop.visit, startsAt: shop.at("09:00") },
    { ...shop.visit, serviceIds, startsAt: shop.at("10:00") },
  ];
  const order = await shop.api.create<Order>("/orders", { customer: guest(), bookings });
  await shop.cancel(order.bookings[0]!);
  await runDueJobs();
  expect((await reread(shop, order)).bookings.map(({ status }) => status)).toEqual(["CANCELLED", "CONFIRMED"]);
});

test("while Stripe is down a payment can be tried again, and a refund is made once when it is back", async () => {
  const { shop, account, start, pay } = await stripe.shop();
  const order = await placed(shop, ["09:00"]);
  stripe.standIn.fault = "down";
  expect([(await start(order)).outcome, (await reread(shop, order)).payments]).toEqual(["503 PAYMENT_UNAVAILABLE", []]);
  stripe.standIn.fault = undefined;
  await pay(order);
  await stripe.deliver();

  stripe.standIn.fault = "mute";
  await shop.api.create(`/orders/${order.id}/refunds`, { amount: kr(30) });
  await runDueJobs();
  expect((await reread(shop, order)).payments[1]).toMatchObject({
    status: "PENDING",
    error: "Stripe could not be reached.",
  });
  expect((await shop.api.delete("/stripe-account")).outcome).toBe("409 PAYMENTS_UNDER_WAY");
  stripe.standIn.fault = undefined;
  await sweepOrdersAt("2027-06-01T09:00Z");
  expect([(await reread(shop, order)).payments[1]!.status, account.refunds.length]).toEqual(["SUCCEEDED", 1]);
});

test("a refund made in Stripe's dashboard is taken in, and one that bounces is owed again", async () => {
  const { shop, account, order } = await paidOrder();
  const refund = {
    id: "re_1",
    amount: 4000,
    payment_intent: account.sessions[0]!.payment_intent!.id,
    status: "succeeded" as const,
    metadata: {},
  };
  account.refunds.push(refund);
  await stripe.standIn.tell(account, "refund.created", refund);
  await stripe.deliver([...stripe.callbacks, ...stripe.callbacks.splice(0)]);
  expect(sums(await reread(shop, order))).toEqual([460, 60, 40]);
  await stripe.standIn.tell(account, "refund.failed", Object.assign(refund, { status: "failed" }));
  await stripe.deliver();
  expect(sums(await reread(shop, order))).toEqual([460, 100, 0]);
});

test.each([
  ["in time", {}, "2027-06-06 08:59", 0, 100],
  ["late", {}, "2027-06-06 09:00", 100, 0],
  ["late, with a smaller fee", { cancellationFee: kr(40) }, "08:00", 40, 60],
  ["late, with a larger fee", { cancellationFee: kr(250) }, "08:00", 250, 0],
  ["what is not refundable", { nonRefundable: true }, "2027-06-01 09:00", 100, 0],
])("cancelling %s costs what was foretold", async (_, policy, when, fee, refund) => {
  const { shop, account, own } = await paidOrder({ ...WITH_DEPOSIT, ...policy });
  await shop.changeService({ freeCancellationMinutes: 0, cancellationFee: null, nonRefundable: false });
  setTime(shop.at(when));
  expect(await anyone.read(`${own}/cancellation`)).toMatchObject({ fee: kr(fee), refund: kr(refund) });
  if (fee > 0) expect((await anyone.post(`${own}/cancel`, { expectedFee: kr(0) })).outcome).toBe("409 PRICE_CHANGED");
  expect(await anyone.create(`${own}/cancel`)).toMatchObject({ billing: { charged: kr(fee), refunded: kr(refund) } });
  await runDueJobs();
  expect(sum(account.refunds, ({ amount }) => amount)).toBe(refund * 100);
});

test("a late move is refused, a no-show keeps the deposit, and the merchant's cancellation is free", async () => {
  const [absent, called] = [await paidOrder(), await paidOrder()];
  setTime(absent.shop.at("08:00"));
  expect(
    (await anyone.post(`${absent.own}/reschedule`, { startsAt: absent.shop.at(`${TUESDAY} 15:00`) })).outcome,
  ).toMatch("POLICY_WINDOW_CLOSED");
  await called.shop.cancel(called.order.bookings[0]!);
  await absent.shop.api.create(`/bookings/${absent.order.bookings[0]!.id}/no-show`);
  expect([sums(await reread(absent.shop, absent.order)), sums(await reread(called.shop, called.order))]).toEqual([
    [100, 100, 0],
    [0, 0, 100],
  ]);
});

test.each([
  ["JPY", 5000, 5000],
  ["ISK", 5000, 500_000],
  ["KWD", 12_345, 12_340],
])("%s %i is %i to Stripe", async (currency, amount, charged) => {
  const { shop, account, order } = await paidOrder({ price: { amount, currency }, prepaid: true });
  expect([account.sessions[0]!.amount_total, (await reread(shop, order)).status]).toEqual([charged, "COMPLETE"]);
});

test("a key is tried before it is kept, is never shown, and waives no deposit without the override", async () => {
  const { shop, account } = await stripe.shop();
  expect((await shop.api.post("/stripe-account", { secretKey: "sk_test_unknown" })).outcome).toBe("400 secretKey");
  expect(JSON.stringify(await db().stripeAccount.findMany())).not.toContain(STRIPE_KEY);
  const narrow = await shop.apiWith(["orders:write", "bookings:write"]);
  expect((await narrow.post("/orders", orderOf(shop, ["09:00"], { paymentMethod: "ON_SITE" }))).outcome).toBe(
    "403 INSUFFICIENT_SCOPE",
  );
  const { bookings } = await narrow.create<Order>("/orders", orderOf(shop, ["09:00"], { draft: true }));
  expect((await narrow.post(`/bookings/${bookings[0]!.id}/confirm`)).outcome).toBe("403 INSUFFICIENT_SCOPE");
  await shop.api.delete("/stripe-account");
  expect([account.endpoints, await shop.api.read("/stripe-account")]).toMatchObject([[], { connected: false }]);
});
