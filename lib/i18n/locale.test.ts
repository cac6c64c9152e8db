import { expect, test } from "vitest";
import { localeOf } from "./locale";
import { REFUSALS } from "./refusals";

const span = { startsAt: "2027-06-07T07:00:00Z", endsAt: "2027-06-07T08:30:00Z" };

test.each([
  ["en", "Monday 7 June 2027, 09:00–10:30", "DKK 1,250.50", "1 h 30 min", "A, B and C"],
  ["da", "mandag 7. juni 2027 kl. 09.00–10.30", "1.250,50 kr.", "1 t. 30 min.", "A, B og C"],
  ["de", "Montag, 7. Juni 2027, 09:00–10:30", "1.250,50 DKK", "1 Std. 30 Min.", "A, B und C"],
] as const)("%s has its own dates, money, durations and lists", (language, ...expected) => {
  const locale = localeOf(language);
  const money = locale.money({ amount: 125_050, currency: "DKK" }).replace(/\s/g, " ");
  expect([locale.span(span, "Europe/Copenhagen"), money, locale.duration(90), locale.list(["A", "B", "C"])]).toEqual(
    expected,
  );
});

test("a refusal keeps its figures, written the local way, and a merchant's own stays as it is", () => {
  const { explain } = localeOf("da");
  expect(explain("Must be at least 1.5.")).toBe("Skal være mindst 1,5.");
  expect(explain("Must be 2027-06-07 or later.")).toBe("Skal være 7. juni 2027 eller senere.");
  expect(explain("Four digits, such as 1234.")).toBe("Four digits, such as 1234.");
});

test("every translated refusal can be found, and has a place for each figure", () => {
  const places = (text: string) => text.split("#").length;
  const broken = REFUSALS.filter(
    ([english, da, de]) => /\d/.test(english) || places(da) !== places(english) || places(de) !== places(english),
  );
  expect(broken).toEqual([]);
});
