import ICAL from "ical.js";
import { LIMITS } from "@/lib/limits";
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
  // ical.js looks for the next date for ever where a rule has none, such as 30 February.
  class Bounded extends ICAL.RecurIterator {
    override check_contracting_rules(): boolean {
      if (wallOf(this.last) > last) throw ENDED;
      return super.check_contracting_rules();
    }
  }
  const dtstart = floatingTime(first);
  const rule = Object.assign(given.clone(), { until: null, count: null });
  // It also turns 29 February into 1 March, where RFC 5545 has no occurrence.
  const keepsDay =
    (rule.freq === "YEARLY" || rule.freq === "MONTHLY") && Object.keys(rule.parts).every((part) => part === "BYMONTH");
  const walls = [first];
  try {
    const iterator = new Bounded({ rule, dtstart });
    while (walls.length < (given.count ?? Infinity)) {
      const time = iterator.next() as ICAL.Time | null;
      if (!time || wallOf(time) > last) break;
      if (wallOf(time) > first && (!keepsDay || time.day === dtstart.day)) walls.push(wallOf(time));
      if (walls.length > LIMITS.calendars.repeats)
        throw new CalendarFailure(`An event repeats more than ${LIMITS.calendars.repeats} times.`);
    }
  } catch (error) {
    if (error !== ENDED) throw error;
  }
  return walls;
}
