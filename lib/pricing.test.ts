import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "./limits";
import {
  type BookingToPrice,
  type Discount,
  type Priced,
  priceOrder,
  PricingProblem,
  type ServiceToPrice,
} from "./pricing";
import { percentOf, split, sum } from "./shares";

const VAT = { name: "VAT", percent: 25, included: true };
const dkk = (amount: number) => ({ amount, currency: "DKK" });
const service = (amount: number, more?: Partial<ServiceToPrice>) => ({
  id: "a",
  name: "Cut",
  price: dkk(amount),
  ...more,
});
const one = (booking: Partial<BookingToPrice>, voucher?: Discount) =>
  priceOrder([{ services: [], seats: 1, ...booking }], "DKK", voucher).bookings[0]!;

const orders = fc.constantFrom("JPY", "DKK", "KWD").chain((currency) => {
  const money = fc.oneof(fc.nat(20), fc.nat(200_000)).map((amount) => ({ amount, currency }));
  const percent = fc.nat(1_000_000).map(percentOf);
  const tax = fc.option(fc.record({ name: fc.constant("Tax"), percent, included: fc.boolean() }));
  const sold = fc.record({
    ...{
      id: fc.constantFrom("a", "b"),
      name: fc.constant("Service"),
      price: fc.option(money),
      tax,
      onPass: fc.boolean(),
      prepaid: fc.boolean(),
    },
    ...{
      pricePer: fc.constantFrom("SEAT" as const, "BOOKING" as const),
      priceUnitMinutes: fc.constantFrom(null, 25, 60),
      durationMinutes: fc.integer({ min: 5, max: 180 }),
    },
    ...{ bookingFee: fc.option(money), deposit: fc.option(money), cancellationFee: fc.option(money) },
  });
  const addOn = fc.record({ name: fc.constant("Add-on"), price: money, quantity: fc.integer({ min: 1, max: 5 }), tax });
  const booking = fc.record({
    services: fc.array(sold, { minLength: 1, maxLength: 2 }),
    seats: fc.integer({ min: 1, max: 4 }),
    addOns: fc.array(addOn, { maxLength: 2 }),
  });
  const serviceIds = fc.subarray(["a", "b"]);
  const voucher = fc.oneof(fc.record({ percentOff: percent, serviceIds }), fc.record({ amountOff: money, serviceIds }));
  return fc.record({
    currency: fc.constant(currency),
    bookings: fc.array(booking, { minLength: 1, maxLength: 4 }),
    voucher,
  });
});

function check(rule: (priced: Priced, plain: Priced, voucher: Discount) => void) {
  const property = fc.property(orders, ({ currency, bookings, voucher }) => {
    let priced;
    try {
      priced = priceOrder(bookings, currency, voucher);
    } catch (error) {
      fc.pre(!(error instanceof PricingProblem));
      throw error;
    }
    rule(priced, priceOrder(bookings, currency), voucher);
  });
  fc.assert(property, { numRuns: 400, seed: 10 });
}

const linesOf = ({ bookings }: Priced) => bookings.flatMap(({ lines }) => lines);

test("every amount is a whole number, not below zero, and the lines add up to the total", () => {
  check(({ bookings }) => {
    for (const { lines, total, tax, deposit, cancellationFee } of bookings) {
      const amounts = lines.flatMap((line) =>
        [line.total, line.discount, line.pass, line.tax?.amount ?? dkk(0)].map(({ amount }) => amount),
      );
      expect(
        [...amounts, total, tax, deposit, cancellationFee].filter(
          (amount) => !Number.isSafeInteger(amount) || amount < 0,
        ),
      ).toEqual([]);
      expect(sum(lines, (line) => line.total.amount)).toBe(total);
      expect(Math.max(deposit, cancellationFee, tax)).toBeLessThanOrEqual(total);
    }
  });
});

