import ICAL from "ical.js";
import { LIMITS } from "@/lib/limits";
import { DAY } from "@/lib/time/days";
import { toIso } from "@/lib/time/iso";
import { CalendarFailure } from "../providers/provider";
import { floatingTime } from "./zones";

const ENDED = Symbol("past the last wanted time");
const wallOf = ({ year, month, day, hour, minute, second }: ICAL.Time) =>
  Date.UTC(year, month - 1, day, hour, minute, second);

/** The wall times of a rule, up to `last`. Its UNTIL is the caller's to apply, since that is an instant. */
export function wallTimesOf(given: ICAL.Recur, first: number, last: number): number[] {
  if ((given.freq === "SECONDLY" || given.freq === "MINUTELY") && !given.isFinite()) {
    throw new CalendarFailure(`An event repeats every ${given.freq === "SECONDLY" ? "second" : "minute"} without end.`);
  }
  const rule = Object.assign(given.clone(), { until: null, count: null });
  const { BYSETPOS: positions, ...parts } = rule.parts;
  const picksItself = positions && !(rule.freq === "MONTHLY" && parts.BYDAY && !parts.BYMONTHDAY);
  if (picksItself) rule.parts = parts;
  if (rule.freq === "YEARLY" && parts.BYMONTHDAY && !parts.BYMONTH)
    rule.parts.BYMONTH = Array.from({ length: 12 }, (_, index) => index + 1);

  const all = expand(
    rule,
    first,
    last + (picksItself ? (PERIOD_DAYS[rule.freq] ?? 1) : 0) * DAY,
    picksItself ? Infinity : (given.count ?? Infinity),
  );
  const later = picksItself ? atPositions(rule, first, all, positions) : all;
  return [first, ...later.filter((wall) => wall <= last)].slice(0, given.count ?? undefined);
}

const PERIOD_DAYS: Record<string, number> = { WEEKLY: 7, MONTHLY: 31, YEARLY: 366 };

/** ical.js applies BYSETPOS only to the weekdays of a month. The first period has the event's own start. */
function atPositions({ freq, wkst }: ICAL.Recur, first: number, walls: number[], positions: number[]): number[] {
  // Days are counted from a Thursday, which is weekday 5.
  const periodOf = (wall: number) =>
    freq === "WEEKLY"
      ? String(Math.floor((wall / DAY + 5 - wkst) / 7))
      : toIso(wall).slice(0, freq === "YEARLY" ? 4 : freq === "MONTHLY" ? 7 : 10);
  const periods = new Map<string, number[]>();
  for (const wall of walls) periods.set(periodOf(wall), [...(periods.get(periodOf(wall)) ?? []), wall]);
  periods.delete(periodOf(first));
  return [...periods.values()].flatMap((own) =>
    own.filter((_, index) => positions.includes(index + 1) || positions.includes(index - own.length)),
  );
}

/** Leaves out what ical.js gives too much: 1 March for 29 February, and every week for one week of the year. */
function fits({ freq, parts, wkst }: ICAL.Recur, start: ICAL.Time, time: ICAL.Time): boolean {
  if ((freq === "YEARLY" || freq === "MONTHLY") && Object.keys(parts).every((part) => part === "BYMONTH"))
    return time.day === start.day;
  if (freq !== "YEARLY") return true;
  if (parts.BYWEEKNO) return parts.BYWEEKNO.includes(time.weekNumber(wkst));
  const counts = parts.BYMONTH ? [] : (parts.BYDAY ?? []).map((day) => parseInt(day));
  return counts.length === 0 || counts.some((count) => !(count > 0) || count === Math.ceil(time.dayOfYear() / 7));
}

/** Those after the first, until there are `count`. */
function expand(rule: ICAL.Recur, first: number, last: number, count: number): number[] {
  // ical.js looks for the next date for ever where a rule has none, such as 30 February.
  class Bounded extends ICAL.RecurIterator {
    override check_contracting_rules(): boolean {
      if (wallOf(this.last) > last) throw ENDED;
      return super.check_contracting_rules();
    }
  }
  const [dtstart, walls] = [floatingTime(first), [] as number[]];
  const { BYWEEKNO: weeks, ...parts } = rule.parts;
  const weekdays = parts.BYDAY ?? [ICAL.Recur.numericDayToIcalDay(dtstart.dayOfWeek())];
  // ical.js gives every week but the one asked for, so it is asked for all of them.
  const asked = weeks ? Object.assign(rule.clone(), { parts: { ...parts, BYDAY: weekdays } }) : rule;
  try {
    const iterator = new Bounded({ rule: asked, dtstart });
    while (walls.length < count) {
      const time = iterator.next() as ICAL.Time | null;
      if (!time || wallOf(time) > last) break;
      if (wallOf(time) > first && fits(rule, dtstart, time)) walls.push(wallOf(time));
      if (walls.length > LIMITS.calendars.repeats)
        throw new CalendarFailure(`An event repeats more than ${LIMITS.calendars.repeats} times.`);
    }
  } catch (error) {
    if (error !== ENDED) throw error;
  }
  return walls;
}
