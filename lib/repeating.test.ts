import { expect, test } from "vitest";
import { cronInWords, cronOf } from "./repeating";

test.each([
  [{ every: "DAY", day: "", time: "09:05" }, "5 9 * * *", "Every day at 09:05"],
  [{ every: "WEEK", day: "7", time: "18:00" }, "0 18 * * 7", "Every Sunday at 18:00"],
  [{ every: "MONTH", day: "L", time: "00:00" }, "0 0 L * *", "On the last day of each month at 00:00"],
] as const)("%j is written and read", (repeating, cron, words) => {
  expect([cronOf(repeating), cronInWords(cron)]).toEqual([cron, words]);
});
