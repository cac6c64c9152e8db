import type { CustomField } from "@/lib/schemas/custom-fields";
import type { ImportOptions } from "@/lib/schemas/transfers";
import type { Parser } from "@/server/platform/parsing/parser";
import { runParser } from "@/server/platform/parsing/run-parser";
import { bookingHeadingReader } from "../bookings/headings";
import { headingReader } from "../customers/headings";
import { type Bytes, lengthOf, type Row } from "./cells";
import { bytesIn, withinBudget } from "./parsed-file";
import { openTable, type Table } from "./table";

const BATCH = { rows: 250, characters: 200_000 };

const HEADING_READERS = { CUSTOMERS: headingReader, BOOKINGS: bookingHeadingReader };

/** Says which headings to look for. */
export interface KnownHeadings {
  type: keyof typeof HEADING_READERS;
  fields: readonly CustomField[];
}

type Layout = Omit<Table, "rows">;

/** Gives the layout, and then the rows. */
export const tableParser: Parser<{ options: ImportOptions; headings: KnownHeadings }, Layout | Row[]> = {
  name: "table",
  ...withinBudget({ seconds: 120, megabytes: 256 }),
  async *read(file, { options, headings }) {
    const meaningOf = HEADING_READERS[headings.type](headings.fields);
    const { rows, ...layout } = await openTable(bytesIn(file), options, (text) => meaningOf(text) !== undefined);
    yield layout;
    let [batch, characters] = [[] as Row[], 0];
    for await (const row of rows()) {
      characters += lengthOf(row.cells);
      if (batch.push(row) < BATCH.rows && characters < BATCH.characters) continue;
      yield batch;
      [batch, characters] = [[], 0];
    }
    yield batch;
  },
};

/** Each reading of the rows parses the file anew, so that no process is held in between. */
export async function parseTable(bytes: Bytes, options: ImportOptions, headings: KnownHeadings): Promise<Table> {
  const parse = () => runParser(tableParser, bytes.read(), { options, headings });
  async function* rows(): AsyncGenerator<Row> {
    for await (const part of parse()) if (Array.isArray(part)) yield* part;
  }
  for await (const part of parse()) if (!Array.isArray(part)) return { ...part, rows };
  throw new Error("The table has no layout.");
}
