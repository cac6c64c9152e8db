import fc from "fast-check";
import { expect, test } from "vitest";
import { localeOf } from "@/lib/i18n/locale";
import { documentSums } from "@/lib/order-words";
import { refundableTenders } from "@/lib/payments";
import type { Order, OrderDocument } from "@/lib/schemas/orders";
import { sum } from "@/lib/shares";
import { toDate, toDay } from "@/lib/time/days";
import { runDueJobs } from "@/server/jobs/worker";
import { outboxOf } from "@/test/support/messages";
import { kr, placed, reread } from "@/test/support/sales";
import { MONDAY, Shop } from "@/test/support/shop";

const øre = (amount: number) => ({ amount, currency: "DKK" });

async function documentsOf(shop: Shop, order: Order): Promise<OrderDocument[]> {
  const { documents } = await reread(shop, order);
  return Promise.all(documents.map(({ id }) => shop.api.read<OrderDocument>(`/orders/${order.id}/documents/${id}`)));
}

async function taxedShop(): Promise<Shop> {
  const shop = await Shop.open({ service: { price: kr(50) } });
  await shop.changeService({ taxRateId: (await shop.api.create("/tax-rates", { name: "VAT", percent: 25 })).id });
  return shop;
}

test("a payment for the second date is credited to that date, and cannot be more than it costs", async () => {
  const shop = await taxedShop();
  const order = await placed(shop, ["09:00", "2027-06-14 09:00"]);
  const pay = (kroner: number, bookingId = order.bookings[1]!.id) =>
    shop.api.post<Order>(`/orders/${order.id}/payments`, { amount: kr(kroner), tender: "CASH", bookingId });
  expect([(await pay(51)).status, (await pay(50, order.id)).status]).toEqual([422, 404]);
  expect((await pay(50)).data.bookings.map(({ paid }) => paid)).toEqual([kr(0), kr(50)]);
});

test("a refund is offered the way that the money came", async () => {
  const shop = await taxedShop();
  const order = await placed(shop, ["09:00", "10:00"]);
  const [first, second] = order.bookings.map(({ id }) => id);
  const after = async (path: string, tender: string) =>
    (await shop.api.create<Order>(`/orders/${order.id}/${path}`, { amount: kr(50), tender })).payments;
  expect(refundableTenders(await after("payments", "CASH"))).toEqual(["CASH"]);
  const both = await after("payments", "TRANSFER");
  expect([refundableTenders(both, first), refundableTenders(both, second)]).toEqual([["CASH"], ["TRANSFER"]]);
  expect(refundableTenders(await after("refunds", "TRANSFER"))).toEqual(["CASH"]);
});

test("a refund's receipt has only what is refunded, and the invoice only what is left", async () => {
  const shop = await taxedShop();
  const order = await placed(shop, ["09:00"]);
  await shop.api.create(`/orders/${order.id}/payments`, { amount: kr(50), tender: "CASH" });
  await shop.api.create(`/orders/${order.id}/refunds`, { amount: kr(20), tender: "CASH" });
  await shop.api.create(`/orders/${order.id}/invoice`);
  const documents = await documentsOf(shop, order);
  const of = (total: number, tax: number) => ({
    amount: kr(total),
    taxes: [{ amount: kr(tax) }],
    bookings: [{ lines: [{ total: kr(total), tax: { amount: kr(tax) } }] }],
  });
  expect(documents).toMatchObject([of(50, 10), of(20, 4), of(30, 6)]);
  await runDueJobs();
  const { text } = (await outboxOf(shop)).find(({ subject }) => subject.startsWith("Refund receipt"))!;
  expect(text).toMatch(/Haircut \(part\): DKK\s20/);
  expect(text).not.toMatch(/DKK\s(?:50|10)/);

  const issuedWithWholeLines = { ...documents[2]!, bookings: documents[0]!.bookings };
  expect(documentSums(issuedWithWholeLines, localeOf("en"))[0]?.join(" ")).toMatch(/^Not included here −DKK\s20$/);
});

test("every document's lines add up to its amount and its tax, whatever is done to the order", async () => {
  const shop = await taxedShop();
  const onTop = await shop.api.create("/tax-rates", { name: "Sales tax", percent: 8.875, included: false });
  const addOn = await shop.api.create("/add-ons", {
    name: "Mask",
    price: øre(333),
    maxQuantity: 3,
    taxRateId: onTop.id,
  });
  await shop.api.create("/vouchers", { code: "SEVEN", percentOff: 7 });
  const step = fc.record({
    path: fc.constantFrom("payments", "payments", "refunds", "refunds", "invoice", "cancel"),
    percent: fc.integer({ min: 1, max: 100 }),
    place: fc.integer({ min: 0, max: 3 }),
    flag: fc.boolean(),
  });
  const sale = fc.record({
    price: fc.integer({ min: 1, max: 99_999 }),
    fee: fc.integer({ min: 0, max: 999 }),
    masks: fc.integer({ min: 1, max: 3 }),
    voucherCode: fc.constantFrom("SEVEN", undefined),
    steps: fc.array(step, { minLength: 4, maxLength: 8 }),
  });
  let day = toDay(MONDAY);
  const types = new Set<string>();

  const property = fc.asyncProperty(sale, async ({ price, fee, masks, voucherCode, steps }) => {
    await shop.changeService({ price: øre(price), bookingFee: øre(fee), nonRefundable: true, cancellationFee: øre(1) });
    const date = toDate(day++);
    const each = { addOns: [{ id: addOn.id, quantity: masks }] };
    const order = await placed(shop, [`${date} 09:00`, `${date} 10:00`], { voucherCode, notify: false }, each);
    // A step that the order's state does not allow is refused, and changes nothing.
    for (const { path, percent, place, flag } of steps) {
      const now = await reread(shop, order);
      const booking = now.bookings[place];
      const { balance, paid } = booking ?? now;
      const amount = øre(Math.ceil(((path === "payments" ? balance : paid).amount * percent) / 100));
      const money = {
        amount,
        tender: "CASH",
        bookingId: booking?.id,
        ...(path === "refunds" && { lowersPrice: flag }),
      };
      const { status } =
        path === "cancel"
          ? await shop.cancel(now.bookings[place % 2]!, { applyPolicy: flag, notify: false })
          : await shop.api.post(`/orders/${order.id}/${path}`, path === "invoice" ? {} : money);
      expect(status).toBeLessThan(500);
    }
    for (const { type, amount, taxes, bookings } of await documentsOf(shop, order)) {
      types.add(type);
      const lines = bookings.flatMap((booking) => booking.lines);
      expect(sum(lines, ({ total }) => total.amount)).toBe(amount.amount);
      expect(sum(bookings, ({ total }) => total.amount)).toBe(amount.amount);
      expect(sum(lines, ({ tax }) => tax?.amount.amount ?? 0)).toBe(sum(taxes, (tax) => tax.amount.amount));
      for (const { quantity, unitPrice, pass, discount, tax, total } of lines) {
        const added = tax && !tax.included ? tax.amount.amount : 0;
        expect(quantity * unitPrice.amount - pass.amount - discount.amount + added).toBe(total.amount);
      }
    }
  });
  await fc.assert(property, { numRuns: 15, seed: 2027 });
  expect([...types].sort()).toEqual(["CREDIT_NOTE", "INVOICE", "RECEIPT", "REFUND_RECEIPT"]);
});
