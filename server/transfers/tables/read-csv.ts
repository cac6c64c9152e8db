import { pipeline, Readable } from "node:stream";
import { CsvError, parse, type Options } from "csv-parse";
import { parse as parseAll } from "csv-parse/sync";
import { LIMITS } from "@/lib/limits";
import { DELIMITERS, type Encoding } from "@/lib/transfers";
import { unreadable } from "../refusal";
import { rowOf, rowTooLong, type Bytes, type Row } from "./cells";
import { textOf } from "./encoding";
import { findHeader, headingsIn, ROWS_SURVEYED, type IsHeading } from "./header";
import { unguardText } from "./text-guard";

const SAMPLE_LENGTH = 64 * 1024;

/** Tells Excel the delimiter, and is not shown as a row. */
const SEP_LINE = /^"?sep=([^\r\n"])"?[,;\t ]*(?:\r\n?|\n)/i;

const LENIENT: Options = {
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
  // Bytes, of which a character may take three.
  max_record_size: 3 * LIMITS.importFile.rowLength,
};

/** The parser leaves the quotes on a cell that has spaces after them. Its own trimming would refuse `"Big" Joe`. */
const unquoted = (cell: string) => /^"([^]*)"[ \t]+$/.exec(cell)?.[1] ?? cell;

/** Higher is better, and earlier figures count first. Commas abound in names and notes, so the headings decide. */
function fitOf(sample: string, delimiter: string, isHeading: IsHeading): number[] {
  const records = parseAll(sample, { ...LENIENT, delimiter, to: ROWS_SURVEYED, skip_records_with_error: true });
  const rows = records.map((cells, index) => ({ number: index + 1, cells }));
  const header = findHeader(rows, isHeading) ?? rows[0];
  const [known, width] = [header ? headingsIn(header, isHeading) : 0, header?.cells.length ?? 0];
  const alike = rows.filter(({ cells }) => cells.length === width).length;
  return [known, Number(width > 1), alike, width];
}

function guessDelimiter(sample: string, isHeading: IsHeading): string {
  const fits = Object.values(DELIMITERS).map((delimiter) => ({ delimiter, fit: fitOf(sample, delimiter, isHeading) }));
  fits.sort((a, b) => b.fit.map((figure, index) => figure - (a.fit[index] ?? 0)).find(Boolean) ?? 0);
  return fits[0]?.delimiter ?? DELIMITERS.COMMA;
}

/** The parser bounds the text of a row, but not how many empty cells it has. */
async function* boundedLines(pieces: AsyncIterable<string>, skip: number): AsyncGenerator<string> {
  let unbroken = 0;
  for await (const piece of pieces) {
    unbroken = /[\r\n]/.test(piece) ? 0 : unbroken + piece.length;
    if (unbroken > LIMITS.importFile.rowLength) throw unreadable("A line of the file is too long to be a row.");
    yield piece.slice(skip);
    skip = 0;
  }
}

function refusalFor({ code, records }: CsvError): Error {
  const row = Number(records) + 1;
  if (code === "CSV_MAX_RECORD_SIZE") return rowTooLong(row);
  return unreadable(`A quotation mark in row ${row} is not closed where its cell ends.`);
}

export async function openCsv(
  bytes: Bytes,
  encoding: Encoding,
  isHeading: IsHeading,
): Promise<{ delimiter: string; rows: () => AsyncGenerator<Row> }> {
  let sample = "";
  for await (const piece of textOf(bytes, encoding)) if ((sample += piece).length >= SAMPLE_LENGTH) break;
  const [sepLine = "", delimiter = guessDelimiter(sample, isHeading)] = SEP_LINE.exec(sample) ?? [];

  async function* rows(): AsyncGenerator<Row> {
    const text = Readable.from(boundedLines(textOf(bytes, encoding), sepLine.length), { highWaterMark: 1 });
    // A failure at either end also fails the loop below.
    const records: AsyncIterable<string[]> = pipeline(text, parse({ ...LENIENT, delimiter }), () => {});
    let number = 0;
    try {
      for await (const record of records) {
        const row = rowOf(++number, record.map(unquoted).map(unguardText));
        if (row) yield row;
      }
    } catch (error) {
      throw error instanceof CsvError ? refusalFor(error) : error;
    }
  }
  return { delimiter, rows };
}
