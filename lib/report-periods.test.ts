import { expect, test } from "vitest";
import { PRESETS } from "./report-periods";

test("each preset gives its dates, across a new year and a leap day", () => {
  const ranges = Object.entries(PRESETS).map(([name, { rangeOn }]) => [
    name,
    Object.values(rangeOn("2028-03-01")).join(" "),
  ]);
  expect(Object.fromEntries(ranges)).toEqual({
    "last-7-days": "2028-02-24 2028-03-01",
    "last-30-days": "2028-02-01 2028-03-01",
    "last-90-days": "2027-12-03 2028-03-01",
    "this-month": "2028-03-01 2028-03-31",
    "last-month": "2028-02-01 2028-02-29",
    "last-12-months": "2027-04-01 2028-03-01",
    "next-30-days": "2028-03-01 2028-03-30",
  });
});
