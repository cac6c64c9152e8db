import type { DateOrder } from "@/lib/schemas/transfers";
import { Refusal } from "../refusal";
import type { Cell } from "../tables/cells";
import { BadValue, vocabulary } from "./words";

const monthNamed = vocabulary({
  "1": "jan, january, januar, jänner",
  "2": "feb, february, februar",
  "3": "mar, march, marts, märz, mär, mrz",
  "4": "apr, april",
  "5": "may, maj, mai",
  "6": "jun, june, juni",
  "7": "jul, july, juli",
  "8": "aug, august",
  "9": "sep, sept, september",
  "10": "oct, okt, october, oktober",
  "11": "nov, november",
  "12": "dec, dez, december, dezember",
});

const languageOfHeading = vocabulary({
  da: "navn, fornavn, efternavn, kunde, fødselsdato, fødselsdag, født, dato, startdato",
  de: "vorname, nachname, geburtsdatum, geburtstag, datum, uhrzeit",
});

const WITHOUT_YEAR = /^(?:--\d\d-?\d\d|\d\d?[/.-]\d\d?\.?)$/;
const TIME =
  /(?:T|,? (?:kl\.? |at |um )?)(\d\d?[:.]\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]m|Uhr)?) ?(Z|UTC|[+-]\d\d:?\d\d)?$/i;
const YEAR_FIRST = /^(\d{4})[-/. ](\d\d?)[-/. ](\d\d?)$|^((?:19|20)\d\d)([01]\d)([0-3]\d)$/;
const YEAR_LAST = /^(\d\d?)([-/. ]) ?(\d\d?)[-/. ] ?(\d{4}|\d\d)$/;
const DAY_AND_NAME = /^(\d\d?)(?:st|nd|rd|th)?[-/. ]*(\p{L}+)[-/., ]*(\d{4}|\d\d)$/u;
const NAME_AND_DAY = /^(\p{L}+)[. ]+(\d\d?)(?:st|nd|rd|th)?[, ]+(\d{4})$/u;

const withoutTime = (cell: Cell) => String(cell).replace(TIME, "");

/** What follows the date in a cell that has both. */
export function timeAfterDate(cell: Cell): { time: string; offset?: string } | undefined {
  const [, time, offset] = TIME.exec(String(cell)) ?? [];
  return time ? { time, offset } : undefined;
}

/** The order that a date has to be in; "EITHER" for 01/02/1990, and nothing where order does not come into it. */
function orderOf(text: string): DateOrder | "EITHER" | undefined {
  const [, first, , second] = YEAR_LAST.exec(text) ?? [];
  const [a, b] = [Number(first), Number(second)];
  if (!a || !b || a === b || Math.min(a, b) > 12 || Math.max(a, b) > 31) return undefined;
  return a > 12 ? "DAY_FIRST" : b > 12 ? "MONTH_FIRST" : "EITHER";
}

/** Learns from all of a file's dates whether the day or the month comes first. */
export class DateSurvey {
  private readonly proven = new Set<DateOrder>();
  private open?: { row: number; text: string };
  private hasOnlyDayFirstSigns = true;
  private readonly dayFirstSigns: RegExp;

  /** No country writes the month first with dots. Slashes may come from an American program, whatever the headings. */
  constructor(headings: string[] = []) {
    this.dayFirstSigns = headings.some(languageOfHeading) ? /[.-]/ : /\./;
  }

  see(cell: Cell, row: number): void {
    const text = withoutTime(cell);
    const order = orderOf(text);
    if (order === "EITHER") {
      this.open ??= { row, text };
      this.hasOnlyDayFirstSigns &&= this.dayFirstSigns.test(text);
    } else if (order) this.proven.add(order);
  }

  /** Null where it makes no difference. */
  order(): DateOrder | null {
    if (!this.open) return null;
    const [proven] = this.proven;
    if (proven && this.proven.size === 1) return proven;
    if (!proven && this.hasOnlyDayFirstSigns) return "DAY_FIRST";
    const { row, text } = this.open;
    const fix = "Say which comes first: dateOrder is DAY_FIRST or MONTH_FIRST.";
    throw new Refusal("AMBIGUOUS_DATES", `“${text}” in row ${row} could begin with the day or with the month. ${fix}`);
  }
}

type Parts = [year?: string, month?: string, day?: string];

function partsOf(text: string, order: DateOrder | null): Parts {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) return yearFirst.slice(1).filter(Boolean) as Parts;
  const [, a, , b, year] = YEAR_LAST.exec(text) ?? [];
  if (year) return (order ?? orderOf(text)) === "MONTH_FIRST" ? [year, a, b] : [year, b, a];
  const dayFirst = DAY_AND_NAME.exec(text);
  if (dayFirst) return [dayFirst[3], monthNamed(dayFirst[2] ?? ""), dayFirst[1]];
  const nameFirst = NAME_AND_DAY.exec(text);
  return nameFirst ? [nameFirst[3], monthNamed(nameFirst[1] ?? ""), nameFirst[2]] : [];
}

/** To `YYYY-MM-DD`. A year of two digits is the last such year that puts the date on or before `latest`. */
export function readDate(cell: Cell, order: DateOrder | null, latest: string): string | BadValue {
  const text = withoutTime(cell);
  if (WITHOUT_YEAR.test(text)) return new BadValue("Has no year.");
  if (/^\d{1,6}(?:[.,]\d+)?$/.test(text)) return new BadValue("Is a bare number. Format the column as dates.");
  const [year, month, day] = partsOf(text, order);
  if (!year || !month || !day) return new BadValue("Must be a date, such as 1990-12-31 or 31.12.1990.");
  const rest = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  const century = Number(latest.slice(0, 2)) - Number(rest > latest.slice(2));
  const date = year.length === 2 ? `${century}${rest}` : rest;
  // Unlike 32 January, 30 February is parsed, as a day in March.
  const exists = new Date(date).getUTCDate() === Number(day);
  return exists ? date : new BadValue("Is not a date that exists.");
}
