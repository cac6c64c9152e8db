import { LIMITS } from "@/lib/limits";
import type { BookingFilters } from "@/lib/schemas/bookings";
import type { CustomerFilters } from "@/lib/schemas/customers";
import { HOUR } from "@/lib/time/days";
import { DELIMITERS, figure } from "@/lib/transfers";
import { sentenceCase } from "@/lib/words";
import type { Prisma } from "@/prisma/generated/client";
import { presentAnswers } from "@/server/fields/answers";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { withSnapshot } from "@/server/platform/transaction";
import { customerSource } from "./customers/export-customers";
import { bookingSource } from "./export-bookings";
import { answerCells, type AnswerColumn, type ExportSource } from "./export-source";
import type { ExportRecord } from "./exports";
import { emptyFile, inChunks, scopeOfFile, writeFile } from "./files";
import { failureOf, UNFINISHED, type Attempt } from "./jobs";
import { organizationJson } from "./organization/export-organization";
import { Refusal } from "./refusal";
import type { OutCell } from "./tables/cells";
import { writeCsv } from "./tables/write-csv";
import { writeXlsx } from "./tables/write-xlsx";

const SCANNED_AT_ONCE = 2000;
const READ_AT_ONCE = 250;

const note = ({ id }: ExportRecord, data: Prisma.ExportUpdateManyMutationInput) =>
  db().export.updateMany({ where: { id }, data });

function sourceOf({ type, file, filters }: ExportRecord): Promise<ExportSource> {
  return type === "BOOKINGS"
    ? bookingSource(scopeOfFile(file), stored<BookingFilters>(filters))
    : customerSource(scopeOfFile(file), stored<CustomerFilters>(filters));
}

/** Settles the rows and the columns first. Answers outlive their fields, so only the records know which there are. */
async function survey(source: ExportSource): Promise<{ ids: string[]; fields: AnswerColumn[] }> {
  const records: { id: string; rank: number }[] = [];
  const fields = new Map(source.fields.map((field) => [field.key, field]));
  for (let isLast = false; !isLast;) {
    const page = await source.scan({ after: records.at(-1)?.id, take: SCANNED_AT_ONCE });
    for (const { id, rank, answers } of page) {
      records.push({ id, rank });
      for (const answer of presentAnswers(answers)) if (!fields.has(answer.key)) fields.set(answer.key, answer);
    }
    if (records.length > LIMITS.exportRows) {
      throw new Refusal("TOO_LARGE", `An export can have at most ${figure(LIMITS.exportRows)} rows. Narrow the list.`);
    }
    isLast = page.length < SCANNED_AT_ONCE;
  }
  return { ids: records.sort((a, b) => a.rank - b.rank).map(({ id }) => id), fields: [...fields.values()] };
}

async function* pagesOf(run: ExportRecord, signal?: AbortSignal): AsyncGenerator<OutCell[][]> {
  const source = await sourceOf(run);
  const { ids, fields } = await survey(source);
  await note(run, { total: ids.length });
  yield [[...source.headings, ...fields.map((field) => source.answerHeading(field, fields))]];
  for (let start = 0; start < ids.length; start += READ_AT_ONCE) {
    signal?.throwIfAborted();
    const page = ids.slice(start, start + READ_AT_ONCE);
    const records = new Map((await source.read(page)).map((record) => [record.id, record]));
    const remaining = page.flatMap((id) => records.get(id) ?? []);
    yield remaining.map(({ cells, answers }) => [...cells, ...answerCells(fields, answers)]);
    await note(run, { done: start + page.length });
  }
}

function writeTable(run: ExportRecord, signal?: AbortSignal): Promise<void> {
  const pages = pagesOf(run, signal);
  const delimiter = DELIMITERS[run.delimiter as keyof typeof DELIMITERS];
  const bytes = run.format === "XLSX" ? writeXlsx(pages, sentenceCase(run.type)) : writeCsv(pages, delimiter);
  return writeFile(run.file, inChunks(bytes));
}

function writeOrganization(run: ExportRecord, signal?: AbortSignal): Promise<void> {
  async function report(progress: { done: number; total: number }) {
    signal?.throwIfAborted();
    await note(run, progress);
  }
  return withSnapshot(
    (read) => writeFile(run.file, inChunks(organizationJson(scopeOfFile(run.file), read, report))),
    HOUR,
  );
}

/** A job that is run again begins the file anew. */
export async function runExport(id: string, attempt: Attempt): Promise<void> {
  const run = await db().export.findUnique({ where: { id, ...UNFINISHED }, include: { file: true } });
  if (!run) return;
  await note(run, { status: "RUNNING", done: 0 });
  try {
    await (run.type === "ORGANIZATION" ? writeOrganization : writeTable)(run, attempt.signal);
    await note(run, { status: "COMPLETED" });
  } catch (error) {
    await note(run, { status: "FAILED", error: failureOf(error, attempt) });
    await emptyFile(db(), run.fileId);
  }
}
