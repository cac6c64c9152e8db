import type * as z from "zod";
import {
  createAllocationInput,
  type Allocation,
  type CreateAllocationInput,
  type UpdateAllocationInput,
} from "@/lib/schemas/allocations";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { listAllocationsInput } from "@/lib/schemas/rule-owner";
import { toMinute, toTime } from "@/lib/time/days";
import type { Allocation as Row } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { getService } from "@/server/catalog/read-services";
import { dateColumn, dateOf } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { validate } from "@/server/platform/validation";
import { anyOf, listPage } from "@/server/trpc/lists";
import { asInput, requireRuleCovered, requireRoomForRule, runningBetween, seenRules } from "./ownership";

const NOT_WEEKLY = { weekdays: [], startDate: null, endDate: null };

function present({ organizationId, startMinute, endMinute, ...row }: Row): Allocation {
  const dates =
    row.weekdays.length === 0
      ? { date: dateOf(row.startDate), ...NOT_WEEKLY }
      : { date: null, startDate: dateOf(row.startDate), endDate: row.endDate && dateOf(row.endDate) };
  return { ...row, ...recordOf(row), ...dates, startTime: toTime(startMinute), endTime: toTime(endMinute) };
}

/** A member who is tied to a resource sets its hours, but neither seats nor a class's timetable. */
async function requireMayChange(
  scope: Scope,
  rule: Pick<CreateAllocationInput, "serviceId" | "resourceId" | "bookingsPerSlot">,
): Promise<void> {
  await requireRuleCovered(scope, rule);
  if (!scope.reach.resourceId) return;
  const isTimetable = rule.serviceId && (await getService(scope, rule.serviceId)).availabilityType === "ALLOCATION";
  if (isTimetable || rule.bookingsPerSlot)
    throw new AppError("FORBIDDEN", { message: "Your role cannot change seats or a class's timetable." });
}

async function checkedColumns(scope: Scope, input: CreateAllocationInput, ownId?: string) {
  await requireMayChange(scope, input);
  const { serviceId = null, resourceId = null, date, startDate, endDate, bookingsPerSlot } = input;
  const owner = { ...tenant(scope), serviceId, resourceId };
  if (!date) {
    const where = { ...owner, id: { not: ownId }, weekdays: { isEmpty: false } };
    requireRoomForRule("weekdays", await db().allocation.count({ where }));
  }
  return {
    ...owner,
    weekdays: input.weekdays ?? [],
    startDate: new Date(date ?? startDate ?? NaN),
    endDate: dateColumn(date ?? endDate ?? null),
    startMinute: toMinute(input.startTime),
    endMinute: toMinute(input.endTime),
    bookingsPerSlot,
    externalId: input.externalId,
  };
}

export async function createAllocation(scope: Scope, input: CreateAllocationInput): Promise<Allocation> {
  return present(await db().allocation.create({ data: await checkedColumns(scope, input) }));
}

export async function getAllocation(scope: Scope, id: string): Promise<Allocation> {
  return present(
    found(
      await db().allocation.findFirst({ where: { ...seenRules(scope, "service", "resource"), id } }),
      "ALLOCATION_NOT_FOUND",
    ),
  );
}

export function listAllocations(scope: Scope, input: z.output<typeof listAllocationsInput>): Promise<Page<Allocation>> {
  const owners = { serviceId: anyOf(input.serviceId), resourceId: anyOf(input.resourceId) };
  return listPage(input, {
    where: { ...seenRules(scope, "service", "resource"), ...owners, ...runningBetween(input) },
    count: (query) => db().allocation.count(query),
    find: (query) => db().allocation.findMany(query),
    present,
  });
}

/** A date makes the allocation single, and weekdays make it weekly. */
export async function updateAllocation(scope: Scope, { id, ...changes }: UpdateAllocationInput): Promise<Allocation> {
  const current = asInput(await getAllocation(scope, id));
  await requireMayChange(scope, current);
  const dropped = { ...(changes.date && NOT_WEEKLY), ...(changes.weekdays?.length && { date: null }) };
  const input = validate(createAllocationInput, { ...current, ...dropped, ...changes });
  await db().allocation.updateMany({ where: { ...tenant(scope), id }, data: await checkedColumns(scope, input, id) });
  return getAllocation(scope, id);
}

export async function deleteAllocation(scope: Scope, id: string): Promise<void> {
  await requireMayChange(scope, await getAllocation(scope, id));
  await db().allocation.deleteMany({ where: { ...tenant(scope), id } });
}
