import fc from "fast-check";
import { expect, test } from "vitest";
import { toIso } from "./iso";

test("an instant is written as toISOString writes it, also after more than can be remembered", () => {
  const dates = fc.date({ min: new Date("1969-01-01"), max: new Date("2101-01-01"), noInvalidDate: true });
  fc.assert(
    fc.property(dates, (date) => void expect(toIso(date.getTime())).toBe(date.toISOString())),
    { seed: 1, numRuns: 5000 },
  );
});
