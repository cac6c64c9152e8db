import { calendarParts, weekdayOf, type Day, type Weekday } from "./days";

export const FREQUENCIES = ["DAILY", "WEEKLY", "BIWEEKLY", "MONTHLY", "YEARLY"] as const;
export type Frequency = (typeof FREQUENCIES)[number];

export interface Recurrence {
  frequency: Frequency;
  interval: number;
  /** For weekly and biweekly rules. */
  weekdays: readonly Weekday[];
  /** For monthly rules; the first day's own when null. */
  monthDay: number | null;
  firstDay: Day;
  lastDay: Day | null;
}

/** Arithmetic, not iteration: a rule from decades ago costs what a new one does. */
export function occursOn(rule: Recurrence, day: Day): boolean {
  if (day < rule.firstDay || day > (rule.lastDay ?? Infinity)) return false;
  switch (rule.frequency) {
    case "DAILY":
      return (day - rule.firstDay) % rule.interval === 0;
    case "WEEKLY":
    case "BIWEEKLY": {
      const weeks = rule.frequency === "BIWEEKLY" ? 2 * rule.interval : rule.interval;
      return Math.floor((day - rule.firstDay) / 7) % weeks === 0 && rule.weekdays.includes(weekdayOf(day));
    }
    case "MONTHLY":
    case "YEARLY": {
      const [first, date] = [calendarParts(rule.firstDay), calendarParts(day)];
      const yearly = rule.frequency === "YEARLY";
      const months = yearly ? 12 * rule.interval : rule.interval;
      const wanted = (yearly ? null : rule.monthDay) ?? first.dayOfMonth;
      return (date.month - first.month) % months === 0 && date.dayOfMonth === Math.min(wanted, date.daysInMonth);
    }
  }
}

const LOOK_AHEAD_DAYS = 20 * 366;

export function nextOccurrences(rule: Recurrence, from: Day, count: number): Day[] {
  const days: Day[] = [];
  const first = Math.max(from, rule.firstDay);
  const last = Math.min(rule.lastDay ?? Infinity, first + LOOK_AHEAD_DAYS);
  for (let day = first; day <= last && days.length < count; day++) {
    if (occursOn(rule, day)) days.push(day);
  }
  return days;
}
