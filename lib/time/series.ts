import { LIMITS } from "@/lib/limits";
import type { RepeatRule } from "@/lib/schemas/repeat";
import { calendarParts, type Day, toDate, toDay, weekdayOf } from "./days";
import { occursOn } from "./recurrence";
import { instantOf, localDate, localTime } from "./zones";

/** 1 for the first such weekday of its month, and so on up to 5. */
export function weekdayOrdinal(day: Day): number {
  return Math.ceil(calendarParts(day).dayOfMonth / 7);
}

export function isLastSuchWeekday(day: Day): boolean {
  const { dayOfMonth, daysInMonth } = calendarParts(day);
  return dayOfMonth + 7 > daysInMonth;
}

function fallsOn({ frequency, interval = 1, weekdays, monthlyBy }: RepeatRule, firstDay: Day, day: Day): boolean {
  if (frequency === "MONTHLY" && monthlyBy && monthlyBy !== "DATE") {
    // Most months have no fifth, so that means the last.
    const wantsLast = monthlyBy === "LAST_WEEKDAY" || weekdayOrdinal(firstDay) === 5;
    return (
      (calendarParts(day).month - calendarParts(firstDay).month) % interval === 0 &&
      weekdayOf(day) === weekdayOf(firstDay) &&
      (wantsLast ? isLastSuchWeekday(day) : weekdayOrdinal(day) === weekdayOrdinal(firstDay))
    );
  }
  const days = weekdays?.length ? weekdays : [weekdayOf(firstDay)];
  return occursOn({ frequency, interval, weekdays: days, monthDay: null, firstDay, lastDay: null }, day);
}

/** At most `most` starts, all at the first one's wall time whatever the clocks do. */
export function seriesStarts(rule: RepeatRule, startsAt: string, timeZone: string, most: number): string[] {
  const [firstDay, time] = [toDay(localDate(startsAt, timeZone)), localTime(startsAt, timeZone)];
  const lastDay = toDay(rule.until ?? `${LIMITS.years.max}-12-31`);
  const starts: string[] = [];
  for (let day = firstDay; day <= lastDay && starts.length < Math.min(rule.count ?? most, most); day++) {
    if (!fallsOn(rule, firstDay, day)) continue;
    starts.push(day === firstDay ? new Date(startsAt).toISOString() : instantOf(toDate(day), time, timeZone));
  }
  return starts;
}
