import { describe, expect, test } from "vitest";
import { toIso } from "@/lib/time/iso";
import { decodeUnicode } from "@/lib/unicode";
import { busyIn } from "./read";

const window = { start: Date.parse("2027-03-01"), end: Date.parse("2027-04-01") };
const calendar = (...parts: string[]) =>
  ["BEGIN:VCALENDAR", ...parts, "END:VCALENDAR"].join("|").replaceAll("|", "\r\n");
const event = (lines: string) => `BEGIN:VEVENT|UID:one|${lines}|END:VEVENT`;

/** In UTC, as "day hour:minute–hour:minute". Clocks go forward on 14 March in America, and on the 28th in Europe. */
function busy(file: string, span = window, timeZone = "Europe/Copenhagen"): string {
  const found = busyIn([file], {
    organizationId: "",
    ownMark: "ours",
    window: span,
    timeZone,
    addresses: ["anna@example.com"],
  });
  const inside = found
    .filter(({ start, end }) => start < span.end && end > span.start)
    .sort((a, b) => a.start - b.start);
  return inside
    .map(({ start, end }) => `${toIso(start).slice(8, 16).replace("T", " ")}–${toIso(end).slice(11, 16)}`)
    .join(", ");
}

const NINE = "DTSTART;TZID=Europe/Copenhagen:20270301T090000|DURATION:PT1H";
const inZone = (zone: string) => `DTSTART;TZID=${zone}:20270330T090000|DTEND;TZID=${zone}:20270330T100000`;

test.each([
  ["a floating time is the resource's own", "DTSTART:20270302T090000|DTEND:20270302T093000", "02 08:00–08:30"],
  ["an all-day event is the local day, however long", "DTSTART;VALUE=DATE:20270328", "27 23:00–22:00"],
  [
    "a series keeps its wall time",
    `${NINE}|RRULE:FREQ=WEEKLY;INTERVAL=2`,
    "01 08:00–09:00, 15 08:00–09:00, 29 07:00–08:00",
  ],
  [
    "an excluded date counts towards COUNT",
    `${NINE}|RRULE:FREQ=DAILY;COUNT=4|EXDATE:20270302T080000Z|EXDATE;VALUE=DATE:20270303`,
    "01 08:00–09:00, 04 08:00–09:00",
  ],
  [
    "UNTIL is an instant, and included",
    `${NINE}|RRULE:FREQ=DAILY;UNTIL=20270302T080000Z`,
    "01 08:00–09:00, 02 08:00–09:00",
  ],
  [
    "the start counts though the rule does not give it",
    `${NINE}|RRULE:FREQ=WEEKLY;BYDAY=TH;COUNT=2`,
    "01 08:00–09:00, 04 08:00–09:00",
  ],
  ["an added date", `${NINE}|RDATE;TZID=Europe/Copenhagen:20270310T120000`, "01 08:00–09:00, 10 11:00–12:00"],
  [
    "the last weekday of the month, since long ago",
    "DTSTART:20100129T090000Z|DURATION:PT1H|RRULE:FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1",
    "31 09:00–10:00",
  ],
  [
    "the 31st is skipped in a short month",
    "DTSTART:20270131T090000Z|DURATION:PT1H|RRULE:FREQ=MONTHLY",
    "31 09:00–10:00",
  ],
  ["29 February is skipped in other years", "DTSTART:20240229T090000Z|DURATION:PT1H|RRULE:FREQ=YEARLY", ""],
  ["a rule that never gives a date", `${NINE}|RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30`, "01 08:00–09:00"],
  [
    "Outlook's 30th or last day",
    "DTSTART:20270130T090000Z|DURATION:PT1H|RRULE:FREQ=MONTHLY;BYMONTHDAY=28,29,30;BYSETPOS=-1",
    "30 09:00–10:00",
  ],
  [
    "the first of a week's days",
    `${NINE}|RRULE:FREQ=WEEKLY;BYDAY=MO,WE,FR;BYSETPOS=1;COUNT=2`,
    "01 08:00–09:00, 08 08:00–09:00",
  ],
  [
    "one week of the year",
    "DTSTART:20260302T090000Z|DURATION:PT1H|RRULE:FREQ=YEARLY;BYWEEKNO=10;BYDAY=MO",
    "08 09:00–10:00",
  ],
  ["an added period", `${NINE}|RDATE;VALUE=PERIOD:20270310T120000Z/PT3H`, "01 08:00–09:00, 10 12:00–15:00"],
  ["a Windows zone", inZone("Pacific Standard Time"), "30 16:00–17:00"],
  ["a zone under a path", inZone("/example.org/2005/America/New_York"), "30 13:00–14:00"],
  ["a zone by its cities", inZone('"(UTC+01:00) Amsterdam, Berlin, Bern"'), "30 07:00–08:00"],
  ["a zone by its label", inZone('"(UTC-06:00) Central Time (US & Canada)"'), "30 14:00–15:00"],
  ["a text that is broken wrongly", `${NINE}|DESCRIPTION:One|and "two|X-NOTE:fine`, "01 08:00–09:00"],
  ["free", `${NINE}|TRANSP:TRANSPARENT`, ""],
  ["working elsewhere", `${NINE}|X-MICROSOFT-CDO-BUSYSTATUS:WORKINGELSEWHERE`, ""],
  ["cancelled", `${NINE}|STATUS:CANCELLED`, ""],
  ["declined", `${NINE}|ATTENDEE;PARTSTAT=DECLINED:MAILTO:Anna@example.com`, ""],
  ["declined by another", `${NINE}|ATTENDEE;PARTSTAT=DECLINED:mailto:bo@example.com`, "01 08:00–09:00"],
])("%s", (_, lines, expected) => {
  expect(busy(calendar(event(lines)))).toBe(expected);
});

