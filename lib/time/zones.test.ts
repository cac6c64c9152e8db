import { Temporal } from "temporal-polyfill";
import { describe, expect, it } from "vitest";
import { HOUR, MINUTE, toDay, toTime } from "./days";
import { instantOf, isTimeZone, localDate, localTime, Zone } from "./zones";

describe("instantOf", () => {
  it.each([
    ["Europe/Copenhagen", "2027-01-15", "09:00", "2027-01-15T08:00"],
    ["Europe/Copenhagen", "2027-06-07", "09:00", "2027-06-07T07:00"],
    ["Europe/Copenhagen", "2027-06-07", "24:00", "2027-06-07T22:00"],
    ["Asia/Kolkata", "2027-06-07", "09:00", "2027-06-07T03:30"],
    ["Asia/Kathmandu", "2027-06-07", "09:00", "2027-06-07T03:15"],
    ["America/St_Johns", "2027-06-07", "09:00", "2027-06-07T11:30"],
    ["Pacific/Kiritimati", "2027-06-07", "09:00", "2027-06-06T19:00"],
    ["Pacific/Pago_Pago", "2027-06-07", "23:00", "2027-06-08T10:00"],
    ["UTC", "2027-06-07", "09:00", "2027-06-07T09:00"],
  ])("reads %s %s %s as %sZ", (zone, date, time, utc) => {
    expect(instantOf(date, time, zone)).toBe(`${utc}:00.000Z`);
  });

  it.each([
    ["Europe/Copenhagen", "2027-03-28", "02:30", "03:30"],
    ["America/New_York", "2027-03-14", "02:00", "03:00"],
    ["Australia/Lord_Howe", "2027-10-03", "02:15", "02:45"],
    ["America/Santiago", "2027-09-05", "00:00", "01:00"],
  ])("moves a skipped time forward by the gap: %s %s %s", (zone, date, time, moved) => {
    const instant = instantOf(date, time, zone);
    expect([localDate(instant, zone), localTime(instant, zone)]).toEqual([date, moved]);
  });

  it.each([
    ["Europe/Copenhagen", "2027-10-31", "02:30", "2027-10-31T00:30"],
    ["America/New_York", "2027-11-07", "01:30", "2027-11-07T05:30"],
    ["Australia/Lord_Howe", "2027-04-04", "01:45", "2027-04-03T14:45"],
    ["America/Santiago", "2027-04-03", "23:30", "2027-04-04T02:30"],
  ])("takes the first of a repeated time: %s %s %s", (zone, date, time, utc) => {
    expect(instantOf(date, time, zone)).toBe(`${utc}:00.000Z`);
  });
});

describe("a zone", () => {
  const CHANGES: [zone: string, date: string, hours: number][] = [
    ["Europe/Copenhagen", "2027-03-28", 23],
    ["Europe/Copenhagen", "2027-10-31", 25],
    ["Australia/Lord_Howe", "2027-04-04", 24.5],
    ["Australia/Lord_Howe", "2027-10-03", 23.5],
    ["America/Santiago", "2027-04-03", 25],
    ["America/Santiago", "2027-09-05", 23],
    ["America/Havana", "2027-11-07", 25],
    ["Pacific/Chatham", "2027-09-26", 23],
  ];

  it.each(CHANGES)("%s has on %s a day of %d hours", (name, date, hours) => {
    const [zone, day] = [Zone.of(name), toDay(date)];
    const [start, end] = [zone.instant(day), zone.instant(day + 1)];
    expect((end - start) / HOUR).toBe(hours);
    expect([start - 1, start, end - 1, end].map((instant) => zone.day(instant) - day)).toEqual([-1, 0, 0, 1]);
  });

  it.each(CHANGES)("%s agrees with Temporal on every quarter of an hour around %s", (name, date) => {
    const [zone, midnight] = [Zone.of(name), Temporal.PlainDateTime.from(date)];
    for (let minutes = -1440; minutes <= 2 * 1440; minutes += 15) {
      const expected = midnight.add({ minutes }).toZonedDateTime(name);
      expect(zone.instant(toDay(date), minutes)).toBe(expected.epochMilliseconds);
      expect(localDate(expected.epochMilliseconds, name)).toBe(expected.toPlainDate().toString());
      expect(localTime(expected.epochMilliseconds, name)).toBe(toTime(expected.hour * 60 + expected.minute));
    }
  });

  it("finds a clock change to the millisecond", () => {
    const [zone, change] = [Zone.of("Europe/Copenhagen"), Date.parse("2027-03-28T01:00Z")];
    expect([zone.offsetAt(change - 1), zone.offsetAt(change)]).toEqual([60 * MINUTE, 120 * MINUTE]);
  });

  it("stays on the new date where clocks go back over midnight", () => {
    // Newfoundland went from 00:01 back to 23:01 until 2011.
    const instant = "2010-11-07T03:00Z";
    expect([localDate(instant, "America/St_Johns"), localTime(instant, "America/St_Johns")]).toEqual([
      "2010-11-07",
      "23:30",
    ]);
  });

  it("throws for an unknown name", () => {
    expect(() => Zone.of("Europe/Aarhus")).toThrow(RangeError);
  });
});

describe("localDate and localTime", () => {
  const iso = "2027-06-07T22:30:00.000Z";

  it.each([iso, Date.parse(iso), new Date(iso)])("read %o in the zone", (instant) => {
    expect([localDate(instant, "Europe/Copenhagen"), localTime(instant, "Europe/Copenhagen")]).toEqual([
      "2027-06-08",
      "00:30",
    ]);
    expect([localDate(instant, "America/New_York"), localTime(instant, "America/New_York")]).toEqual([
      "2027-06-07",
      "18:30",
    ]);
  });
});

describe("isTimeZone", () => {
  it.each([
    "Europe/Copenhagen",
    "UTC",
    "Asia/Katmandu",
    "Europe/Kiev",
    "Etc/GMT+5",
    "America/Port-au-Prince",
    "America/Argentina/Buenos_Aires",
  ])("accepts %s", (name) => expect(isTimeZone(name)).toBe(true));

  it.each(["", "Europe/Aarhus", "Copenhagen", "+01:00", " Europe/Copenhagen"])("refuses %j", (name) => {
    expect(isTimeZone(name)).toBe(false);
  });
});
