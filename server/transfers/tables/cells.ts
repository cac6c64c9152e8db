import { LIMITS } from "@/lib/limits";
import { figure } from "@/lib/transfers";
import { Refusal } from "../refusal";

/** A file that can be read as often as needed, a piece at a time. */
export interface Bytes {
  size: number;
  read(start?: number, end?: number): AsyncIterable<Buffer>;
}

/** Only a workbook has numbers. Its dates are given in ISO 8601. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet shows it: empty rows count, and a line break within a cell does not. */
  number: number;
  cells: Cell[];
}

/** What an export can put in a cell. A date is `YYYY-MM-DD`. */
export type OutCell = string | number | { date: string } | null;

/** Excel's last row. */
const LAST_ROW = 2 ** 20;

export async function headOf(bytes: Bytes, length: number): Promise<Buffer> {
  const parts: Buffer[] = [];
  for await (const part of bytes.read(0, length)) parts.push(part);
  return Buffer.concat(parts);
}

export function tooManyRows(): Refusal {
  return new Refusal("TOO_LARGE", `A file can have at most ${figure(LIMITS.importFile.rows)} rows. Split it in parts.`);
}

export function tooManyColumns(row: number): Refusal {
  return new Refusal("TOO_LARGE", `Row ${row} has more than ${LIMITS.importFile.columns} columns.`);
}

export function rowTooLong(row: number): Refusal {
  const most = figure(LIMITS.importFile.rowLength);
  return new Refusal("TOO_LARGE", `Row ${row} is longer than ${most} characters. Is a closing quotation mark missing?`);
}

export function lengthOf(cells: readonly Cell[]): number {
  return cells.reduce<number>((sum, cell) => sum + String(cell).length, 0);
}

/** Takes away what nobody sees or means: padding, invisible marks, and the differences between systems. */
export function tidy(text: string): string {
  if (/^[ -~]*$/.test(text)) return text.trim();
  return text
    .replace(/[\0\u200B\u202A-\u202E\uFEFF]/g, "")
    .replace(/[\u00A0\u202F]/g, " ")
    .replace(/\r\n?/g, "\n")
    .normalize("NFC")
    .trim();
}

/** Null for an empty row. */
export function rowOf(number: number, given: Cell[]): Row | null {
  if (number > LAST_ROW) throw tooManyRows();
  const cells = given.map((cell) => (typeof cell === "string" ? tidy(cell) : cell));
  const last = cells.findLastIndex((cell) => cell !== "");
  if (last >= LIMITS.importFile.columns) throw tooManyColumns(number);
  if (lengthOf(cells) > LIMITS.importFile.rowLength) throw rowTooLong(number);
  return last < 0 ? null : { number, cells: cells.slice(0, LIMITS.importFile.columns) };
}
