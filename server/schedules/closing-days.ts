import type * as z from "zod";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { listClosingDaysInput } from "@/lib/schemas/rule-owner";
import {
  createClosingDayInput,
  type ClosingDay,
  type CreateClosingDayInput,
  type UpdateClosingDayInput,
} from "@/lib/schemas/special-dates";
import type { Prisma, ClosingDay as Row } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { dateColumn, dateOf } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { validate } from "@/server/platform/validation";
import { listPage } from "@/server/trpc/lists";
import { asInput, requireRuleCovered, seenRules } from "./ownership";

export function presentClosingDay({ organizationId, ...row }: Row): ClosingDay {
  return { ...row, ...recordOf(row), startDate: dateOf(row.startDate), endDate: dateOf(row.endDate) };
}

function columnsOf(input: CreateClosingDayInput) {
  return { ...input, startDate: new Date(input.startDate), endDate: new Date(input.endDate ?? input.startDate) };
}

export async function createClosingDay(scope: Scope, input: CreateClosingDayInput): Promise<ClosingDay> {
  await requireRuleCovered(scope, input);
  return presentClosingDay(await db().closingDay.create({ data: { ...tenant(scope), ...columnsOf(input) } }));
}

export async function getClosingDay(scope: Scope, id: string): Promise<ClosingDay> {
  const row = await db().closingDay.findFirst({ where: { ...seenRules(scope, "location"), id } });
  return presentClosingDay(found(row, "CLOSING_DAY_NOT_FOUND"));
}

export function listClosingDays(scope: Scope, input: z.output<typeof listClosingDaysInput>): Promise<Page<ClosingDay>> {
  const where: Prisma.ClosingDayWhereInput = {
    ...seenRules(scope, "location"),
    OR: input.locationId && [{ locationId: null }, { locationId: { in: input.locationId } }],
    endDate: { gte: dateColumn(input.dateFrom) },
    startDate: { lte: dateColumn(input.dateTo) },
  };
  return listPage(input, {
    where,
    count: (query) => db().closingDay.count(query),
    find: (query) => db().closingDay.findMany(query),
    present: presentClosingDay,
  });
}

export async function updateClosingDay(scope: Scope, { id, ...changes }: UpdateClosingDayInput): Promise<ClosingDay> {
  const current = asInput(await getClosingDay(scope, id));
  await requireRuleCovered(scope, current);
  // A single day stays single when its date is changed.
  const endDate = current.endDate === current.startDate ? null : current.endDate;
  const input = validate(createClosingDayInput, { ...current, endDate, ...changes });
  await db().closingDay.updateMany({ where: { ...tenant(scope), id }, data: columnsOf(input) });
  return getClosingDay(scope, id);
}

export async function deleteClosingDay(scope: Scope, id: string): Promise<void> {
  await requireRuleCovered(scope, await getClosingDay(scope, id));
  await db().closingDay.deleteMany({ where: { ...tenant(scope), id } });
}
