import { Temporal } from "temporal-polyfill";
import type { Day, WallWindow, Weekday } from "@/lib/time/days";
import type { Recurrence } from "@/lib/time/recurrence";
import type { Span } from "@/server/availability/snapshot";

export const MINUTE = 60_000;
const MINUTES_ON_THE_CLOCK = 24 * 60;
const WEEK: Weekday[] = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"];
const EPOCH = Temporal.PlainDate.from("1970-01-01");

/** Temporal is too slow to ask once for every resource. */
export function remembered<Args extends (string | number)[], Result>(
  compute: (...args: Args) => Result,
): (...args: Args) => Result {
  interface Branch {
    next: Map<string | number, Branch>;
    result?: Result;
  }
  const root: Branch = { next: new Map() };
  return (...args) => {
    let branch = root;
    for (const arg of args) {
      if (!branch.next.has(arg)) branch.next.set(arg, { next: new Map() });
      branch = branch.next.get(arg)!;
    }
    return (branch.result ??= compute(...args));
  };
}

const dateOf = remembered((day: Day) => EPOCH.add({ days: day }));

export const weekdayOf = remembered((day: Day) => WEEK[dateOf(day).dayOfWeek - 1]!);

/** "compatible" moves a skipped time forward by the gap and takes the first of a repeated one. */
export const instantAt = remembered(
  (timeZone: string, day: Day, minuteOfDay: number) =>
    dateOf(day).toPlainDateTime().add({ minutes: minuteOfDay }).toZonedDateTime(timeZone, {
      disambiguation: "compatible",
    }).epochMilliseconds,
);

export function wholeDay(timeZone: string, day: Day): Span {
  return { start: instantAt(timeZone, day, 0), end: instantAt(timeZone, day + 1, 0) };
}

export function dayAt(timeZone: string, instant: number): Day {
  let day = Math.floor(instant / (MINUTES_ON_THE_CLOCK * MINUTE)) - 1;
  while (wholeDay(timeZone, day).end <= instant) day++;
  return day;
}

export function daysFromTo(first: Day, last: Day): Day[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

export function daysTouched(timeZone: string, span: Span): Day[] {
  return daysFromTo(dayAt(timeZone, span.start), dayAt(timeZone, span.end - 1));
}

/** Nothing when a clock change leaves the window empty. */
export function windowOn(timeZone: string, day: Day, window: WallWindow): Span[] {
  const start = instantAt(timeZone, day, window.start);
  const end = instantAt(timeZone, day, window.end);
  return start < end ? [{ start, end }] : [];
}

export function fallsOn(rule: Recurrence, day: Day): boolean {
  if (day < rule.firstDay || (rule.lastDay !== null && day > rule.lastDay)) return false;
  const first = dateOf(rule.firstDay);
  const date = dateOf(day);
  const days = day - rule.firstDay;
  const weeks = Math.floor(days / 7);
  const years = date.year - first.year;
  const months = years * 12 + date.month - first.month;
  const isDayOfMonth = (wanted: number) => date.day === Math.min(wanted, date.daysInMonth);

  switch (rule.frequency) {
    case "DAILY":
      return days % rule.interval === 0;
    case "WEEKLY":
      return weeks % rule.interval === 0 && rule.weekdays.includes(weekdayOf(day));
    case "BIWEEKLY":
      return weeks % (2 * rule.interval) === 0 && rule.weekdays.includes(weekdayOf(day));
    case "MONTHLY":
      return months % rule.interval === 0 && isDayOfMonth(rule.monthDay ?? first.day);
    case "YEARLY":
      return years % rule.interval === 0 && date.month === first.month && isDayOfMonth(first.day);
  }
}

export function minutesInCommon(a: Span, b: Span): number {
  return Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start)) / MINUTE;
}

/** A yes or a no for every minute of a period. */
export class Minutes {
  private readonly marks: Uint8Array;

  constructor(
    private readonly period: Span,
    spans: Span[] = [],
  ) {
    this.marks = new Uint8Array((period.end - period.start) / MINUTE);
    const indexOf = (instant: number) => Math.max(0, instant - period.start) / MINUTE;
    for (const { start, end } of spans) this.marks.fill(1, indexOf(start), indexOf(end));
  }

  add(minute: number): void {
    this.marks[(minute - this.period.start) / MINUTE] = 1;
  }

  has(minute: number): boolean {
    const mark = this.marks[(minute - this.period.start) / MINUTE];
    if (mark === undefined) throw new RangeError(`${new Date(minute).toISOString()} is no minute of the period`);
    return mark === 1;
  }

  hasAll(span: Span): boolean {
    for (let minute = span.start; minute < span.end; minute += MINUTE) if (!this.has(minute)) return false;
    return true;
  }

  hasAny(span: Span): boolean {
    for (let minute = span.start; minute < span.end; minute += MINUTE) if (this.has(minute)) return true;
    return false;
  }

  static inAllOf(period: Span, spanLists: Span[][]): Minutes {
    const common = new Minutes(period);
    common.marks.fill(1);
    for (const spans of spanLists) {
      const { marks } = new Minutes(period, spans);
      for (let index = 0; index < marks.length; index++) if (marks[index] === 0) common.marks[index] = 0;
    }
    return common;
  }
}
