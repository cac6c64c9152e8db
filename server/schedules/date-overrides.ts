import type * as z from "zod";
import type { TimeWindow } from "@/lib/schemas/hours";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { listDateOverridesInput } from "@/lib/schemas/rule-owner";
import type { CreateDateOverrideInput, DateOverride, UpdateDateOverrideInput } from "@/lib/schemas/special-dates";
import type { DateOverride as Row } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { dateColumn, dateOf, stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { found } from "@/server/platform/errors";
import { listPage } from "@/server/trpc/lists";
import { ownerFilter, requireRuleCovered } from "./ownership";

const DATE_TAKEN = "This date already has other hours. Change those instead.";

function present(row: Row): DateOverride {
  return { ...row, ...recordOf(row), date: dateOf(row.date), hours: stored<TimeWindow[]>(row.hours) };
}

export async function createDateOverride(scope: Scope, input: CreateDateOverrideInput): Promise<DateOverride> {
  await requireRuleCovered(scope, input);
  const data = { ...tenant(scope), ...input, date: new Date(input.date) };
  return present(await refuseDuplicate("date", DATE_TAKEN, db().dateOverride.create({ data })));
}

export async function getDateOverride(scope: Scope, id: string): Promise<DateOverride> {
  const row = await db().dateOverride.findFirst({ where: { ...ownerFilter(scope), id } });
  return present(found(row, "DATE_OVERRIDE_NOT_FOUND"));
}

export function listDateOverrides(
  scope: Scope,
  input: z.output<typeof listDateOverridesInput>,
): Promise<Page<DateOverride>> {
  return listPage(input, {
    where: { ...ownerFilter(scope, input), date: { gte: dateColumn(input.dateFrom), lte: dateColumn(input.dateTo) } },
    count: (query) => db().dateOverride.count(query),
    find: (query) => db().dateOverride.findMany(query),
    present,
  });
}

export async function updateDateOverride(
  scope: Scope,
  { id, date, hours }: UpdateDateOverrideInput,
): Promise<DateOverride> {
  await requireRuleCovered(scope, await getDateOverride(scope, id));
  const update = db().dateOverride.updateMany({
    where: { ...tenant(scope), id },
    data: { date: dateColumn(date), hours },
  });
  await refuseDuplicate("date", DATE_TAKEN, update);
  return getDateOverride(scope, id);
}

export async function deleteDateOverride(scope: Scope, id: string): Promise<void> {
  await requireRuleCovered(scope, await getDateOverride(scope, id));
  await db().dateOverride.deleteMany({ where: { ...tenant(scope), id } });
}
