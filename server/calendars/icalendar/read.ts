import ICAL from "ical.js";
import { DAY } from "@/lib/time/days";
import { type Busy, CalendarFailure, type Reading, requireFewEvents } from "../providers/provider";
import { dayMeantBy } from "./all-day";
import { wallTimesOf } from "./recurrence";
import { type Placing, zonesOf } from "./zones";

/** A time as it is written. */
interface Moment {
  wall: number;
  isDate: boolean;
  /** Missing where it floats. */
  zone?: string;
  /** Of a period. */
  length?: number;
}

interface Context extends Reading {
  zoneNamed: (name: string) => Placing;
}

/** No zone is further from UTC, so what lies further outside the window needs no zone to be left out. */
const MARGIN = 2 * DAY;

const LONGEST_MARK = 300;

function momentOf(value: unknown, zone?: string): Moment {
  const [, date, time, utc] = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d:\d\d)(Z)?)?/.exec(String(value)) ?? [];
  const wall = Date.parse(`${date}T${time ?? "00:00:00"}Z`);
  if (Number.isNaN(wall)) throw new CalendarFailure("An event has a date that cannot be read.");
  const [, end] = String(value).split(",");
  const length = end
    ? end.includes("P")
      ? ICAL.Duration.fromString(end).toSeconds() * 1000
      : momentOf(end).wall - wall
    : undefined;
  return { wall, length, isDate: !time, zone: utc ? "UTC" : time && zone };
}

const zoneOf = (property: ICAL.Property) => property.getParameter("tzid")?.toString().replaceAll("\\", "");
const valuesOf = (property: ICAL.Property) => property.jCal.slice(3) as unknown[];
const momentsOf = (event: ICAL.Component, name: string) =>
  event
    .getAllProperties(name)
    .flatMap((property) => valuesOf(property).map((value) => momentOf(value, zoneOf(property))));
const textOf = (event: ICAL.Component, name: string) => String(event.getFirstPropertyValue(name) ?? "");
const wordOf = (event: ICAL.Component, name: string) => textOf(event, name).trim().toUpperCase();
const place = ({ wall, zone }: Moment, { zoneNamed, timeZone }: Context) => zoneNamed(zone ?? timeZone)(wall);

/** What an all-day series says in UTC, of its end or of one occurrence, is a date. */
function inSeries(moment: Moment, first: Moment, { timeZone }: Context): Moment {
  const isDate = first.isDate && moment.zone === "UTC" && !moment.length;
  return isDate ? { wall: dayMeantBy(moment.wall, timeZone) * DAY, isDate } : moment;
}

/** The provider's word for how it takes the time, or null where it does not. */
function transparencyOf(event: ICAL.Component, { addresses, ownMark }: Context): string | null {
  const shownAs = wordOf(event, "x-microsoft-cdo-busystatus");
  const isDeclined = event.getAllProperties("attendee").some((attendee) => {
    const address = String(attendee.getFirstValue()).toLowerCase().replace("mailto:", "");
    return String(attendee.getParameter("partstat")).toUpperCase() === "DECLINED" && addresses.includes(address);
  });
  const isFree = wordOf(event, "transp") === "TRANSPARENT" || shownAs === "FREE" || shownAs === "WORKINGELSEWHERE";
  const isOurs = textOf(event, "uid").startsWith(ownMark);
  if ((isFree && !isOurs) || isDeclined || wordOf(event, "status") === "CANCELLED") return null;
  return ["BUSY", "TENTATIVE", "OOF"].includes(shownAs) ? shownAs.toLowerCase() : "opaque";
}

/** Days are the calendar's, and so 23 or 25 hours where clocks change. All else is exact. */
function lengthOf(
  event: ICAL.Component,
  start: Moment,
  context: Context,
): { days: number; exact: () => number; about: number } {
  const [[end], duration] = [momentsOf(event, "dtend"), event.getFirstPropertyValue("duration")];
  if (end && !start.isDate)
    return {
      days: 0,
      about: end.wall - start.wall,
      exact: () => place({ ...end, zone: end.zone ?? start.zone }, context) - place(start, context),
    };
  const given = !end && duration instanceof ICAL.Duration ? duration : undefined;
  const days = given
    ? given.weeks * 7 + given.days
    : start.isDate
      ? Math.max(1, Math.ceil(((end?.wall ?? 0) - start.wall) / DAY))
      : 0;
  const about = given ? given.toSeconds() * 1000 : days * DAY;
  return { days, about, exact: () => about - days * DAY };
}

/** The event, were it to begin at each of these. */
function busyAt(starts: Moment[], event: ICAL.Component, eventType: string, context: Context): Busy[] {
  const [[own], transparency] = [momentsOf(event, "dtstart"), transparencyOf(event, context)];
  if (!own || !transparency) return [];
  const { days, exact, about } = lengthOf(event, own, context);
  const mark = textOf(event, "uid").slice(0, LONGEST_MARK);
  return starts
    .filter(({ wall }) => wall < context.window.end + MARGIN && wall + about > context.window.start - MARGIN)
    .map((start) => ({
      ...{ keys: [], mark, transparency, eventType, start: place(start, context) },
      end: start.length
        ? place(start, context) + start.length
        : place({ ...start, wall: start.wall + days * DAY }, context) + exact(),
    }));
}