test("occurrences are moved and cancelled, wherever in the file that is said", () => {
  const change = (day: string, lines: string, range = "") =>
    event(`RECURRENCE-ID${range}:202703${day}T080000Z|${lines}`);
  const file = calendar(
    change("02", "DTSTART:20270302T120000Z|DURATION:PT30M"),
    event(`${NINE}|RRULE:FREQ=DAILY;COUNT=5`),
    change("03", "DTSTART:20270303T080000Z|DURATION:PT1H|STATUS:CANCELLED"),
    change("04", "DTSTART:20270304T100000Z|DURATION:PT2H", ";RANGE=THISANDFUTURE"),
  );
  expect(busy(file)).toBe("01 08:00–09:00, 02 12:00–12:30, 04 10:00–12:00, 05 10:00–12:00");
});

describe.each(["Europe/London", "Europe/Copenhagen", "America/Los_Angeles", "Pacific/Auckland"])("in %s", (zone) => {
  const august = { start: Date.parse("2027-08-01"), end: Date.parse("2027-09-01") };
  const days = (...dates: number[]) =>
    busy(calendar(...dates.map((date) => event(`DTSTART;VALUE=DATE:202708${date}`))), august, zone);

  test.each([
    ["Exchange's UNTIL, from Copenhagen", "WEEKLY;UNTIL=20270816T220000Z", [10, 17]],
    ["Exchange's UNTIL, from New York", "DAILY;UNTIL=20270812T040000Z", [10, 11, 12]],
    ["Exchange's UNTIL, from Auckland", "DAILY;UNTIL=20270811T120000Z", [10, 11, 12]],
    ["an UNTIL at the last second in Copenhagen", "DAILY;UNTIL=20270811T215959Z", [10, 11]],
    ["an UNTIL at the last second in Chicago", "DAILY;UNTIL=20270812T045959Z", [10, 11]],
    ["an UNTIL at the last second in UTC", "DAILY;UNTIL=20270811T235959Z", [10, 11]],
    ["an EXDATE", "DAILY;COUNT=3|EXDATE:20270810T220000Z", [10, 12]],
    ["an RDATE", "DAILY;COUNT=1|RDATE:20270819T220000Z", [10, 20]],
    [
      "a RECURRENCE-ID",
      "DAILY;COUNT=3|END:VEVENT|BEGIN:VEVENT|UID:one|RECURRENCE-ID:20270810T220000Z|DTSTART;VALUE=DATE:20270825",
      [10, 12, 25],
    ],
  ])("an all-day series takes a date from %s", (_, rule, dates) => {
    expect(busy(calendar(event(`DTSTART;VALUE=DATE:20270810|RRULE:FREQ=${rule}`)), august, zone)).toBe(days(...dates));
  });
});

test("a zone of the file's own", () => {
  const zone =
    "BEGIN:VTIMEZONE|TZID:Ours|BEGIN:STANDARD|DTSTART:16010101T000000|TZOFFSETFROM:+0530|TZOFFSETTO:+0530|END:STANDARD|END:VTIMEZONE";
  expect(busy(calendar(zone, event(inZone("Ours"))))).toBe("30 03:30–04:30");
});

test("a file is read as programs save it", () => {
  const file = calendar(event(NINE));
  const forms = [
    `\uFEFF${file}\r\n\r\n`,
    file.replaceAll("\r\n", "\n"),
    file.replaceAll("\r\n", "\r"),
    file.replace("Copen", "Co\r\n pen"),
  ];
  const saved = [...forms.map((text) => Buffer.from(text)), Buffer.from(`\uFEFF${file}`, "utf16le")];
  expect(new Set(saved.map((bytes) => busy(decodeUnicode(new Uint8Array(bytes).buffer))))).toEqual(
    new Set(["01 08:00–09:00"]),
  );
});

test.each([
  ["<!doctype html><title>Sign in</title>", /a web page/],
  ["", /not give an iCalendar file/],
  [calendar(event(NINE)).slice(0, -20), /cut off/],
  [calendar(event(`${NINE}|RRULE:FREQ=SECONDLY`)), /every second without end/],
  [calendar(event(`${NINE}|RRULE:FREQ=SECONDLY;COUNT=99999999`)), /more than 50000 times/],
  [calendar(event(inZone("Nowhere"))), /time zone that it does not define: Nowhere/],
  [calendar(event("DTSTART:soon")), /date that cannot be read|not valid/],
])("refusal %#", (file, cause) => {
  expect(() => busy(file)).toThrow(cause);
});
