import { isDeepStrictEqual } from "node:util";
import type { AnswerValue } from "@/lib/custom-fields";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { ImportLayout } from "@/lib/schemas/transfers";
import { answerColumn } from "@/lib/transfers";
import { storedAnswer, type StoredAnswers } from "@/server/fields/answers";
import { faultOf, type Fault, type Warn } from "../outcome";
import type { Cell, Row } from "../tables/cells";
import { excerpt } from "../tables/table";
import { answerReader, type CellReader, type Conventions } from "./answers";
import { likelihoodOfMobile } from "./phones";
import { BadValue } from "./words";

/** Several columns of one of these are joined. Of any other field, one value counts. */
const JOINED = ["notes", "internalNotes", "resources"];

/** A cell of one of these may hold several. Google Contacts puts ":::" between them. */
const LISTED = ["email", "phone"];
const BETWEEN_LISTED = /\s*(?::::|[;,|\n]|\s\/\s|\s(?:or|eller|oder)\s)\s*/;

/** A value that a row has for a field. */
interface Candidate {
  column: number;
  cell: Cell;
  value: unknown;
}

export interface ReadCells<Values> {
  values: Values;
  answers: StoredAnswers;
  /** By field, for the optional ones that were given but have no value. */
  unreadable: Map<string, Fault>;
}

const isGood = ({ value }: Candidate) => !(value instanceof BadValue);

function candidatesIn(cell: Cell, column: number, field: string, read: CellReader<unknown>): Candidate[] {
  const whole = { column, cell, value: read(cell) };
  const texts = LISTED.includes(field) ? String(cell).split(BETWEEN_LISTED, 10).filter(Boolean) : [];
  const parts = texts.length > 1 ? texts.map((text) => ({ column, cell: text, value: read(text) })) : [];
  const isList = parts.filter(isGood).length > (isGood(whole) ? 1 : 0);
  return (isList ? parts : [whole]).filter(({ value }) => value !== undefined);
}

/**
 * Reads each cell as the field that its column is mapped to. A wrong value in one of the `essential` fields fails the
 * row. Any other is left out with a warning, as is a second value for one field.
 */
export function cellsReader<Values extends object>(
  { columns, format }: ImportLayout,
  builtIn: { [Field in keyof Values]: CellReader<Values[Field]> },
  essential: readonly (keyof Values)[],
  fields: readonly CustomField[],
  conventions: Conventions,
): (row: Row, warn: Warn) => ReadCells<Values> | Fault[] {
  const readers = new Map(Object.entries(builtIn) as [string, CellReader<unknown>][]);
  for (const field of fields) readers.set(answerColumn(field), answerReader(field, conventions));
  const mapped = [...new Set(columns.map(({ field }) => field))].flatMap((field) => {
    const read = readers.get(field);
    return read ? { field, read, places: columns.flatMap((one, place) => (one.field === field ? place : [])) } : [];
  });
  const headingOf = (column: number) => columns[column]?.heading ?? "";
  const faultIn = ({ column, cell, value }: Candidate, otherwise = ""): Fault => ({
    column: headingOf(column),
    value: excerpt(cell),
    message: value instanceof BadValue ? value.message : otherwise,
  });

  function candidatesOf({ field, read, places }: (typeof mapped)[number], cells: Cell[]): Candidate[] {
    const filled = places.filter((place) => (cells[place] ?? "") !== "");
    const [first = 0] = filled;
    if (filled.length > 1 && JOINED.includes(field)) {
      return candidatesIn(filled.map((place) => cells[place]).join("\n"), first, field, read);
    }
    return filled.flatMap((place) => candidatesIn(cells[place] ?? "", place, field, read));
  }

  /** The first that is good, but of phone numbers the one that an SMS reaches. */
  function bestOf(field: string, candidates: Candidate[], cells: Cell[]): Candidate | undefined {
    const good = candidates.filter(isGood);
    if (field !== "phone" || good.length < 2) return good[0];
    // Google Contacts names the kind of number in the column before it.
    const labelOf = (column: number) => (/ - (?:label|type)$/i.test(headingOf(column - 1)) ? cells[column - 1] : "");
    const rank = ({ column, value }: Candidate) =>
      likelihoodOfMobile(String(value), `${headingOf(column)} ${labelOf(column)}`);
    return good.toSorted((a, b) => rank(b) - rank(a))[0];
  }

  return ({ cells }, warn) => {
    if (format === "CSV" && cells.slice(columns.length).some(Boolean)) {
      return faultOf("Has more cells than there are headings. Put text that holds the delimiter in quotes.");
    }
    const [values, unreadable, faults] = [new Map<string, unknown>(), new Map<string, Fault>(), [] as Fault[]];
    for (const one of mapped) {
      const { field } = one;
      const candidates = candidatesOf(one, cells);
      const best = bestOf(field, candidates, cells);
      if (best) values.set(field, best.value);
      const why = field === "phone" ? "One number is kept, and a mobile comes first." : "Only one value is kept.";
      for (const other of candidates.filter(({ value }) => !best || !isDeepStrictEqual(value, best.value))) {
        const fault = faultIn(other, why);
        if (!isGood(other) && essential.some((name) => name === field)) faults.push(fault);
        else warn(isGood(other) ? fault : { ...fault, message: `${fault.message} The value is left out.` });
        if (!best) unreadable.set(field, fault);
      }
    }
    if (faults.length > 0) return faults;

    const answers: StoredAnswers = {};
    for (const [position, field] of fields.entries()) {
      const value = values.get(answerColumn(field)) as AnswerValue | undefined;
      if (value !== undefined) answers[field.key] = storedAnswer(field, position, value);
    }
    return { values: Object.fromEntries(values) as Values, answers, unreadable };
  };
}
