import { countOf } from "../words";
import { MINUTES_PER_DAY } from "./days";
import { localDate, localTime, type Instant } from "./zones";

const names = (options: Intl.DateTimeFormatOptions) =>
  new Intl.DateTimeFormat("en-US", { ...options, timeZone: "UTC" });
const WEEKDAY = { long: names({ weekday: "long" }), short: names({ weekday: "short" }) };
const MONTH = { long: names({ month: "long" }), short: names({ month: "short" }) };

interface DateStyle {
  width?: "long" | "short";
  weekday?: boolean;
  year?: boolean;
}

/** "Monday 7 June 2027". Joined here, since servers and browsers disagree on commas and hydration would fail. */
export function formatDate(date: string, { width = "long", weekday = true, year = true }: DateStyle = {}): string {
  const value = new Date(date);
  return [
    weekday && WEEKDAY[width].format(value),
    value.getUTCDate(),
    MONTH[width].format(value),
    year && date.slice(0, 4),
  ]
    .filter(Boolean)
    .join(" ");
}

/** "Monday 7 June – Friday 11 June 2027", or one date alone. */
export function formatDates(first: string, last: string): string {
  if (first === last) return formatDate(first);
  return `${formatDate(first, { year: first.slice(0, 4) !== last.slice(0, 4) })} – ${formatDate(last)}`;
}

/** "June 2027", from `YYYY-MM`. */
export function formatMonth(month: string): string {
  return `${MONTH.long.format(new Date(`${month}-01`))} ${month.slice(0, 4)}`;
}

/** "Monday 7 June 2027, 09:00" */
export function formatInstant(instant: Instant, timeZone: string, style?: DateStyle): string {
  return `${formatDate(localDate(instant, timeZone), style)}, ${localTime(instant, timeZone)}`;
}

/** "Monday 7 June 2027, 09:00–10:00"; the end has its own date when it is on another. */
export function formatSpan(span: { startsAt: Instant; endsAt: Instant }, timeZone: string, style?: DateStyle): string {
  const start = formatInstant(span.startsAt, timeZone, style);
  return localDate(span.startsAt, timeZone) === localDate(span.endsAt, timeZone)
    ? `${start}–${localTime(span.endsAt, timeZone)}`
    : `${start} – ${formatInstant(span.endsAt, timeZone, style)}`;
}

/** "1 h 30 min", "2 days" */
export function formatDuration(minutes: number): string {
  const days = Math.floor(minutes / MINUTES_PER_DAY);
  const hours = Math.floor((minutes % MINUTES_PER_DAY) / 60);
  const parts = [days && countOf(days, "day"), hours && `${hours} h`, minutes % 60 && `${minutes % 60} min`];
  return parts.filter(Boolean).join(" ") || "0 min";
}

/** Runtimes still list these cities under names they have given up. */
const CITY_NAMES: Record<string, string> = {
  Calcutta: "Kolkata",
  Faeroe: "Faroe",
  Godthab: "Nuuk",
  Katmandu: "Kathmandu",
  Kiev: "Kyiv",
  Rangoon: "Yangon",
  Saigon: "Ho Chi Minh",
};

/** "New York", from "America/New_York". */
export function zoneCity(timeZone: string): string {
  const city = timeZone.slice(timeZone.lastIndexOf("/") + 1).replaceAll("_", " ");
  return CITY_NAMES[city] ?? city;
}
