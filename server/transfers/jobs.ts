import { LIMITS } from "@/lib/limits";
import { recordOf } from "@/lib/schemas/outputs";
import type { Transfer, TransferFailure } from "@/lib/schemas/transfers";
import type { Export, Import, TransferFile, TransferStatus } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { stored } from "@/server/platform/columns";
import { db, type Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { log } from "@/server/platform/log";
import { enqueue } from "@/server/platform/queue";
import { Refusal } from "./refusal";

export const IMPORT_JOB = "run-import";
export const EXPORT_JOB = "run-export";

export const UNFINISHED: { status: { in: TransferStatus[] } } = { status: { in: ["QUEUED", "RUNNING"] } };

/** Someone is watching, so a fault is reported within minutes rather than retried for days. */
const ATTEMPTS = 5;

export type ImportRecord = Import & { file: TransferFile };

export interface Attempt {
  number: number;
  /** Says that the server is stopping. */
  signal?: AbortSignal;
}

export async function refuseTooMany(scope: Scope): Promise<void> {
  const where = { ...tenant(scope), ...UNFINISHED };
  if ((await db().import.count({ where })) + (await db().export.count({ where })) < LIMITS.transfersWaiting) return;
  const message = `${LIMITS.transfersWaiting} imports and exports are waiting already. Try again when they are done.`;
  throw new AppError("RATE_LIMIT_EXCEEDED", { message, retryAfterSeconds: 30 });
}

/** An organization runs one of each kind at a time, and waits for no other organization's. */
export function queueTransfer(
  tx: Database,
  job: string,
  { id, organizationId }: Pick<Import, "id" | "organizationId">,
): Promise<void> {
  return enqueue(tx, job, { id }, { lane: organizationId });
}

/** Throws again what is worth another attempt. */
export function failureOf(error: unknown, { number, signal }: Attempt): TransferFailure {
  if (error instanceof Refusal) return { code: error.code, message: error.message };
  if (number < ATTEMPTS || signal?.aborted) throw error;
  log().error({ err: error }, "An import or export failed");
  return { code: "INTERNAL_ERROR", message: "Something went wrong on our side. It is safe to try again." };
}

export function presentTransfer(row: (Import | Export) & { file: TransferFile }): Transfer {
  return {
    ...recordOf(row),
    status: row.status,
    fileName: row.file.name,
    progress: { done: row.done, total: row.total },
    error: stored<TransferFailure | null>(row.error),
    expiresAt: row.file.expiresAt.toISOString(),
  };
}
