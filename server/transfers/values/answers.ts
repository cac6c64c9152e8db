import type { AnswerValue } from "@/lib/custom-fields";
import { patternMatcher } from "@/lib/pattern";
import { valueSchema } from "@/lib/schemas/answers";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { DateOrder } from "@/lib/schemas/transfers";
import type * as z from "zod";
import { tidy, type Cell } from "../tables/cells";
import { readDate } from "./dates";
import { readNumberCell } from "./numbers";
import { readPhoneCell } from "./phones";
import { BadValue, isPlaceholder, readYesOrNo } from "./words";

const YEARS_AHEAD = 20;

/** How far ahead a two-digit year may lie where the date could be to come as well as past. */
export function latestDate(today: string): string {
  return `${Number(today.slice(0, 4)) + YEARS_AHEAD}-12-31`;
}

/** What it takes to read a file's local spellings. */
export interface Conventions {
  dateOrder: DateOrder | null;
  country: string | null;
  today: string;
}

/** Gives undefined for a cell that says nothing. */
export type CellReader<Value> = (cell: Cell) => Value | BadValue | undefined;

export function checked<Value>(schema: z.ZodType<Value>, given: unknown): Value | BadValue {
  if (given instanceof BadValue) return given;
  const result = schema.safeParse(given);
  return result.success ? result.data : new BadValue(result.error.issues[0]?.message ?? "Is not valid.");
}

export function unlessPlaceholder<Value>(read: CellReader<Value>): CellReader<Value> {
  return (cell) => (isPlaceholder(cell) ? undefined : read(cell));
}

export const oneLine = (cell: Cell): string => String(cell).replace(/\s+/g, " ");

function optionReader({ options }: CustomField): (text: string) => string | undefined {
  const plain = (text: string) => oneLine(tidy(text)).toLowerCase();
  const known = new Map(options?.map((option) => [plain(option), option]));
  return (text) => (options?.includes(text) ? text : known.get(plain(text)));
}

/** An option may itself hold a comma, so the longest run of parts that names one is taken. */
function optionsIn(text: string, optionOf: (text: string) => string | undefined): string[] {
  const parts = text.split(/([,;|\n])/);
  const chosen: string[] = [];
  for (let start = 0; start < parts.length;) {
    const joined = (end: number) => parts.slice(start, end).join("").trim();
    let end = Math.min(parts.length, start + 21);
    while (end > start + 1 && !optionOf(joined(end))) end -= 2;
    if (joined(end)) chosen.push(optionOf(joined(end)) ?? joined(end));
    start = end + 1;
  }
  return chosen;
}

function spellingReader(field: CustomField, { dateOrder, country, today }: Conventions): CellReader<unknown> {
  const optionOf = optionReader(field);
  const latest = latestDate(today);
  switch (field.type) {
    case "LONG_TEXT":
      return String;
    case "EMAIL":
      return unlessPlaceholder(String);
    case "PHONE":
      return unlessPlaceholder((cell) => readPhoneCell(cell, country));
    case "NUMBER":
      return unlessPlaceholder(readNumberCell);
    case "DATE":
      return unlessPlaceholder((cell) => readDate(cell, dateOrder, latest));
    case "CHECKBOX":
      return unlessPlaceholder(readYesOrNo);
    case "DROPDOWN":
      return (cell) => optionOf(String(cell)) ?? unlessPlaceholder(String)(cell);
    case "MULTI_SELECT":
      return (cell) => (isPlaceholder(cell) && !optionOf(String(cell)) ? undefined : optionsIn(String(cell), optionOf));
    default:
      return oneLine;
  }
}

/** Holds a cell to the rules of the field's form. Not for fields that take a file. */
export function answerReader(field: CustomField, conventions: Conventions): CellReader<AnswerValue> {
  const [read, schema] = [spellingReader(field, conventions), valueSchema(field) as z.ZodType<AnswerValue>];
  const { pattern, patternMessage } = field;
  const matches = pattern && patternMatcher(pattern);
  return (cell) => {
    const given = read(cell);
    if (given === undefined) return undefined;
    const value = checked(schema, given);
    if (value instanceof BadValue || !matches) return value;
    // A phone number's pattern is about how it is typed.
    const fits = [value, cell].some((spelling) => matches(String(spelling)));
    return fits ? value : new BadValue(patternMessage ?? "Is not written in the expected way.");
  };
}
