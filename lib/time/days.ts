/** A calendar date without a zone, as days since 1970-01-01. */
export type Day = number;

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;
export const MINUTES_PER_DAY = 1440;

export const WEEKDAYS = ["MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY", "FRIDAY", "SATURDAY", "SUNDAY"] as const;
export type Weekday = (typeof WEEKDAYS)[number];

/** From `YYYY-MM-DD`. */
export function toDay(date: string): Day {
  return Date.parse(date) / DAY;
}

/** To `YYYY-MM-DD`. */
export function toDate(day: Day): string {
  return new Date(day * DAY).toISOString().slice(0, 10);
}

export function addDays(date: string, days: number): string {
  return toDate(toDay(date) + days);
}

/** Monday is 0. */
export function weekdayIndex(day: Day): number {
  return (((day + 3) % 7) + 7) % 7;
}

export function weekdayOf(day: Day): Weekday {
  return WEEKDAYS[weekdayIndex(day)] as Weekday;
}

/** `month` counts from January of year 0, so that months subtract. */
export function calendarParts(day: Day): { month: number; dayOfMonth: number; daysInMonth: number } {
  const date = new Date(day * DAY);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
  const daysInMonth = new Date(Date.UTC(year, month + 1, 0)).getUTCDate();
  return { month: year * 12 + month, dayOfMonth: date.getUTCDate(), daysInMonth };
}

/** Of a `YYYY-MM` month. */
export function addMonths(month: string, months: number): string {
  return new Date(Date.UTC(Number(month.slice(0, 4)), Number(month.slice(5)) - 1 + months)).toISOString().slice(0, 7);
}

/** The first and last date of a `YYYY-MM` month. */
export function monthRange(month: string): { dateFrom: string; dateTo: string } {
  const dateFrom = `${month}-01`;
  return { dateFrom, dateTo: addDays(dateFrom, calendarParts(toDay(dateFrom)).daysInMonth - 1) };
}

/** From `HH:MM` to minutes after midnight. */
export function toMinute(time: string): number {
  return Number(time.slice(0, 2)) * 60 + Number(time.slice(3, 5));
}

/** To `HH:MM`. */
export function toTime(minute: number): string {
  return [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

/** Minutes after the midnight that begins the window's date. The end is above 1440 when it runs past midnight. */
export interface WallWindow {
  start: number;
  end: number;
}

/** An end at or before the start is on the next day. */
export function wallWindow(start: number, end: number): WallWindow {
  return { start, end: end <= start ? end + MINUTES_PER_DAY : end };
}
