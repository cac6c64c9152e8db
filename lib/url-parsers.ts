// For query parameters; a value that does not fit counts as missing. Without zod, which a portal's first page is spared.
import { createParser, type SingleParserBuilder } from "nuqs/server";
import { LIMITS } from "./limits";
import { toDate, toDay } from "./time/days";
import { isTimeZone } from "./time/zones";

function parserOf(fits: (text: string) => boolean): SingleParserBuilder<string> {
  return createParser({ parse: (text) => (fits(text) ? text : null), serialize: String });
}

export function isDate(text: string): boolean {
  const [year, day] = [Number(text.slice(0, 4)), toDay(text)];
  return year >= LIMITS.years.min && year <= LIMITS.years.max && Number.isInteger(day) && toDate(day) === text;
}

const TIME_WITH_OFFSET = /^T\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)$/;

export const parseAsDate = parserOf(isDate);
export const parseAsMonth = parserOf((text) => isDate(`${text}-01`));
export const parseAsTimeZone = parserOf(isTimeZone);
export const parseAsInstant = parserOf(
  (text) => isDate(text.slice(0, 10)) && TIME_WITH_OFFSET.test(text.slice(10)) && !Number.isNaN(Date.parse(text)),
);
