import type { ImportLayout, ImportOptions } from "@/lib/schemas/transfers";
import { IGNORED } from "@/lib/transfers";
import { countOf } from "@/lib/words";
import { now } from "@/server/platform/clock";
import { dateOf, stored } from "@/server/platform/columns";
import { db, type Database } from "@/server/platform/database";
import { bytesOf } from "./files";
import type { ImportRecord } from "./jobs";
import { verdictsOn, type Fault, type Outcome, type Verdict, type Warn } from "./outcome";
import { BATCH_ROWS, importBatch, noteImport } from "./progress";
import { Refusal } from "./refusal";
import { lengthOf, type Row } from "./tables/cells";
import { excerpt, type Table } from "./tables/table";
import { type KnownHeadings, parseTable } from "./tables/table-parser";
import type { Conventions } from "./values/answers";
import { DateSurvey } from "./values/dates";
import { isFooter } from "./values/footers";

const BATCH_CHARACTERS = 500_000;

/** What the rows of a table stand for. */
export interface TableImport<Read> {
  headings: KnownHeadings;
  guessMapping(headings: string[]): string[];
  /** Throws a `Refusal` if the mapping leaves out what every row needs. */
  checkMapping(mapping: string[]): void;
  targets: ImportLayout["targets"];
  dateTargets: string[];
  rowReader(layout: ImportLayout, conventions: Conventions): (row: Row, warn: Warn) => Read | Fault[];
  store(tx: Database, rows: Read[], warn: (row: Read, warning: Fault) => void): Promise<Outcome[]>;
}

/** Reads the whole file before any of it is imported, so that a fault in its last row leaves nothing half done. */
async function survey<Read>(run: ImportRecord, table: Table, kind: TableImport<Read>): Promise<ImportLayout> {
  const options = stored<ImportOptions>(run.options);
  const mapping = options.mapping ?? kind.guessMapping(table.columns.map(({ heading }) => heading));
  const columns = table.columns.map((column, index) => ({ ...column, field: mapping[index] ?? IGNORED }));
  const { source, headerRow } = table;
  const layout: ImportLayout = {
    ...source,
    headerRow,
    columns,
    targets: kind.targets,
    dateOrder: options.dateOrder ?? null,
  };
  await noteImport(run, { layout });
  if (mapping.length > columns.length) {
    const message = `The mapping has ${mapping.length} fields, but the file has ${countOf(columns.length, "column")}.`;
    throw new Refusal("INVALID_MAPPING", message);
  }
  kind.checkMapping(mapping);

  const dateColumns = mapping.flatMap((field, index) => (kind.dateTargets.includes(field) ? index : []));
  const dates = new DateSurvey(columns.map(({ heading }) => heading));
  const ignored = new Set(columns.flatMap(({ field }, index) => (field === IGNORED ? index : [])));
  const withValues = new Set<number>();
  let total = 0;
  for await (const { number, cells } of table.rows()) {
    total++;
    for (const index of dateColumns) dates.see(cells[index] ?? "", number);
    for (const index of ignored) if ((cells[index] ?? "") !== "") withValues.add(index);
  }
  layout.dateOrder ??= dates.order();
  layout.columnsLeftOut = columns.flatMap(({ heading }, index) => (withValues.has(index) ? heading : []));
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

function skipped({ number, cells }: Row): Verdict {
  const value = excerpt(cells.filter((cell) => cell !== "").join(" "));
  const warnings = [{ column: null, value, message: "A total or a footer is skipped." }];
  return { row: number, outcome: "skipped", warnings };
}

export async function importTable<Read extends object>(
  run: ImportRecord,
  kind: TableImport<Read>,
  signal?: AbortSignal,
): Promise<void> {
  const options = stored<ImportOptions>(run.options);
  const table = await parseTable(bytesOf(run.file), options, kind.headings);
  const layout = await survey(run, table, kind);

  const organization = await db().organization.findUniqueOrThrow({ where: { id: run.organizationId } });
  const country = options.country ?? organization.country;
  const readRow = kind.rowReader(layout, { dateOrder: layout.dateOrder, country, today: dateOf(now()) });
  let { done } = run;
  for await (const rows of batchesOf(table, done)) {
    signal?.throwIfAborted();
    const footers = rows.filter(isFooter);
    const entries = rows
      .filter((row) => !footers.includes(row))
      .map((row) => {
        const warnings: Fault[] = [];
        return { row: row.number, read: readRow(row, (warning) => warnings.push(warning)), warnings };
      });
    await importBatch(run, done, async (tx) => {
      // Copied, since the transaction may be run again.
      const own = entries.map((entry) => ({ ...entry, warnings: [...entry.warnings] }));
      const warn = (row: Read, warning: Fault) => own.find(({ read }) => read === row)?.warnings.push(warning);
      return [...(await verdictsOn(own, (good) => kind.store(tx, good, warn))), ...footers.map(skipped)];
    });
    done += rows.length;
  }
}
