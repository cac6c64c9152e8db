import { LIMITS } from "@/lib/limits";
import type { Owner } from "@/lib/schemas/rule-owner";
import { tenant, type Scope } from "@/server/auth/scope";
import { requireOwn } from "@/server/catalog/references";
import { dateColumn } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { anyOf } from "@/server/trpc/lists";

export async function requireOwner(scope: Scope, owner: Owner): Promise<void> {
  await requireOwn(db(), scope, "location", "locationId", owner.locationId);
  await requireOwn(db(), scope, "service", "serviceId", owner.serviceId);
  await requireOwn(db(), scope, "resource", "resourceId", owner.resourceId);
}

type OwnerFilter = Partial<Record<keyof Owner, { in: string[] }>> & { organizationId: string };

export function ownerFilter(scope: Scope, input: Partial<Record<keyof Owner, string[]>>): OwnerFilter {
  const { locationId, serviceId, resourceId } = input;
  return {
    ...tenant(scope),
    locationId: anyOf(locationId),
    serviceId: anyOf(serviceId),
    resourceId: anyOf(resourceId),
  };
}

interface DatesFilter {
  startDate: { lte?: Date };
  OR?: { endDate: null | { gte: Date } }[];
}

/** For rules that run from a date to an optional last date. */
export function runningBetween({ dateFrom, dateTo }: { dateFrom?: string; dateTo?: string }): DatesFilter {
  return {
    startDate: { lte: dateColumn(dateTo) },
    ...(dateFrom && { OR: [{ endDate: null }, { endDate: { gte: new Date(dateFrom) } }] }),
  };
}

/** Every repeating rule is expanded on every request for its owner's times. */
export function requireRoomForRule(field: string, existing: number): void {
  if (existing < LIMITS.repeatingRulesPerOwner) return;
  throw invalid(
    field,
    `At most ${LIMITS.repeatingRulesPerOwner} repeating rules of one kind are allowed. Delete one first.`,
  );
}

/** A stored record as the input that would create it, so that a change can be checked as a whole. */
export function asInput<Item extends { id: string; createdAt: string; updatedAt: string }>(
  item: Item,
): Omit<Item, "id" | "createdAt" | "updatedAt"> {
  const { id, createdAt, updatedAt, ...input } = item;
  return input;
}
