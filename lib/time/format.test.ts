import { expect, test } from "vitest";
import { formatDate, formatDuration, formatInstant, formatMonth, formatSpan, zoneCity } from "./format";

test("dates and months have one form, whatever the runtime's locale", () => {
  expect(formatDate("2027-06-07")).toBe("Monday 7 June 2027");
  expect(formatDate("2027-09-01", { width: "short", year: false })).toBe("Wed 1 Sep");
  expect(formatDate("2027-01-01", { weekday: false })).toBe("1 January 2027");
  expect(formatMonth("2027-12")).toBe("December 2027");
});

test("an instant takes its date and time from the zone", () => {
  expect(formatInstant("2027-06-07T18:15Z", "Asia/Kathmandu")).toBe("Tuesday 8 June 2027, 00:00");
  expect(formatInstant("2027-06-07T02:00Z", "America/St_Johns")).toBe("Sunday 6 June 2027, 23:30");
});

test("a span repeats the date only when it ends on another", () => {
  const [span, short] = [
    { startsAt: "2027-06-07T21:00Z", endsAt: "2027-06-07T23:00Z" },
    { width: "short", year: false } as const,
  ];
  expect(formatSpan(span, "UTC", short)).toBe("Mon 7 Jun, 21:00–23:00");
  expect(formatSpan(span, "Europe/Copenhagen", short)).toBe("Mon 7 Jun, 23:00 – Tue 8 Jun, 01:00");
});

test("a duration leaves out the units that it lacks", () => {
  expect([0, 45, 60, 90, 1440, 2895].map((minutes) => formatDuration(minutes))).toEqual([
    "0 min",
    "45 min",
    "1 h",
    "1 h 30 min",
    "1 day",
    "2 days 15 min",
  ]);
});

test("a zone is named by its city, as that is spelled today", () => {
  expect(["America/Argentina/Buenos_Aires", "Europe/Kiev", "UTC"].map(zoneCity)).toEqual([
    "Buenos Aires",
    "Kyiv",
    "UTC",
  ]);
});
