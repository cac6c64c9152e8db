import type { Export, ExportOptions } from "@/lib/schemas/transfers";
import { usualDelimiter } from "@/lib/transfers";
import type { Export as Row, TransferFile } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import { tenant, type Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { dateOf } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import type { Download } from "@/server/uploads/uploads";
import { bytesOf, createFile, seenFiles } from "./files";
import { enqueueTransfer, EXPORT_JOB, presentTransfer, refuseTooMany } from "./jobs";
import { XLSX_TYPE } from "./tables/write-xlsx";

export type ExportRecord = Row & { file: TransferFile };

function present(row: ExportRecord): Export {
  return { ...presentTransfer(row), type: row.type as Export["type"], format: row.format as Export["format"] };
}

/** Beside its options, the input holds the filters of the list. */
export async function createExport(
  scope: Scope,
  type: Export["type"],
  { format, delimiter, ...filters }: ExportOptions,
): Promise<Export> {
  await refuseTooMany(scope);
  const { country } = await db().organization.findUniqueOrThrow({ where: { id: scope.organizationId } });
  const name = `${type}-${dateOf(now())}.${format}`.toLowerCase();
  return transaction(async (tx) => {
    const { id: fileId } = await createFile(tx, scope, name);
    const data = { ...tenant(scope), fileId, type, format, filters, delimiter: delimiter ?? usualDelimiter(country) };
    const row = await tx.export.create({ data, include: { file: true } });
    await enqueueTransfer(tx, EXPORT_JOB, row.id);
    await audit(tx, scope, "export.created", { id: row.id, name });
    return present(row);
  });
}

async function findExport(scope: Scope, type: Export["type"], id: string): Promise<ExportRecord> {
  const where = { id, type, file: await seenFiles(scope) };
  return found(await db().export.findFirst({ where, include: { file: true } }), "EXPORT_NOT_FOUND");
}

export async function getExport(scope: Scope, type: Export["type"], id: string): Promise<Export> {
  return present(await findExport(scope, type, id));
}

export async function downloadExport(scope: Scope, type: Export["type"], id: string): Promise<Download> {
  const { status, format, file } = await findExport(scope, type, id);
  if (status !== "COMPLETED") {
    throw new AppError("FILE_NOT_AVAILABLE", { message: "An export has a file once its status is COMPLETED." });
  }
  const chunks = bytesOf(file).read()[Symbol.asyncIterator]();
  async function pull(stream: ReadableStreamDefaultController<Uint8Array>) {
    const next = await chunks.next();
    if (next.done) stream.close();
    else stream.enqueue(next.value);
  }
  // Nothing is read ahead of the one who downloads.
  const bytes = () => new ReadableStream<Uint8Array>({ pull }, { highWaterMark: 0 });
  return { name: file.name, contentType: format === "XLSX" ? XLSX_TYPE : "text/csv; charset=utf-8", bytes };
}
