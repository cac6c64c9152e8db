import type { AnswerValue } from "@/lib/custom-fields";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { ImportLayout } from "@/lib/schemas/transfers";
import { answerColumn } from "@/lib/transfers";
import { storedAnswer, type StoredAnswers } from "@/server/fields/answers";
import { faultOf, type Fault } from "../outcome";
import type { Cell, Row } from "../tables/cells";
import { excerpt } from "../tables/table";
import { answerReader, type CellReader, type Conventions } from "./answers";
import { BadValue } from "./words";

/** Several columns of one of these are joined. Of any other field, the first column with a value counts. */
const JOINED = ["notes", "internalNotes", "resources"];

/** Reads each cell as the field that its column is mapped to. */
export function cellsReader<Values extends object>(
  { columns, format }: ImportLayout,
  builtIn: { [Field in keyof Values]: CellReader<Values[Field]> },
  fields: readonly CustomField[],
  conventions: Conventions,
): (row: Row) => { values: Values; answers: StoredAnswers } | Fault[] {
  const readers = new Map(Object.entries(builtIn) as [string, CellReader<unknown>][]);
  for (const field of fields) readers.set(answerColumn(field), answerReader(field, conventions));

  return ({ cells }) => {
    if (format === "CSV" && cells.slice(columns.length).some(Boolean)) {
      return faultOf("Has more cells than there are headings. Put text that holds the delimiter in quotes.");
    }
    const [values, texts] = [new Map<string, unknown>(), new Map<string, Cell>()];
    const faults: Fault[] = [];
    for (const [index, { heading, field }] of columns.entries()) {
      const [cell = "", hasValue] = [cells[index], values.get(field) !== undefined];
      if (cell === "" || (hasValue && !JOINED.includes(field))) continue;
      const text = hasValue ? `${texts.get(field)}\n${cell}` : cell;
      const value = readers.get(field)?.(text);
      if (value instanceof BadValue) faults.push({ column: heading, value: excerpt(cell), message: value.message });
      else {
        values.set(field, value);
        texts.set(field, text);
      }
    }
    if (faults.length > 0) return faults;

    const answers: StoredAnswers = {};
    for (const [position, field] of fields.entries()) {
      const value = values.get(answerColumn(field)) as AnswerValue | undefined;
      if (value !== undefined) answers[field.key] = storedAnswer(field, position, value);
    }
    return { values: Object.fromEntries(values) as Values, answers };
  };
}
