import type { DateRange } from "@/lib/schemas/availability";
import type { Interval } from "@/lib/schemas/reports";
import { formatDate, formatMonth } from "@/lib/time/format";

const WHOLE = new Intl.NumberFormat("en");
const TENTHS = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });

export function formatCount(count: number): string {
  return WHOLE.format(count);
}

/** "1,200 bookings" */
export function formatCountOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

/** Small rates keep a decimal, so that a few no-shows do not read as none. */
export function formatRate(rate: number | null): string {
  if (rate === null) return "–";
  return `${rate < 0.1 ? TENTHS.format(rate * 100) : Math.round(rate * 100)}%`;
}

export function formatHours(minutes: number): string {
  const hours = minutes / 60;
  return `${hours < 100 ? TENTHS.format(hours) : formatCount(Math.round(hours))} h`;
}

const dayAndMonth = (date: string) => formatDate(date, { width: "short", weekday: false, year: false });

/** For an axis: "7 Jun", or "Jun". */
export function periodTick(dateFrom: string, interval: Interval): string {
  return interval === "MONTH" ? formatMonth(dateFrom.slice(0, 7)).slice(0, 3) : dayAndMonth(dateFrom);
}

/** Weeks and months give both ends, since the first and the last may be cut short. */
export function periodName({ dateFrom, dateTo }: DateRange): string {
  if (dateFrom === dateTo) return formatDate(dateFrom, { width: "short", year: false });
  const first = dateFrom.slice(0, 7) === dateTo.slice(0, 7) ? Number(dateFrom.slice(8)) : dayAndMonth(dateFrom);
  return `${first} – ${dayAndMonth(dateTo)} ${dateTo.slice(0, 4)}`;
}
