import { expect, test } from "vitest";
import { formatMoney, parseAmount, totalPrice } from "./money";

test.each([
  [45000, "DKK", "DKK 450"],
  [123450, "EUR", "€1,234.50"],
  [500, "JPY", "JP¥500"],
  [1250, "KWD", "KWD 1.250"],
  [0, "DKK", "Free"],
])("%i minor units of %s read %s", (amount, currency, text) => {
  expect(formatMoney({ amount, currency }).replace("\u00a0", " ")).toBe(text);
});

test.each([
  ["450", "DKK", 45000],
  ["19.99", "EUR", 1999],
  ["1 200,5", "DKK", 120050],
  ["500", "JPY", 500],
  ["500.5", "JPY", NaN],
  ["1,000", "DKK", 100000],
  ["450.000", "DKK", [45000000, 45000]],
  ["1.234", "DKK", [123400]],
  ["450,-", "DKK", 45000],
  ["1.000,00", "DKK", 100000],
  ["-5", "DKK", NaN],
  ["1e3", "DKK", NaN],
  ["", "DKK", NaN],
])("%j typed as %s is %j minor units", (typed, currency, amount) => {
  expect(parseAmount(typed, currency, "en")).toEqual(amount);
});

test("a total adds what has a price, for every seat, and never adds two currencies", () => {
  const kroner = (amount: number) => ({ amount, currency: "DKK" });
  expect(totalPrice([kroner(100), null, kroner(50)], 3)).toEqual(kroner(450));
  expect(totalPrice([null], 1)).toBeNull();
  expect(totalPrice([kroner(100), { amount: 100, currency: "EUR" }], 1)).toBeNull();
});
