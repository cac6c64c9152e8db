import { LIMITS } from "@/lib/limits";
import type { CreateImportInput, Import, ImportOptions, RerunImportInput } from "@/lib/schemas/transfers";
import { MEGABYTE, tooLarge, UPLOAD_PROBLEMS } from "@/lib/uploads";
import type { Import as Row, TransferFile } from "@/prisma/generated/client";
import { actorStamp } from "@/server/auth/actor";
import { tenant, type Scope } from "@/server/auth/scope";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { AppError, found, invalid } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import type { Context } from "@/server/trpc/context";
import { settingOf, unknownTarget } from "./customers/mapping";
import { createFile, FILE_GONE, inChunks, seenFiles, writeFile } from "./files";
import { enqueueTransfer, IMPORT_JOB, presentTransfer, refuseTooMany } from "./jobs";
import { Refusal } from "./refusal";
import { formatOf } from "./tables/format";

export type ImportRecord = Row & { file: TransferFile };

function present(row: ImportRecord): Import {
  const { dryRun, created, updated, unchanged, failed } = row;
  return {
    ...presentTransfer(row),
    type: row.type as Import["type"],
    dryRun,
    layout: stored<Import["layout"]>(row.layout),
    counts: { created, updated, unchanged, failed },
    problems: stored<Import["problems"]>(row.problems),
  };
}

async function checkRequest(scope: Scope, { mapping = [] }: ImportOptions): Promise<void> {
  const unknown = unknownTarget(await settingOf(scope), mapping);
  if (unknown) throw invalid("mapping", `“${unknown}” is not a field that can be imported.`);
  await refuseTooMany(scope);
}

function start(scope: Scope, run: Pick<Row, "fileId" | "type" | "dryRun">, options: ImportOptions): Promise<Import> {
  return transaction(async (tx) => {
    const data = { ...tenant(scope), ...run, options, actor: actorStamp(scope.actor) };
    const row = await tx.import.create({ data, include: { file: true } });
    await enqueueTransfer(tx, IMPORT_JOB, row.id);
    return present(row);
  });
}

/** Refuses what is no table as soon as it begins. */
async function* ofKnownFormat<Chunk extends Buffer>(chunks: AsyncIterable<Chunk>): AsyncGenerator<Chunk> {
  let format: string | undefined;
  for await (const chunk of chunks) {
    format ??= await formatOf(chunk);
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
  await checkRequest(scope, options);
  const file = await createFile(db(), scope, name || "Unnamed file");
  try {
    await writeFile(file, ofKnownFormat(inChunks(body(LIMITS.importFile.megabytes * MEGABYTE))));
    return await start(scope, { fileId: file.id, type, dryRun }, options);
  } catch (error) {
    await db().transferFile.deleteMany({ where: { id: file.id } });
    throw refusalOfUpload(error);
  }
}

async function findImport(scope: Scope, id: string): Promise<ImportRecord> {
  const where = { id, file: await seenFiles(scope) };
  return found(await db().import.findFirst({ where, include: { file: true } }), "IMPORT_NOT_FOUND");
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
  await checkRequest(scope, options);
  return start(scope, { fileId: file.id, type, dryRun }, options);
}
