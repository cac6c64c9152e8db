import type { Language } from "@/lib/i18n/languages";
import { countOf } from "../words";
import { MINUTES_PER_DAY, toDate, WEEKDAYS, type Weekday } from "./days";
import { localDate, localTime, type Instant } from "./zones";

const formats = new Map<string, Intl.DateTimeFormat>();

function nameOf(date: string, part: "weekday" | "month", width: "long" | "short", language: Language): string {
  const key = `${part} ${width} ${language}`;
  const format = formats.get(key) ?? new Intl.DateTimeFormat(language, { [part]: width, timeZone: "UTC" });
  formats.set(key, format);
  return format.format(new Date(date));
}

export interface DateStyle {
  width?: "long" | "short";
  weekday?: boolean;
  year?: boolean;
  language?: Language;
}

const MARKS = {
  en: {
    afterWeekday: "",
    afterDay: "",
    beforeTime: ", ",
    inTime: ":",
    days: ["day", "days"],
    hours: "h",
    minutes: "min",
  },
  da: {
    afterWeekday: "",
    afterDay: ".",
    beforeTime: " kl. ",
    inTime: ".",
    days: ["dag", "dage"],
    hours: "t.",
    minutes: "min.",
  },
  de: {
    afterWeekday: ",",
    afterDay: ".",
    beforeTime: ", ",
    inTime: ":",
    days: ["Tag", "Tage"],
    hours: "Std.",
    minutes: "Min.",
  },
} as const;

/** "Monday 7 June 2027". Joined here, since servers and browsers disagree on commas and hydration would fail. */
export function formatDate(date: string, style: DateStyle = {}): string {
  const { width = "long", weekday = true, year = true, language = "en" } = style;
  const { afterWeekday, afterDay } = MARKS[language];
  return [
    weekday && nameOf(date, "weekday", width, language) + afterWeekday,
    `${Number(date.slice(8))}${afterDay}`,
    nameOf(date, "month", width, language),
    year && date.slice(0, 4),
  ]
    .filter(Boolean)
    .join(" ");
}

export function formatWeekday(weekday: Weekday, language: Language, width: "long" | "short" = "long"): string {
  const firstMonday = 4;
  return nameOf(toDate(firstMonday + WEEKDAYS.indexOf(weekday)), "weekday", width, language);
}

/** "Monday 7 June – Friday 11 June 2027", or one date alone. */
export function formatDates(first: string, last: string): string {
  if (first === last) return formatDate(first);
  return `${formatDate(first, { year: first.slice(0, 4) !== last.slice(0, 4) })} – ${formatDate(last)}`;
}

/** "June 2027", from `YYYY-MM`. */
export function formatMonth(month: string, language: Language = "en"): string {
  return `${nameOf(`${month}-01`, "month", "long", language)} ${month.slice(0, 4)}`;
}

/** From `HH:MM`. */
export function formatClock(time: string, language: Language = "en"): string {
  return time.replace(":", MARKS[language].inTime);
}

/** "Monday 7 June 2027, 09:00" */
export function formatInstant(instant: Instant, timeZone: string, style: DateStyle = {}): string {
  const { language = "en" } = style;
  const date = formatDate(localDate(instant, timeZone), style);
  return date + MARKS[language].beforeTime + formatClock(localTime(instant, timeZone), language);
}

/** Without an end where a portal does not show durations. */
export interface OpenSpan {
  startsAt: Instant;
  endsAt?: Instant;
}

/** "Monday 7 June 2027, 09:00–10:00"; the end has its own date when it is on another. */
export function formatSpan({ startsAt, endsAt }: OpenSpan, timeZone: string, style?: DateStyle): string {
  const start = formatInstant(startsAt, timeZone, style);
  if (endsAt === undefined) return start;
  return localDate(startsAt, timeZone) === localDate(endsAt, timeZone)
    ? `${start}–${formatClock(localTime(endsAt, timeZone), style?.language)}`
    : `${start} – ${formatInstant(endsAt, timeZone, style)}`;
}

/** "1 h 30 min", "2 days" */
export function formatDuration(total: number, language: Language = "en"): string {
  const marks = MARKS[language];
  const [days, hours, minutes] = [
    Math.floor(total / MINUTES_PER_DAY),
    Math.floor((total % MINUTES_PER_DAY) / 60),
    total % 60,
  ];
  const parts = [
    days && countOf(days, marks.days[0], marks.days[1]),
    hours && `${hours} ${marks.hours}`,
    minutes && `${minutes} ${marks.minutes}`,
  ];
  return parts.filter(Boolean).join(" ") || `0 ${marks.minutes}`;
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