function startsOf(event: ICAL.Component, first: Moment, context: Context): Moment[] {
  const { window } = context;
  const { about } = lengthOf(event, first, context);
  const walls = event.getAllProperties("rrule").flatMap((property) => {
    const rule = property.getFirstValue();
    if (!(rule instanceof ICAL.Recur) || !rule.freq) return [];
    const until = rule.until ? inSeries(momentOf(rule.until.toString()), first, context) : undefined;
    if (until && until.wall + about < window.start - MARGIN) return [];
    const isIn = (wall: number) =>
      !until ||
      (until.zone ? place({ ...first, wall }, context) <= until.wall : wall < until.wall + (until.isDate ? DAY : 1));
    return wallTimesOf(rule, first.wall, Math.min(window.end, until?.wall ?? Infinity) + MARGIN).filter(
      (wall) => wall + about > window.start - 31 * DAY && isIn(wall),
    );
  });
  const added = momentsOf(event, "rdate")
    .map((one) => inSeries(one, first, context))
    .map((one) => ({
      ...one,
      zone: one.isDate ? undefined : (one.zone ?? first.zone),
    }));
  return [...[...new Set([first.wall, ...walls])].map((wall) => ({ ...first, wall })), ...added];
}

/** `changed` are the occurrences of it that have an entry of their own. */
function seriesOf(event: ICAL.Component, changed: ICAL.Component[], context: Context): Busy[] {
  const [first] = momentsOf(event, "dtstart");
  if (!first || (!transparencyOf(event, context) && changed.length === 0)) return [];
  if (!event.hasProperty("rrule") && !event.hasProperty("rdate") && changed.length === 0)
    return busyAt([first], event, "single", context);

  const instantOf = (moment: Moment) => place({ ...moment, zone: moment.zone ?? first.zone }, context);
  const namedIn = (one: ICAL.Component, name: string) =>
    momentsOf(one, name).map((moment) => inSeries(moment, first, context));
  const left = [...namedIn(event, "exdate"), ...changed.flatMap((one) => namedIn(one, "recurrence-id"))];
  const isByDay = ({ isDate }: Moment) => isDate || first.isDate;
  const [days, instants] = [
    new Set(left.filter(isByDay).map(({ wall }) => Math.floor(wall / DAY))),
    new Set(left.filter((one) => !isByDay(one)).map(instantOf)),
  ];
  let starts = startsOf(event, first, context).filter(
    (start) => !days.has(Math.floor(start.wall / DAY)) && !(instants.size > 0 && instants.has(instantOf(start))),
  );

  // A change to "this and all later ones" shifts those, and gives them its length.
  const onward = changed
    .filter((one) => one.getFirstProperty("recurrence-id")?.getParameter("range") === "THISANDFUTURE")
    .flatMap((one) =>
      namedIn(one, "recurrence-id").map((from) => ({
        one,
        from: instantOf(from),
        to: instantOf(momentsOf(one, "dtstart")[0] ?? from),
      })),
    )
    .sort((a, b) => b.from - a.from);
  const shifted = onward.flatMap(({ one, from, to }) => {
    const later = starts.filter((start) => instantOf(start) > from);
    starts = starts.filter((start) => instantOf(start) <= from);
    return busyAt(
      later.map((start) => ({ ...start, wall: start.wall + to - from })),
      one,
      "occurrence",
      context,
    );
  });
  return [...busyAt(starts, event, "occurrence", context), ...shifted];
}

function busyOfCalendar(calendar: ICAL.Component, reading: Reading): Busy[] {
  // Google names a person's own calendar by their address.
  const addresses = [...reading.addresses, textOf(calendar, "x-wr-calname")]
    .filter(Boolean)
    .map((one) => one.toLowerCase());
  const context = {
    ...reading,
    addresses,
    zoneNamed: zonesOf(calendar, new Date(reading.window.start).getUTCFullYear()),
  };
  const events = calendar.getAllSubcomponents("vevent");
  const changed = new Map<string, ICAL.Component[]>();
  for (const one of events.filter((event) => event.hasProperty("recurrence-id")))
    changed.set(textOf(one, "uid"), [...(changed.get(textOf(one, "uid")) ?? []), one]);
  const busy: Busy[] = [];
  for (const event of events) {
    const own = event.hasProperty("recurrence-id")
      ? busyAt(momentsOf(event, "dtstart"), event, "exception", context)
      : seriesOf(event, changed.get(textOf(event, "uid")) ?? [], context);
    busy.push(...own);
    requireFewEvents(busy.length);
  }
  return busy;
}

function calendarsIn(file: string): ICAL.Component[] {
  const text = file.trim().replace(/\r\n?/g, "\n");
  if (text.startsWith("<"))
    throw new CalendarFailure("The address gives a web page, not a calendar. Use the one that ends in .ics.");
  if (!/^BEGIN:VCALENDAR/i.test(text)) throw new CalendarFailure("The address does not give an iCalendar file.");
  if (!/END:VCALENDAR$/i.test(text)) throw new CalendarFailure("The calendar is cut off.");
  // Lines that some programs break wrongly belong to texts, which are not read.
  const parsed = ICAL.parse(
    text
      .replace(/\n[ \t]/g, "")
      .replace(/^(?![A-Z][\w-]*[:;].*).*\n|^(?:DESCRIPTION|SUMMARY|LOCATION|X-ALT-DESC|ATTACH)[:;].*\n/gim, ""),
  ) as unknown[];
  return (typeof parsed[0] === "string" ? [parsed] : parsed).map((one) => new ICAL.Component(one as unknown[]));
}

/** All of it or a failure, never a part. It can take any time, so only the parser process may call it. */
export function busyIn(files: string[], reading: Reading): Busy[] {
  try {
    const busy = files.flatMap(calendarsIn).flatMap((calendar) => busyOfCalendar(calendar, reading));
    requireFewEvents(busy.length);
    return busy;
  } catch (error) {
    throw error instanceof CalendarFailure ? error : new CalendarFailure("The calendar is not valid iCalendar.");
  }
}
