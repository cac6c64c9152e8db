import ICAL from "ical.js";
import { findIana } from "windows-iana";
import { DAY, MINUTE, toMinute } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import { CalendarFailure } from "../providers/provider";

/** From a wall time, counted as if it were UTC, to the instant. */
export type Placing = (wall: number) => number;

function inZone(name: string): Placing {
  const zone = Zone.of(name);
  return (wall) => zone.instant(Math.floor(wall / DAY), (((wall % DAY) + DAY) % DAY) / MINUTE);
}

export function floatingTime(wall: number): ICAL.Time {
  return ICAL.Time.fromDateTimeString(new Date(wall).toISOString().slice(0, 19));
}

function isKnown(name: string): boolean {
  try {
    return Boolean(Zone.of(name));
  } catch {
    return false;
  }
}

/** An IANA name, also at the end of a path, or a Windows one. */
function byName(name: string): string | undefined {
  const parts = name.split("/");
  return [name, parts.slice(-3).join("/"), parts.slice(-2).join("/")].find(isKnown) ?? findIana(name, "001")[0];
}

/** What Outlook shows: "(UTC+01:00) Brussels, Copenhagen, Madrid, Paris" or "(UTC-05:00) Eastern Time (US & Canada)". */
function byLabel(label: string, year: number): Placing | undefined {
  const [isLabel, sign, time = "00:00", places = ""] =
    /^\((?:UTC|GMT)(?:([+-])(\d\d[:.]\d\d))?\)\s*(.*)/.exec(label) ?? [];
  if (!isLabel) return undefined;
  const offset = (sign === "-" ? -1 : 1) * toMinute(time.replace(".", ":")) * MINUTE;
  const cities = places.split(/[,:]\s*/).map((city) => `/${city.replaceAll(" ", "_")}`);
  const candidates = [
    ...findIana(places.replace(/ Time\b.*/, " Standard Time"), "001"),
    ...cities.flatMap((city) => Intl.supportedValuesOf("timeZone").filter((name) => name.endsWith(city))),
  ];
  const standardOffset = (name: string) =>
    Math.min(...[0, 6].map((month) => Zone.of(name).offsetAt(Date.UTC(year, month))));
  const name = candidates.find((one) => standardOffset(one) === offset);
  return name ? inZone(name) : (wall) => wall - offset;
}

/** The file's own definition counts only for a name that is not known, since it often has the present rules alone. */
export function zonesOf(calendar: ICAL.Component, year: number): (name: string) => Placing {
  const resolved = new Map<string, Placing>();
  function resolve(name: string): Placing {
    const known = byName(name);
    if (known) return inZone(known);
    const defined = calendar
      .getAllSubcomponents("vtimezone")
      .find((one) => String(one.getFirstPropertyValue("tzid")).replaceAll("\\", "") === name);
    const zone = defined && defined.getAllSubcomponents().length > 0 && new ICAL.Timezone(defined);
    const placing = zone ? (wall: number) => wall - zone.utcOffset(floatingTime(wall)) * 1000 : byLabel(name, year);
    if (!placing)
      throw new CalendarFailure(`The calendar uses a time zone that it does not define: ${name.slice(0, 80)}.`);
    return placing;
  }
  return (name) => {
    const placing = resolved.get(name) ?? resolve(name);
    resolved.set(name, placing);
    return placing;
  };
}
