import { describe, expect, it } from "vitest";
import { toDate, toDay } from "./days";
import { nextOccurrences, occursOn, type Frequency, type Recurrence } from "./recurrence";

function rule(frequency: Frequency, firstDate: string, fields: Partial<Recurrence> = {}): Recurrence {
  return { frequency, interval: 1, weekdays: [], monthDay: null, firstDay: toDay(firstDate), lastDay: null, ...fields };
}

function dates(recurrence: Recurrence, count: number, from = "2027-01-01"): string[] {
  return nextOccurrences(recurrence, toDay(from), count).map(toDate);
}

describe("a daily rule", () => {
  it("counts its interval from the start date", () => {
    expect(dates(rule("DAILY", "2027-02-25", { interval: 3 }), 3)).toEqual(["2027-02-25", "2027-02-28", "2027-03-03"]);
  });

  it("includes its first and last date, and none outside them", () => {
    const short = rule("DAILY", "2027-06-07", { lastDay: toDay("2027-06-08") });
    const around = ["2027-06-06", "2027-06-07", "2027-06-08", "2027-06-09"];
    expect(around.map((date) => occursOn(short, toDay(date)))).toEqual([false, true, true, false]);
  });
});

describe("a weekly rule", () => {
  it("falls on each of its weekdays", () => {
    const weekly = rule("WEEKLY", "2027-06-09", { weekdays: ["MONDAY", "FRIDAY"] });
    expect(dates(weekly, 3)).toEqual(["2027-06-11", "2027-06-14", "2027-06-18"]);
  });

  it("counts weeks in sevens from the start date, not from Monday", () => {
    const fromWednesday = rule("WEEKLY", "2027-06-09", { interval: 2, weekdays: ["MONDAY", "FRIDAY"] });
    expect(dates(fromWednesday, 4)).toEqual(["2027-06-11", "2027-06-14", "2027-06-25", "2027-06-28"]);
  });

  it("gives 8 and 22 June for every second Tuesday from Sunday 6 June", () => {
    expect(dates(rule("BIWEEKLY", "2027-06-06", { weekdays: ["TUESDAY"] }), 2)).toEqual(["2027-06-08", "2027-06-22"]);
  });

  it("doubles the interval when biweekly", () => {
    const everyFourth = rule("BIWEEKLY", "2027-06-06", { interval: 2, weekdays: ["TUESDAY"] });
    expect(dates(everyFourth, 3)).toEqual(["2027-06-08", "2027-07-06", "2027-08-03"]);
  });
});

describe("a monthly rule", () => {
  it("falls on the last day of short months, and returns to the 31st", () => {
    const monthly = rule("MONTHLY", "2027-01-01", { monthDay: 31 });
    expect(dates(monthly, 4)).toEqual(["2027-01-31", "2027-02-28", "2027-03-31", "2027-04-30"]);
    expect(dates(monthly, 1, "2028-02-01")).toEqual(["2028-02-29"]);
  });

  it("takes the start date's day when it names none", () => {
    expect(dates(rule("MONTHLY", "2027-11-30", { interval: 3 }), 3)).toEqual([
      "2027-11-30",
      "2028-02-29",
      "2028-05-30",
    ]);
  });

  it("counts months from the start date's, even when its day has passed", () => {
    expect(dates(rule("MONTHLY", "2027-01-20", { interval: 2, monthDay: 5 }), 2)).toEqual(["2027-03-05", "2027-05-05"]);
  });
});

describe("a yearly rule", () => {
  it("moves 29 February to the 28th in other years", () => {
    expect(dates(rule("YEARLY", "2024-02-29"), 3)).toEqual(["2027-02-28", "2028-02-29", "2029-02-28"]);
  });

  it("keeps its interval and ignores a day of the month", () => {
    expect(dates(rule("YEARLY", "2026-12-24", { interval: 2, monthDay: 1 }), 2)).toEqual(["2028-12-24", "2030-12-24"]);
  });
});

describe("nextOccurrences", () => {
  it("keeps the rhythm of a rule from before 1970", () => {
    const old = rule("BIWEEKLY", "1969-12-21", { weekdays: ["TUESDAY"] });
    expect(dates(old, 2, "1969-01-01")).toEqual(["1969-12-23", "1970-01-06"]);
    expect(dates(old, 2, "2027-06-01")).toEqual(["2027-06-08", "2027-06-22"]);
  });

  it("gives fewer dates than asked for when the rule ends", () => {
    const ending = rule("DAILY", "2027-06-07", { lastDay: toDay("2027-06-08") });
    expect(dates(ending, 5)).toEqual(["2027-06-07", "2027-06-08"]);
    expect(dates(ending, 5, "2027-06-09")).toEqual([]);
  });

  it("gives up on a rule that never falls", () => {
    expect(dates(rule("WEEKLY", "2027-06-07"), 1)).toEqual([]);
  });
});