test("a line is its price less pass and discount, with tax to within half a unit", () => {
  check((priced) => {
    for (const { quantity, unitPrice, pass, discount, tax, total } of linesOf(priced)) {
      const rest = quantity * unitPrice.amount - pass.amount - discount.amount;
      const exact = tax ? (rest * tax.percent) / (tax.included ? 100 + tax.percent : 100) : 0;
      expect(Math.abs((tax?.amount.amount ?? 0) - exact)).toBeLessThanOrEqual(0.500001);
      expect(total.amount).toBe(rest + (tax?.included === false ? tax.amount.amount : 0));
    }
  });
});

test("a voucher raises no line, spares fees, and takes off just what it says", () => {
  check((priced, plain, { percentOff, amountOff, serviceIds }) => {
    const [lines, before] = [linesOf(priced), linesOf(plain)];
    expect(
      lines.filter(
        (line, index) =>
          line.total.amount > before[index]!.total.amount || (line.kind === "FEE" && line.discount.amount > 0),
      ),
    ).toEqual([]);
    const base = sum(lines, ({ kind, quantity, unitPrice, pass }) =>
      kind === "FEE" ? 0 : quantity * unitPrice.amount - pass.amount,
    );
    const promised = amountOff ? Math.min(amountOff.amount, base) : (base * percentOff!) / 100;
    const beyond = sum(lines, ({ discount }) => discount.amount) - promised;
    expect(serviceIds.length === 1 ? beyond : Math.abs(beyond)).toBeLessThanOrEqual(0.500001);
  });
});

test("a split loses no unit, and gives none more than its weight", () => {
  const property = fc.property(
    fc.array(fc.nat(2 ** 31), { minLength: 1 }),
    fc.double({ min: 0, max: 1, noNaN: true }),
    (weights, share) => {
      const amount = Math.floor(sum(weights, Number) * share);
      const parts = split(amount, weights);
      expect(sum(parts, Number)).toBe(amount);
      expect(parts.filter((part, index) => part < 0 || part > weights[index]!)).toEqual([]);
    },
  );
  fc.assert(property, { seed: 10 });
});

test.each([
  ["for each seat", { services: [service(10_000)], seats: 3 }, 30_000, 0],
  ["for the booking", { services: [service(10_000, { pricePer: "BOOKING" })], seats: 3 }, 10_000, 0],
  [
    "for each hour that is begun",
    { services: [service(10_000, { priceUnitMinutes: 60, durationMinutes: 90 })] },
    20_000,
    0,
  ],
  ["with tax in it", { services: [service(10_000, { tax: VAT })] }, 10_000, 2000],
  [
    "with tax added",
    { services: [service(999, { tax: { name: "Sales tax", percent: 8.875, included: false } })] },
    1088,
    89,
  ],
  [
    "with one seat on a pass, and a fee",
    { services: [service(10_000, { onPass: true, bookingFee: dkk(500) })], seats: 2 },
    10_500,
    0,
  ],
])("a price %s", (_, booking, total, tax) => {
  expect(one(booking)).toMatchObject({ total, tax });
});

test("add-ons are paid in advance once, however many services are", () => {
  const services = [service(100, { prepaid: true }), service(100, { prepaid: true }), service(500)];
  expect(one({ services, addOns: [{ name: "Mask", price: dkk(50), quantity: 1 }] }).deposit).toBe(250);
});

test("a voucher above the price leaves zero, and no deposit", () => {
  expect(
    one({ services: [service(5000, { deposit: dkk(1000) })] }, { amountOff: dkk(9000), serviceIds: [] }),
  ).toMatchObject({ total: 0, deposit: 0 });
});

test("two currencies, a voucher for nothing here and a total beyond the limit are refused", () => {
  expect(() => one({ services: [service(1), service(1, { price: { amount: 1, currency: "EUR" } })] })).toThrow(
    "MIXED_CURRENCIES",
  );
  expect(() => one({ services: [service(1)] }, { percentOff: 10, serviceIds: ["b"] })).toThrow(
    "VOUCHER_NOT_APPLICABLE",
  );
  expect(() => one({ services: [service(LIMITS.moneyAmount)], seats: 2 })).toThrow("AMOUNT_TOO_LARGE");
});
