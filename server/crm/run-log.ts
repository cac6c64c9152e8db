import type { ListRunsInput, Run } from "@/lib/schemas/crm";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { Prisma } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { anyOf, listPage, matchingWords } from "@/server/trpc/lists";
import { queueRun } from "./runs";

const include = { pattern: { select: { name: true } }, booking: { select: { reference: true } } } as const;

function present({ pattern, booking, ...row }: Prisma.CrmRunGetPayload<{ include: typeof include }>): Run {
  const names = { patternName: pattern.name, bookingReference: booking?.reference ?? null };
  return {
    ...row,
    ...recordOf(row),
    ...names,
    retryAt: row.retryAt?.toISOString() ?? null,
    ids: stored<Run["ids"]>(row.ids),
  };
}

export function listRuns(scope: Scope, input: ListRunsInput): Promise<Page<Run>> {
  const matching = matchingWords<Prisma.CrmRunWhereInput>(input.search, (word) => [
    { booking: { reference: word } },
    { pattern: { name: word } },
  ]);
  return listPage(input, {
    where: { ...tenant(scope), ...matching, status: anyOf(input.status), bookingId: anyOf(input.bookingId) },
    count: (query) => db().crmRun.count(query),
    find: (query) => db().crmRun.findMany({ ...query, include }),
    present,
  });
}

export async function getRun(scope: Scope, id: string): Promise<Run> {
  return present(found(await db().crmRun.findFirst({ where: { ...tenant(scope), id }, include }), "CRM_RUN_NOT_FOUND"));
}

/** It goes on from where it stopped. */
export async function retryRun(scope: Scope, id: string): Promise<Run> {
  const { status, attempts, bookingId } = await getRun(scope, id);
  if (status === "SUCCEEDED" || (attempts === 0 && !bookingId))
    throw new AppError("INVALID_TRANSITION", { message: "The run has not failed." });
  const where = { ...(bookingId ? { bookingId } : { id }), status: { not: "SUCCEEDED" } } as const;
  await db().crmRun.updateMany({ where, data: { status: "PENDING", retryAt: null } });
  await queueRun({ ...tenant(scope), id });
  return getRun(scope, id);
}
