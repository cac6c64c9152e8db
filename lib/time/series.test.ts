import { expect, test } from "vitest";
import type { RepeatRule } from "@/lib/schemas/repeat";
import { seriesStarts } from "./series";

const ZONE = "Europe/Copenhagen";

test.each<[string, RepeatRule, string]>([
  ["2027-06-07", { frequency: "DAILY", interval: 2, until: "2027-06-11" }, "06-07 06-09 06-11"],
  ["2027-06-07", { frequency: "WEEKLY", weekdays: ["MONDAY", "THURSDAY"], count: 3 }, "06-07 06-10 06-14"],
  ["2027-06-06", { frequency: "WEEKLY", interval: 2, weekdays: ["TUESDAY"], count: 2 }, "06-08 06-22"],
  ["2027-01-31", { frequency: "MONTHLY", count: 3 }, "01-31 02-28 03-31"],
  ["2027-06-08", { frequency: "MONTHLY", monthlyBy: "WEEKDAY", count: 3 }, "06-08 07-13 08-10"],
  ["2027-06-29", { frequency: "MONTHLY", monthlyBy: "WEEKDAY", count: 3 }, "06-29 07-27 08-31"],
  ["2027-07-27", { frequency: "MONTHLY", monthlyBy: "WEEKDAY", count: 2 }, "07-27 08-24"],
  ["2027-07-27", { frequency: "MONTHLY", monthlyBy: "LAST_WEEKDAY", count: 2 }, "07-27 08-31"],
  ["2027-06-08", { frequency: "MONTHLY", monthlyBy: "WEEKDAY", interval: 3, count: 2 }, "06-08 09-14"],
])("from %s, %j falls on %s", (date, rule, days) => {
  const starts = seriesStarts(rule, `${date}T12:00:00Z`, ZONE, 100);
  expect(starts.map((start) => start.slice(5, 10)).join(" ")).toBe(days);
});

test("the wall time stays when the clocks change", () => {
  expect(seriesStarts({ frequency: "WEEKLY", count: 2 }, "2027-10-25T10:00:00+02:00", ZONE, 100)).toEqual([
    "2027-10-25T08:00:00.000Z",
    "2027-11-01T09:00:00.000Z",
  ]);
});
