import { expect, test } from "vitest";
import { parseAsDate, parseAsInstant, parseAsMonth } from "./url-parsers";

test.each([
  [parseAsDate, "2028-02-29", ["2027-02-29", "2027-6-7", "2027-06", "0002-06-07", "2027-06-07T00:00Z", "soon", ""]],
  [parseAsMonth, "2027-12", ["2027-13", "2027", "2100-01", "2027-06-07"]],
  [
    parseAsInstant,
    "2027-06-07T09:00:00+02:00",
    ["2027-06-07T09:00:00", "2027-02-31T09:00:00Z", "2027-06-07T25:00:00Z"],
  ],
])("a query parameter is read only when it fits: %#", ({ parse }, sound, unsound) => {
  expect(parse(sound)).toBe(sound);
  expect(unsound.filter((text) => parse(text) !== null)).toEqual([]);
});
