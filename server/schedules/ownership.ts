import { LIMITS } from "@/lib/limits";
import { covers } from "@/lib/roles";
import type { Owner } from "@/lib/schemas/rule-owner";
import type { Prisma } from "@/prisma/generated/client";
import { isLimited, outOfReach, seenLocations, seenResources, seenServices, type Seen } from "@/server/auth/reach";
import { tenant, type Scope } from "@/server/auth/scope";
import { getService } from "@/server/catalog/read-services";
import { requireOwn } from "@/server/catalog/references";
import { getResource } from "@/server/catalog/resources";
import { dateColumn } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { anyOf } from "@/server/trpc/lists";

export async function requireOwner(scope: Scope, owner: Owner): Promise<void> {
  await requireOwn(db(), scope, "location", "locationId", owner.locationId);
  await requireOwn(db(), scope, "service", "serviceId", owner.serviceId);
  await requireOwn(db(), scope, "resource", "resourceId", owner.resourceId);
}

/** A rule is a member's to write when one of its owners is theirs alone. One without an owner is every location's. */
export async function requireRuleCovered(scope: Scope, owner: Owner): Promise<void> {
  await requireOwner(scope, owner);
  if (!isLimited(scope)) return;
  const { locationId, serviceId, resourceId } = owner;
  const records = [
    locationId && { id: locationId },
    serviceId && (await getService(scope, serviceId)),
    resourceId && (await getResource(scope, resourceId)),
  ];
  if (!records.some((record) => record && covers(scope.reach, record))) throw outOfReach(scope);
}

/** Fits the table of any rule that has these kinds of owner. */
type SeenRules<Kind extends keyof OwnerWheres> = Seen<{
  OR: (Partial<Record<`${Kind}Id`, null>> & Partial<Pick<OwnerWheres, Kind>>)[];
}>;

interface OwnerWheres {
  location: Prisma.LocationWhereInput;
  service: Prisma.ServiceWhereInput;
  resource: Prisma.ResourceWhereInput;
}

const SEEN = { location: seenLocations, service: seenServices, resource: seenResources };

/** The rules whose every owner is within reach. */
export function seenRules<Kind extends keyof OwnerWheres>(scope: Scope, ...kinds: Kind[]): SeenRules<Kind> {
  const each = kinds.map((kind) => ({ OR: [{ [`${kind}Id`]: null }, { [kind]: SEEN[kind](scope) }] }));
  return { ...tenant(scope), AND: isLimited(scope) ? each : [] } as SeenRules<Kind>;
}

type OwnerFilter = Partial<Record<keyof Owner, { in: string[] }>> & SeenRules<keyof OwnerWheres>;

/** For the rules that a location, a service or a resource can have. */
export function ownerFilter(scope: Scope, input: Partial<Record<keyof Owner, string[]>> = {}): OwnerFilter {
  const { locationId, serviceId, resourceId } = input;
  return {
    ...seenRules(scope, "location", "service", "resource"),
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
