import { formatMoney, type Money } from "@/lib/money";
import {
  formatClock,
  formatDate,
  formatDuration,
  formatInstant,
  formatMonth,
  formatSpan,
  zoneCity,
  type DateStyle,
  type OpenSpan,
} from "@/lib/time/format";
import { localTime, type Instant } from "@/lib/time/zones";
import { listOf } from "@/lib/words";
import { da } from "./da";
import { de } from "./de";
import { en, type Words } from "./en";
import type { Language } from "./languages";
import { translateRefusal } from "./refusals";

const WORDS: Record<Language, Words> = { en, da, de };

/** A language's words, and its ways of writing dates, money and lists. */
export interface Locale {
  language: Language;
  words: Words;
  /** Translates a refusal. */
  explain: (message: string) => string;
  date: (date: string, style?: DateStyle) => string;
  month: (month: string) => string;
  time: (instant: Instant, timeZone: string) => string;
  instant: (instant: Instant, timeZone: string, style?: DateStyle) => string;
  span: (span: OpenSpan, timeZone: string, style?: DateStyle) => string;
  duration: (minutes: number) => string;
  /** "Copenhagen time" */
  zone: (timeZone: string) => string;
  money: (money: Money) => string;
  list: (items: readonly string[]) => string;
}

export function localeOf(language: Language): Locale {
  const words = WORDS[language];
  return {
    language,
    words,
    explain: (message) => translateRefusal(message, language),
    date: (date, style) => formatDate(date, { ...style, language }),
    month: (month) => formatMonth(month, language),
    time: (instant, timeZone) => formatClock(localTime(instant, timeZone), language),
    instant: (instant, timeZone, style) => formatInstant(instant, timeZone, { ...style, language }),
    span: (span, timeZone, style) => formatSpan(span, timeZone, { ...style, language }),
    duration: (minutes) => formatDuration(minutes, language),
    zone: (timeZone) => words.zone(zoneCity(timeZone)),
    money: (money) => formatMoney(money, language),
    list: (items) => listOf(items, language),
  };
}
