import { LIMITS } from "@/lib/limits";
import type { ImportLayout, ImportOptions } from "@/lib/schemas/transfers";
import { columnLetters } from "@/lib/transfers";
import { unreadable } from "../refusal";
import { headOf, tooManyRows, type Bytes, type Cell, type Row } from "./cells";
import { encodingOf } from "./encoding";
import { formatOf } from "./format";
import { findHeader, headingsIn, ROWS_SURVEYED, type IsHeading } from "./header";
import { openCsv } from "./read-csv";
import { openWorkbook } from "./read-xlsx";

const SAMPLES = 3;
const SHOWN_LENGTH = 80;

type Source = Pick<ImportLayout, "format" | "encoding" | "delimiter" | "sheet">;

/** Rows under headings, whatever kind of file they came in and whatever they mean. */
export interface Table {
  source: Source;
  /** Zero where there is none. */
  headerRow: number;
  columns: { heading: string; samples: string[] }[];
  /** Those below the header that are not empty. They can be read again. */
  rows: () => AsyncGenerator<Row>;
}

interface Grid {
  source: Source;
  rows: () => AsyncGenerator<Row>;
  first: Row[];
}

/** Short, and fit to store in JSON. */
export function excerpt(cell: Cell, length = SHOWN_LENGTH): string {
  const text = String(cell);
  return (text.length > length ? `${text.slice(0, length - 1)}…` : text).replace(/\p{Cs}/gu, "\uFFFD");
}

async function gridOf(source: Source, rows: Grid["rows"]): Promise<Grid> {
  const first: Row[] = [];
  for await (const row of rows()) if (first.push(row) === ROWS_SURVEYED) break;
  return { source, rows, first };
}

/** Of a workbook, the sheet with the most known headings, since the first may be a cover. */
async function openGrid(bytes: Bytes, options: ImportOptions, isHeading: IsHeading): Promise<Grid | undefined> {
  if ((await formatOf(await headOf(bytes, 8192))) === "CSV") {
    const encoding = await encodingOf(bytes, options.encoding);
    const { delimiter, rows } = await openCsv(bytes, encoding, isHeading);
    return gridOf({ format: "CSV", encoding, delimiter, sheet: null }, rows);
  }
  let best: { grid: Grid; known: number } | undefined;
  for (const { name, rows } of await openWorkbook(bytes)) {
    const grid = await gridOf({ format: "XLSX", encoding: null, delimiter: null, sheet: excerpt(name) }, rows);
    const known = Math.max(-1, ...grid.first.map((row) => headingsIn(row, isHeading)));
    if (!best || known > best.known) best = { grid, known };
  }
  return best?.grid;
}

/** For the parser process. The rest of the server calls `parseTable`. */
export async function openTable(bytes: Bytes, options: ImportOptions, isHeading: IsHeading): Promise<Table> {
  const grid = await openGrid(bytes, options, isHeading);
  if (!grid?.first.length) throw unreadable("The file has no rows.");
  const { source, first } = grid;
  const headerRow = options.headerRow ?? findHeader(first, isHeading)?.number ?? 0;
  const header = first.find(({ number }) => number === headerRow)?.cells;
  const below = first.filter(({ number }) => number > headerRow);
  const widest = Math.max(header?.length ?? 0, ...below.map(({ cells }) => cells.length));
  // In a CSV file, a cell beyond the headings is a stray delimiter.
  const width = source.format === "CSV" && header ? header.length : widest;

  const columns = Array.from({ length: width }, (_, index) => {
    const values = below.map(({ cells }) => excerpt(cells[index] ?? "")).filter(Boolean);
    const heading = excerpt(header?.[index] ?? "", 2 * LIMITS.lineLength) || `Column ${columnLetters(index)}`;
    return { heading, samples: [...new Set(values)].slice(0, SAMPLES) };
  });

  async function* rows(all: Grid["rows"]): AsyncGenerator<Row> {
    let count = 0;
    for await (const row of all()) {
      // Files that were joined repeat their header.
      if (row.number <= headerRow || header?.every((cell, index) => cell === row.cells[index])) continue;
      if (++count > LIMITS.importFile.rows) throw tooManyRows();
      yield row;
    }
  }
  return { source, headerRow, columns, rows: () => rows(grid.rows) };
}
