import { LIMITS } from "@/lib/limits";
import type { CreateImportInput, Import, ImportOptions, RerunImportInput } from "@/lib/schemas/transfers";
import { BOOKING_COLUMNS, CUSTOMER_COLUMNS, IGNORED, IMPORT_NEEDS, targetsOf } from "@/lib/transfers";
import { MEGABYTE, tooLarge, UPLOAD_PROBLEMS } from "@/lib/uploads";
import type { Import as Row } from "@/prisma/generated/client";
import { actorStamp } from "@/server/auth/actor";
import { requireAllLocations } from "@/server/auth/reach";
import { requirePermission, tenant, type Scope } from "@/server/auth/scope";
import { customerFields } from "@/server/customers/customer-answers";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { AppError, found, invalid } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import type { Context } from "@/server/trpc/context";
import { bookingFields, loadImportCatalog } from "./bookings/catalog";
import { createFile, FILE_GONE, inChunks, seenFiles, writeFile } from "./files";
import { IMPORT_JOB, presentTransfer, queueTransfer, refuseTooMany, type ImportRecord } from "./jobs";
import { requireJson } from "./organization/read-file";
import { Refusal } from "./refusal";
import { formatOf } from "./tables/format";

function present(row: ImportRecord): Import {
  const { dryRun, created, updated, unchanged, failed } = row;
  return {
    ...presentTransfer(row),
    type: row.type as Import["type"],
    dryRun,
    overbook: stored<ImportOptions>(row.options).overbook ?? false,
    lists: stored<Import["lists"]>(row.lists),
    layout: stored<Import["layout"]>(row.layout),
    counts: { created, updated, unchanged, failed },
    problems: stored<Import["problems"]>(row.problems),
    warnings: stored<Import["warnings"]>(row.warnings),
  };
}

/** Clashes and matches are looked for at every location, so a report can tell of any of them. */
function requireMayImport(scope: Scope, type: Import["type"]): void {
  for (const permission of IMPORT_NEEDS[type]) requirePermission(scope, permission);
  if (type !== "CUSTOMERS") requireAllLocations(scope);
}

async function targetsFor(scope: Scope, type: Import["type"]): Promise<{ value: string }[]> {
  if (type === "CUSTOMERS") return targetsOf(CUSTOMER_COLUMNS, await customerFields(db(), scope));
  if (type === "BOOKINGS") return targetsOf(BOOKING_COLUMNS, bookingFields(await loadImportCatalog(scope)));
  throw invalid("mapping", "Applies only to a table.");
}

async function checkRequest(scope: Scope, type: Import["type"], { mapping }: ImportOptions): Promise<void> {
  const targets = mapping ? await targetsFor(scope, type) : [];
  const unknown = mapping?.find((field) => field !== IGNORED && !targets.some(({ value }) => value === field));
  if (unknown) throw invalid("mapping", `“${unknown}” is not a field that can be imported.`);
  await refuseTooMany(scope);
}

function start(scope: Scope, run: Pick<Row, "fileId" | "type" | "dryRun">, options: ImportOptions): Promise<Import> {
  return transaction(async (tx) => {
    const data = { ...tenant(scope), ...run, options, actor: actorStamp(scope.actor) };
    const row = await tx.import.create({ data, include: { file: true } });
    await queueTransfer(tx, IMPORT_JOB, row);
    return present(row);
  });
}

/** Refuses the wrong kind of file as soon as it begins. */
async function* ofKnownFormat<Chunk extends Buffer>(
  type: Import["type"],
  chunks: AsyncIterable<Chunk>,
): AsyncGenerator<Chunk> {
  let format: string | undefined;
  for await (const chunk of chunks) {
    format ??= type === "ORGANIZATION" ? requireJson(chunk) : await formatOf(chunk);
    yield chunk;
  }
  if (!format) throw invalid("file", UPLOAD_PROBLEMS.empty);
}

function refusalOfUpload(error: unknown): unknown {
  if (error instanceof Refusal) return invalid("file", error.message);
  const isTooLarge = error instanceof AppError && error.code === "PAYLOAD_TOO_LARGE";
  return isTooLarge ? new AppError(error.code, { message: tooLarge(LIMITS.importFile.megabytes) }) : error;
}

export async function createImport(
  scope: Scope,
  { type, dryRun, name, ...options }: CreateImportInput,
  body: Context["fileStream"],
): Promise<Import> {
  requireMayImport(scope, type);
  await checkRequest(scope, type, options);
  const file = await createFile(db(), scope, name || "Unnamed file");
  try {
    await writeFile(file, ofKnownFormat(type, inChunks(body(LIMITS.importFile.megabytes * MEGABYTE))));
    return await start(scope, { fileId: file.id, type, dryRun }, options);
  } catch (error) {
    await db().transferFile.deleteMany({ where: { id: file.id } });
    throw refusalOfUpload(error);
  }
}

async function findImport(scope: Scope, id: string): Promise<ImportRecord> {
  const where = { id, file: await seenFiles(scope) };
  const row = found(await db().import.findFirst({ where, include: { file: true } }), "IMPORT_NOT_FOUND");
  requireMayImport(scope, row.type as Import["type"]);
  return row;
}

export async function getImport(scope: Scope, id: string): Promise<Import> {
  return present(await findImport(scope, id));
}

/** A new import of the same file. Options that are left out stay as they were. */
export async function rerunImport(scope: Scope, { id, dryRun, ...changes }: RerunImportInput): Promise<Import> {
  const { file, type, options: earlier } = await findImport(scope, id);
  if (file.size === 0) throw new AppError("FILE_NOT_AVAILABLE", { message: FILE_GONE });
  // Other headings call for a new guess.
  const forgotten = changes.encoding !== undefined || changes.headerRow !== undefined ? { mapping: undefined } : {};
  const options = { ...stored<ImportOptions>(earlier), ...forgotten, ...changes };
  await checkRequest(scope, type as Import["type"], options);
  return start(scope, { fileId: file.id, type, dryRun }, options);
}
