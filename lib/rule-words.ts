import type { Allocation } from "./schemas/allocations";
import type { RecurringBlock } from "./schemas/blocks";
import type { TimeWindow } from "./schemas/hours";
import { WEEKDAYS, type Weekday } from "./time/days";
import { formatDate, zoneCity } from "./time/format";
import { listOf, sentenceCase } from "./words";

const SUFFIXES: Partial<Record<Intl.LDMLPluralRule, string>> = { one: "st", two: "nd", few: "rd" };
const ORDINALS = new Intl.PluralRules("en", { type: "ordinal" });

function ordinal(number: number): string {
  return `${number}${SUFFIXES[ORDINALS.select(number)] ?? "th"}`;
}

function every(interval: number, what: string): string {
  if (interval === 1) return `Every ${what}`;
  return `Every ${["second", "third", "fourth"][interval - 2] ?? ordinal(interval)} ${what}`;
}

function onWeekdays(weekdays: readonly Weekday[], weeks: number): string {
  const days = WEEKDAYS.filter((day) => weekdays.includes(day));
  const names = listOf(days.map(sentenceCase));
  if (weeks > 1) return days.length === 1 ? every(weeks, names) : `${every(weeks, "week")} on ${names}`;
  if (days.length === WEEKDAYS.length) return "Every day";
  return days.length === 5 && days.at(-1) === "FRIDAY" ? "Every weekday" : `Every ${names}`;
}

/** The year is said only where it is not this one. */
function dayAndMonth(date: string, today: string): string {
  return formatDate(date, { weekday: false, year: date.slice(0, 4) !== today.slice(0, 4) });
}

function lifetime(rule: { startDate: string | null; endDate: string | null }, today: string): string[] {
  const { startDate, endDate } = rule;
  const from = startDate && startDate > today && `from ${dayAndMonth(startDate, today)}`;
  const words = [from, endDate && `until ${dayAndMonth(endDate, today)}`].filter(Boolean);
  return words.length > 0 ? [words.join(" ")] : [];
}

export function describeWindow({ start, end }: TimeWindow): string {
  if (start === "00:00" && (end === "00:00" || end === "24:00")) return "all day";
  return `${start}–${end}${end <= start && end !== "00:00" ? " the next day" : ""}`;
}

type Pattern = Omit<RecurringBlock, "id" | "name" | `${string}Id` | `${string}At`>;

function rhythmOf({ frequency, interval, weekdays, monthDay, startDate }: Pattern): string {
  switch (frequency) {
    case "DAILY":
      return every(interval, "day");
    case "WEEKLY":
      return onWeekdays(weekdays, interval);
    case "BIWEEKLY":
      return onWeekdays(weekdays, 2 * interval);
    case "MONTHLY": {
      const day = monthDay ?? Number(startDate.slice(8));
      return `${every(interval, "month")} on the ${day === 31 ? "last day" : ordinal(day)}`;
    }
    case "YEARLY":
      return `${every(interval, "year")} on ${dayAndMonth(startDate, startDate)}`;
  }
}

/** "Every second Tuesday, 12:00–13:00, Copenhagen, until 30 June" */
export function describeRecurringBlock(rule: Pattern, today: string): string {
  const window = describeWindow({ start: rule.startTime, end: rule.endTime });
  return [rhythmOf(rule), window, zoneCity(rule.timeZone), ...lifetime(rule, today)].join(", ");
}

/** "Every Monday and Friday, 07:30–08:30, from 7 June" */
export function describeAllocation(
  rule: Omit<Allocation, "id" | `${string}Id` | `${string}At`>,
  today: string,
): string {
  const window = describeWindow({ start: rule.startTime, end: rule.endTime });
  if (rule.date) return `${formatDate(rule.date)}, ${window}`;
  return [onWeekdays(rule.weekdays, 1), window, ...lifetime(rule, today)].join(", ");
}
