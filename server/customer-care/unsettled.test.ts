import { expect, test } from "vitest";
import { runDueJobs } from "@/server/jobs/worker";
import { type Fields, succeeded } from "@/test/support/api";
import { kr, placed, reread, sums, useStripe } from "@/test/support/sales";
import { setTime, Shop } from "@/test/support/shop";

const stripe = useStripe();

const erase = ({ api }: Shop, id: string | null, fields?: Fields) => api.post(`/customers/${id}/erase`, fields);
const preview = ({ api }: Shop, id: string | null) => api.read(`/customers/${id}/erase-preview`);

test("a pass and money paid in advance are named, and must be settled before the customer is erased", async () => {
  const shop = await Shop.open({ service: { price: kr(500) } });
  const { id, reference, customerId, bookings } = await placed(shop, ["09:00"]);
  await shop.api.create(`/orders/${id}/payments`, { amount: kr(500), tender: "CASH" });
  await shop.api.create("/passes", { customerId, name: "Ten cuts", uses: 10 });
  await shop.api.create("/passes", { customerId, name: "Ended", uses: 5, endDate: "2027-05-31" });
  await placed(shop, ["10:00"], { customerId });
  expect(await preview(shop, customerId)).toMatchObject({
    passes: [{ name: "Ten cuts", uses: 10 }],
    orders: [{ reference, amount: kr(500), refundedOnCancel: false }],
  });

  const { outcome, error } = await erase(shop, customerId, { cancelUpcoming: true });
  expect([outcome, ...error.details.map(({ message }) => message)]).toEqual([
    "409 CUSTOMER_NOT_SETTLED",
    "The pass “Ten cuts” has 10 uses left.",
    expect.stringContaining(reference),
  ]);
  expect(await shop.api.read("/bookings", { status: "CONFIRMED" })).toHaveLength(2);

  await shop.cancel(bookings[0]!);
  expect((await erase(shop, customerId, { forfeitPasses: true })).status).toBe(409);
  await shop.api.create(`/orders/${id}/refunds`, { amount: kr(500), tender: "CASH" });
  expect((await erase(shop, customerId, { forfeitPasses: true })).status).toBe(200);
});

test("a visit that was paid for and has been had stands in nobody's way", async () => {
  const shop = await Shop.open({ service: { price: kr(500) } });
  const { id, customerId } = await placed(shop, ["09:00"]);
  await shop.api.create(`/orders/${id}/payments`, { amount: kr(500), tender: "CASH" });
  setTime(shop.at("12:00"));
  expect(await preview(shop, customerId)).toEqual({ passes: [], orders: [] });
  expect((await erase(shop, customerId)).status).toBe(200);
});

test("what was paid through Stripe is settled by cancelling", async () => {
  const { shop, pay } = await stripe.shop();
  const order = await placed(shop, ["09:00"], { paymentMethod: "DEPOSIT" });
  await pay(order);
  await stripe.deliver();
  expect(await preview(shop, order.customerId)).toMatchObject({
    orders: [{ amount: kr(100), refundedOnCancel: true }],
  });
  expect((await erase(shop, order.customerId)).status).toBe(409);
  await succeeded(erase(shop, order.customerId, { cancelUpcoming: true }));
  await runDueJobs();
  expect(sums(await reread(shop, order))).toEqual([0, 0, 100]);
});
