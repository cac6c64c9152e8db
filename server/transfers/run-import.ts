import type { Import, TransferFailure } from "@/lib/schemas/transfers";
import type { ActorStamp } from "@/server/auth/actor";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { recordEvent } from "@/server/platform/events";
import { transaction } from "@/server/platform/transaction";
import { importBookings } from "./bookings/import-bookings";
import { importCustomers } from "./customers/import-customers";
import { emptyFile, FILE_GONE } from "./files";
import { failureOf, UNFINISHED, type Attempt, type ImportRecord } from "./jobs";
import { importOrganization } from "./organization/import-organization";
import { noteImport } from "./progress";
import { unreadable } from "./refusal";

const IMPORTERS: Record<Import["type"], (run: ImportRecord, signal?: AbortSignal) => Promise<void>> = {
  CUSTOMERS: importCustomers,
  BOOKINGS: importBookings,
  ORGANIZATION: importOrganization,
};

async function importFile(run: ImportRecord, signal?: AbortSignal): Promise<void> {
  if (run.file.size === 0) throw unreadable(FILE_GONE);
  await IMPORTERS[run.type as Import["type"]](run, signal);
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
  await noteImport(run, { status: "RUNNING" });
  const failure = await importFile(run, attempt.signal).then(
    () => undefined,
    (error: unknown) => failureOf(error, attempt),
  );
  await finish(run, failure);
}
