import { expect, test } from "vitest";
import { LANGUAGES } from "@/lib/i18n/languages";
import { readNumber, writeNumber } from "./numbers";

test.each([
  ["450.000", "da", 450_000],
  ["450.000", "de", 450_000],
  ["450,000", "en", 450_000],
  ["450.000", "en", [450_000, 450]],
  ["1,250", "da", [1250, 1.25]],
  ["-1.250", undefined, [-1250, -1.25]],
] as const)("%s in %s is %j", (typed, language, reading) => expect(readNumber(typed, language)).toEqual(reading));

test.each([
  ["1.234.567", 1_234_567],
  ["1,234,567.5", 1_234_567.5],
  ["1.234,50", 1234.5],
  ["450\u202F000", 450_000],
  ["450’000.25", 450_000.25],
  ["72,5", 72.5],
  ["0.125", 0.125],
  ["1234.567", 1234.567],
  ["−3,5", -3.5],
  ["450.000,-", 450_000],
  ["１２", 12],
  ["12.", 12],
  ...["4 5", "1.23.456", "1,234,5", "1.234.5", "1e3", "12 kr", ",", ""].map((text): [string, number] => [text, NaN]),
])("%j is %d in any language", (typed, number) => {
  expect(LANGUAGES.map((language) => readNumber(typed, language))).toEqual([number, number, number]);
});

test("a number is written so that its language does not take the decimals for thousands", () => {
  expect(LANGUAGES.map((language) => writeNumber(1234.5, language))).toEqual(["1234.5", "1234,5", "1234,5"]);
});
