import type { Export, ExportOptions } from "@/lib/schemas/transfers";
import { ORGANIZATION_EXPORT_NEEDS, usualDelimiter } from "@/lib/transfers";
import type { Export as Row, TransferFile } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import { requireAllLocations } from "@/server/auth/reach";
import { requirePermission, tenant, type Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { dateOf } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import type { Download } from "@/server/uploads/uploads";
import { bytesOf, createFile, seenFiles } from "./files";
import { EXPORT_JOB, presentTransfer, queueTransfer, refuseTooMany } from "./jobs";
import { XLSX_TYPE } from "./tables/write-xlsx";

export type ExportRecord = Row & { file: TransferFile };

function present(row: ExportRecord): Export {
  return { ...presentTransfer(row), type: row.type as Export["type"], format: row.format as Export["format"] };
}

const CONTENT_TYPES: Record<Export["format"], string> = {
  CSV: "text/csv; charset=utf-8",
  XLSX: XLSX_TYPE,
  JSON: "application/json",
};

export type ExportRequest = Pick<Export, "format"> & Pick<ExportOptions, "delimiter">;

function requireMayExport(scope: Scope, type: Export["type"]): void {
  if (type !== "ORGANIZATION") return;
  for (const permission of ORGANIZATION_EXPORT_NEEDS) requirePermission(scope, permission);
  requireAllLocations(scope);
}

/** Beside its options, the input holds the filters of the list. */
export async function createExport(
  scope: Scope,
  type: Export["type"],
  { format, delimiter, ...filters }: ExportRequest,
): Promise<Export> {
  requireMayExport(scope, type);
  await refuseTooMany(scope);
  const { country } = await db().organization.findUniqueOrThrow({ where: { id: scope.organizationId } });
  const name = `${type}-${dateOf(now())}.${format}`.toLowerCase();
  return transaction(async (tx) => {
    const { id: fileId } = await createFile(tx, scope, name);
    const data = { ...tenant(scope), fileId, type, format, filters, delimiter: delimiter ?? usualDelimiter(country) };
    const row = await tx.export.create({ data, include: { file: true } });
    await queueTransfer(tx, EXPORT_JOB, row);
    await audit(tx, scope, "export.created", { id: row.id, name });
    return present(row);
  });
}

async function findExport(scope: Scope, type: Export["type"], id: string): Promise<ExportRecord> {
  requireMayExport(scope, type);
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
  return { name: file.name, contentType: CONTENT_TYPES[format as Export["format"]], bytes };
}
