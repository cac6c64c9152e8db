import { describe, expect, test } from "vitest";
import { describeAllocation, describeRecurringBlock } from "./rule-words";
import { WORKDAYS } from "./schemas/hours";

const TODAY = "2027-06-01";
const lunch = { startDate: "2027-01-05", endDate: null, startTime: "12:00", endTime: "13:00", weekdays: [] };

describe("a recurring block in plain words", () => {
  const rule = { ...lunch, frequency: "DAILY", interval: 1, monthDay: null, timeZone: "Europe/Copenhagen" };

  test.each([
    [{}, "Every day"],
    [{ interval: 3 }, "Every third day"],
    [{ interval: 22 }, "Every 22nd day"],
    [{ frequency: "WEEKLY", weekdays: WORKDAYS }, "Every weekday"],
    [{ frequency: "WEEKLY", weekdays: ["FRIDAY", "MONDAY"] }, "Every Monday and Friday"],
    [{ frequency: "BIWEEKLY", weekdays: ["TUESDAY"] }, "Every second Tuesday"],
    [{ frequency: "BIWEEKLY", interval: 2, weekdays: ["MONDAY", "SUNDAY"] }, "Every fourth week on Monday and Sunday"],
    [{ frequency: "MONTHLY" }, "Every month on the 5th"],
    [{ frequency: "MONTHLY", interval: 2, monthDay: 11 }, "Every second month on the 11th"],
    [{ frequency: "MONTHLY", monthDay: 31 }, "Every month on the last day"],
    [{ frequency: "YEARLY", startDate: "1999-12-24" }, "Every year on 24 December"],
  ])("%j", (changes, rhythm) => {
    expect(describeRecurringBlock({ ...rule, ...changes }, TODAY)).toBe(`${rhythm}, 12:00–13:00, Copenhagen`);
  });

  test.each([
    [{ endDate: "2027-06-30" }, "12:00–13:00, Copenhagen, until 30 June"],
    [
      { startDate: "2027-08-01", endDate: "2028-01-31" },
      "12:00–13:00, Copenhagen, from 1 August until 31 January 2028",
    ],
    [{ startTime: "22:00", endTime: "06:00" }, "22:00–06:00 the next day, Copenhagen"],
    [{ startTime: "00:00", endTime: "24:00", timeZone: "Asia/Katmandu" }, "all day, Kathmandu"],
  ])("%j", (changes, rest) => {
    expect(describeRecurringBlock({ ...rule, ...changes }, TODAY)).toBe(`Every day, ${rest}`);
  });
});

test("an allocation in plain words", () => {
  expect(describeAllocation({ ...lunch, date: "2027-06-12" }, TODAY)).toBe("Saturday 12 June 2027, 12:00–13:00");
  expect(describeAllocation({ ...lunch, weekdays: ["MONDAY"], startDate: "2027-06-07" }, TODAY)).toBe(
    "Every Monday, 12:00–13:00, from 7 June",
  );
});
