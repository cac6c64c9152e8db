import type { ImportLayout, ImportOptions } from "@/lib/schemas/transfers";
import { IGNORED } from "@/lib/transfers";
import { countOf } from "@/lib/words";
import { now } from "@/server/platform/clock";
import { dateOf, stored } from "@/server/platform/columns";
import { db, type Database } from "@/server/platform/database";
import { bytesOf } from "./files";
import type { ImportRecord } from "./jobs";
import { verdictsOn, type Fault, type Outcome } from "./outcome";
import { BATCH_ROWS, importBatch, noteImport } from "./progress";
import { Refusal } from "./refusal";
import { lengthOf, type Row } from "./tables/cells";
import { openTable, type Table } from "./tables/table";
import type { Conventions } from "./values/answers";
import { DateSurvey } from "./values/dates";

const BATCH_CHARACTERS = 500_000;

/** What the rows of a table stand for. */
export interface TableImport<Read> {
  meaningOf(heading: string): string | undefined;
  guessMapping(headings: string[]): string[];
  /** Throws a `Refusal` if the mapping leaves out what every row needs. */
  checkMapping(mapping: string[]): void;
  targets: ImportLayout["targets"];
  dateTargets: string[];
  rowReader(layout: ImportLayout, conventions: Conventions): (row: Row) => Read | Fault[];
  store(tx: Database, rows: Read[]): Promise<Outcome[]>;
}

/** Reads the whole file before any of it is imported, so that a fault in its last row leaves nothing half done. */
async function survey<Read>(run: ImportRecord, table: Table, kind: TableImport<Read>): Promise<ImportLayout> {
  const options = stored<ImportOptions>(run.options);
  const mapping = options.mapping ?? kind.guessMapping(table.columns.map(({ heading }) => heading));
  const columns = table.columns.map((column, index) => ({ ...column, field: mapping[index] ?? IGNORED }));
  const { source, headerRow } = table;
  const layout = { ...source, headerRow, columns, targets: kind.targets, dateOrder: options.dateOrder ?? null };
  await noteImport(run, { layout });
  if (mapping.length > columns.length) {
    const message = `The mapping has ${mapping.length} fields, but the file has ${countOf(columns.length, "column")}.`;
    throw new Refusal("INVALID_MAPPING", message);
  }
  kind.checkMapping(mapping);

  const dateColumns = mapping.flatMap((field, index) => (kind.dateTargets.includes(field) ? index : []));
  const dates = new DateSurvey();
  let total = 0;
  for await (const { number, cells } of table.rows()) {
    total++;
    for (const index of dateColumns) dates.see(cells[index] ?? "", number);
  }
  layout.dateOrder ??= dates.order();
  await noteImport(run, { layout, total });
  return layout;
}

async function* batchesOf(table: Table, skip: number): AsyncGenerator<Row[]> {
  let batch: Row[] = [];
  let characters = 0;
  for await (const row of table.rows()) {
    if (skip-- > 0) continue;
    characters += lengthOf(row.cells);
    if (batch.push(row) < BATCH_ROWS && characters < BATCH_CHARACTERS) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

export async function importTable<Read extends object>(
  run: ImportRecord,
  kind: TableImport<Read>,
  signal?: AbortSignal,
): Promise<void> {
  const options = stored<ImportOptions>(run.options);
  const table = await openTable(bytesOf(run.file), options, (text) => kind.meaningOf(text) !== undefined);
  const layout = await survey(run, table, kind);

  const organization = await db().organization.findUniqueOrThrow({ where: { id: run.organizationId } });
  const country = options.country ?? organization.country;
  const readRow = kind.rowReader(layout, { dateOrder: layout.dateOrder, country, today: dateOf(now()) });
  let { done } = run;
  for await (const rows of batchesOf(table, done)) {
    signal?.throwIfAborted();
    const entries = rows.map((row) => ({ row: row.number, read: readRow(row) }));
    await importBatch(run, done, (tx) => verdictsOn(entries, (good) => kind.store(tx, good)));
    done += entries.length;
  }
}
