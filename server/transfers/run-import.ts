import { LIMITS } from "@/lib/limits";
import type { ImportLayout, ImportOptions, RowProblem, TransferFailure } from "@/lib/schemas/transfers";
import { IGNORED } from "@/lib/transfers";
import { countOf } from "@/lib/words";
import type { Prisma } from "@/prisma/generated/client";
import type { ActorStamp } from "@/server/auth/actor";
import { now } from "@/server/platform/clock";
import { dateOf, stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { recordEvent } from "@/server/platform/events";
import { lock, transaction } from "@/server/platform/transaction";
import { headingReader } from "./customers/headings";
import { dateTargets, guessMapping, requireName, settingOf } from "./customers/mapping";
import { rowReader, type Details, type Setting } from "./customers/read-row";
import { storeCustomers } from "./customers/store-rows";
import { bytesOf, emptyFile, FILE_GONE, scopeOfFile } from "./files";
import type { ImportRecord } from "./imports";
import { failureOf, UNFINISHED, type Attempt } from "./jobs";
import { Refusal, unreadable } from "./refusal";
import { lengthOf, type Row } from "./tables/cells";
import { openTable, type Table } from "./tables/table";
import { DateSurvey } from "./values/dates";

/** A batch locks each address and number in it, and a booking for one of them waits until it is written. */
const BATCH = { rows: 250, characters: 500_000 };

const note = ({ id }: ImportRecord, data: Prisma.ImportUpdateManyMutationInput) =>
  db().import.updateMany({ where: { id, ...UNFINISHED }, data });

/** Reads the whole file before any of it is imported, so that a fault in its last row leaves nothing half done. */
async function survey(run: ImportRecord, table: Table, setting: Setting): Promise<ImportLayout> {
  const options = stored<ImportOptions>(run.options);
  const headings = table.columns.map(({ heading }) => heading);
  const mapping = options.mapping ?? guessMapping(setting, headings);
  const columns = table.columns.map((column, index) => ({ ...column, field: mapping[index] ?? IGNORED }));
  const layout = { ...table.source, headerRow: table.headerRow, columns, dateOrder: options.dateOrder ?? null };
  await note(run, { layout });
  if (mapping.length > columns.length) {
    const message = `The mapping has ${mapping.length} fields, but the file has ${countOf(columns.length, "column")}.`;
    throw new Refusal("INVALID_MAPPING", message);
  }
  requireName(mapping);

  const dateColumns = mapping.flatMap((field, index) => (dateTargets(setting).includes(field) ? index : []));
  const dates = new DateSurvey();
  let total = 0;
  for await (const { number, cells } of table.rows()) {
    total++;
    for (const index of dateColumns) dates.see(cells[index] ?? "", number);
  }
  layout.dateOrder ??= dates.order();
  await note(run, { layout, total });
  return layout;
}

async function* batchesOf(table: Table, skip: number): AsyncGenerator<Row[]> {
  let batch: Row[] = [];
  let characters = 0;
  for await (const row of table.rows()) {
    if (skip-- > 0) continue;
    characters += lengthOf(row.cells);
    if (batch.push(row) < BATCH.rows && characters < BATCH.characters) continue;
    yield batch;
    [batch, characters] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

type ReadRow = { row: number; read: Details | RowProblem[] };

/** The rows and the count of them commit together, so that each is imported once however often the job runs. */
function importBatch(run: ImportRecord, done: number, batch: ReadRow[]): Promise<void> {
  const good = batch.flatMap(({ row, read }) => (Array.isArray(read) ? [] : { row, details: read }));
  return transaction(async (tx) => {
    await lock(tx, [`import ${run.id}`]);
    const select = { created: true, updated: true, unchanged: true, failed: true };
    const counts = await tx.import.findUnique({ where: { id: run.id, done, ...UNFINISHED }, select });
    if (!counts) throw new Error("Another worker has taken over this import, or it has expired.");
    const hasRoom = counts.failed < LIMITS.importProblems;

    const details = good.map((one) => one.details);
    const outcomes = await storeCustomers(tx, scopeOfFile(run.file), run, details);
    const problems = batch.flatMap(({ read }) => (Array.isArray(read) ? read : []));
    for (const [index, outcome] of outcomes.entries()) {
      if (typeof outcome === "string") counts[outcome]++;
      else problems.push({ row: good[index]?.row ?? 0, column: null, value: null, message: outcome.problem });
    }
    counts.failed += new Set(problems.map(({ row }) => row)).size;

    const data: Prisma.ImportUpdateManyMutationInput = { ...counts, done: done + batch.length };
    if (hasRoom && problems.length > 0) {
      const earlier = await tx.import.findUniqueOrThrow({ where: { id: run.id }, select: { problems: true } });
      const all = [...stored<RowProblem[]>(earlier.problems), ...problems.sort((a, b) => a.row - b.row)];
      data.problems = all.slice(0, LIMITS.importProblems);
    }
    await tx.import.updateMany({ where: { id: run.id }, data });
  });
}

async function importRows(run: ImportRecord, signal?: AbortSignal): Promise<void> {
  if (run.file.size === 0) throw unreadable(FILE_GONE);
  const options = stored<ImportOptions>(run.options);
  const setting = await settingOf(scopeOfFile(run.file));
  const meaningOf = headingReader(setting.fields);
  const table = await openTable(bytesOf(run.file), options, (text) => meaningOf(text) !== undefined);
  const layout = await survey(run, table, setting);

  const organization = await db().organization.findUniqueOrThrow({ where: { id: run.organizationId } });
  const country = options.country ?? organization.country;
  const readRow = rowReader(setting, layout, { dateOrder: layout.dateOrder, country, today: dateOf(now()) });
  let { done } = run;
  for await (const rows of batchesOf(table, done)) {
    signal?.throwIfAborted();
    const batch = rows.map((row) => ({ row: row.number, read: readRow(row) }));
    await importBatch(run, done, batch);
    done += batch.length;
  }
}

async function finish({ id, organizationId, file }: ImportRecord, error?: TransferFailure): Promise<void> {
  await db().importDraft.deleteMany({ where: { importId: id } });
  await transaction(async (tx) => {
    const data = { status: error ? "FAILED" : "COMPLETED", error } as const;
    const [run] = await tx.import.updateManyAndReturn({ where: { id, ...UNFINISHED }, data });
    if (!run || run.dryRun || (error && run.done === 0)) return;
    if (!error) await emptyFile(tx, file.id);
    const counts = { created: run.created, updated: run.updated, failed: run.failed };
    const actor = stored<ActorStamp>(run.actor);
    await recordEvent(tx, { organizationId, type: "import.finished", actor, data: { id, name: file.name, counts } });
  });
}

export async function runImport(id: string, attempt: Attempt): Promise<void> {
  const run = await db().import.findUnique({ where: { id, ...UNFINISHED }, include: { file: true } });
  if (!run) return;
  await note(run, { status: "RUNNING" });
  const failure = await importRows(run, attempt.signal).then(
    () => undefined,
    (error: unknown) => failureOf(error, attempt),
  );
  await finish(run, failure);
}
