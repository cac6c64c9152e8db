import type * as z from "zod";
import {
  createRecurringBlockInput,
  takesWeekdays,
  type CreateRecurringBlockInput,
  type RecurringBlock,
  type UpdateRecurringBlockInput,
} from "@/lib/schemas/blocks";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { listRecurringBlocksInput } from "@/lib/schemas/rule-owner";
import { toMinute, toTime } from "@/lib/time/days";
import type { RecurringBlock as Row } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { dateColumn, dateOf } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { validate } from "@/server/platform/validation";
import { listPage } from "@/server/trpc/lists";
import { asInput, ownerFilter, requireRuleCovered, requireRoomForRule, runningBetween } from "./ownership";

function present({ organizationId, startMinute, endMinute, ...row }: Row): RecurringBlock {
  return {
    ...row,
    ...recordOf(row),
    startDate: dateOf(row.startDate),
    endDate: row.endDate && dateOf(row.endDate),
    startTime: toTime(startMinute),
    endTime: toTime(endMinute),
  };
}

function columnsOf({ startTime, endTime, ...input }: CreateRecurringBlockInput) {
  return {
    ...input,
    weekdays: input.weekdays ?? [],
    startDate: new Date(input.startDate),
    endDate: dateColumn(input.endDate),
    startMinute: toMinute(startTime),
    endMinute: toMinute(endTime),
  };
}

export async function createRecurringBlock(scope: Scope, input: CreateRecurringBlockInput): Promise<RecurringBlock> {
  await requireRuleCovered(scope, input);
  const { locationId = null, serviceId = null, resourceId = null } = input;
  const where = { ...tenant(scope), locationId, serviceId, resourceId };
  requireRoomForRule("name", await db().recurringBlock.count({ where }));
  return present(await db().recurringBlock.create({ data: { ...tenant(scope), ...columnsOf(input) } }));
}

export async function getRecurringBlock(scope: Scope, id: string): Promise<RecurringBlock> {
  const row = await db().recurringBlock.findFirst({ where: { ...ownerFilter(scope), id } });
  return present(found(row, "RECURRING_BLOCK_NOT_FOUND"));
}

export function listRecurringBlocks(
  scope: Scope,
  input: z.output<typeof listRecurringBlocksInput>,
): Promise<Page<RecurringBlock>> {
  return listPage(input, {
    where: { ...ownerFilter(scope, input), ...runningBetween(input) },
    count: (query) => db().recurringBlock.count(query),
    find: (query) => db().recurringBlock.findMany(query),
    present,
  });
}

export async function updateRecurringBlock(
  scope: Scope,
  { id, ...changes }: UpdateRecurringBlockInput,
): Promise<RecurringBlock> {
  const current = asInput(await getRecurringBlock(scope, id));
  await requireRuleCovered(scope, current);
  const frequency = changes.frequency ?? current.frequency;
  // A new frequency drops what only the old one used.
  const weekdays = takesWeekdays({ frequency }) ? current.weekdays : [];
  const monthDay = frequency === "MONTHLY" ? current.monthDay : null;
  const input = validate(createRecurringBlockInput, { ...current, weekdays, monthDay, ...changes });
  await db().recurringBlock.updateMany({ where: { ...tenant(scope), id }, data: columnsOf(input) });
  return getRecurringBlock(scope, id);
}

export async function deleteRecurringBlock(scope: Scope, id: string): Promise<void> {
  await requireRuleCovered(scope, await getRecurringBlock(scope, id));
  await db().recurringBlock.deleteMany({ where: { ...tenant(scope), id } });
}
