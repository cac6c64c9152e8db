import { LIMITS } from "@/lib/limits";
import type { ImportCounts, ImportWarning, RowProblem } from "@/lib/schemas/transfers";
import type { Prisma } from "@/prisma/generated/client";
import { stored } from "@/server/platform/columns";
import { db, type Database } from "@/server/platform/database";
import { lock, transaction } from "@/server/platform/transaction";
import { UNFINISHED, type ImportRecord } from "./jobs";
import type { Verdict } from "./outcome";
import { withWarnings } from "./warnings";

/** A batch locks each address, number and resource in it, and a booking for one of them waits until it is written. */
export const BATCH_ROWS = 250;

const NONE: ImportCounts = { created: 0, updated: 0, unchanged: 0, failed: 0 };

export async function noteImport({ id }: ImportRecord, data: Prisma.ImportUpdateManyMutationInput): Promise<void> {
  await db().import.updateMany({ where: { id, ...UNFINISHED }, data });
}

/** Where a job that is run again goes on. A dry run that keeps its drafts in memory has lost them, and starts over. */
export async function resumeAt(run: ImportRecord): Promise<number> {
  if (!run.dryRun) return run.done;
  await noteImport(run, { ...NONE, done: 0, lists: {}, problems: [], warnings: [] });
  return 0;
}

/** The rows and the count of them commit together, so that each is imported once however often the job runs. */
export function importBatch(
  run: ImportRecord,
  done: number,
  decide: (tx: Database) => Promise<Verdict[]>,
  timeout?: number,
): Promise<void> {
  return transaction(async (tx) => {
    await lock(tx, [`import ${run.id}`]);
    const select = { created: true, updated: true, unchanged: true, failed: true, lists: true };
    const before = await tx.import.findUnique({ where: { id: run.id, done, ...UNFINISHED }, select });
    if (!before) throw new Error("Another worker has taken over this import, or it has expired.");
    // A plan kept from when the tables were nearly empty would read all of them for every row.
    await tx.$executeRaw`SET LOCAL plan_cache_mode = force_custom_plan`;

    const verdicts = await decide(tx);
    const counts = { ...before, lists: stored<Record<string, ImportCounts>>(before.lists) };
    for (const { list, outcome } of verdicts) {
      if (outcome === "skipped") continue;
      const count = Array.isArray(outcome) ? "failed" : outcome;
      counts[count]++;
      if (list) (counts.lists[list] ??= { ...NONE })[count]++;
    }

    const data: Prisma.ImportUpdateManyMutationInput = { ...counts, done: done + verdicts.length };
    if (counts.failed > before.failed && before.failed < LIMITS.importProblems) {
      const earlier = await tx.import.findUniqueOrThrow({ where: { id: run.id }, select: { problems: true } });
      const problems = verdicts.flatMap(({ outcome, warnings, ...place }) =>
        Array.isArray(outcome) ? outcome.map((fault) => ({ ...place, ...fault })) : [],
      );
      data.problems = [...stored<RowProblem[]>(earlier.problems), ...problems].slice(0, LIMITS.importProblems);
    }
    if (verdicts.some(({ warnings }) => warnings?.length)) {
      const earlier = await tx.import.findUniqueOrThrow({ where: { id: run.id }, select: { warnings: true } });
      data.warnings = withWarnings(stored<ImportWarning[]>(earlier.warnings), verdicts);
    }
    await tx.import.updateMany({ where: { id: run.id }, data });
  }, timeout);
}
