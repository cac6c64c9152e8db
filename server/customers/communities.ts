import { LIMITS } from "@/lib/limits";
import type {
  Community,
  CommunityMemberInput,
  CreateCommunityInput,
  ListCommunitiesInput,
  UpdateCommunityInput,
} from "@/lib/schemas/communities";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import { namesOf } from "@/lib/words";
import type { Prisma } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import { isLimited, requireAllLocations, seenCustomers, seenServices } from "@/server/auth/reach";
import { tenant, type Scope } from "@/server/auth/scope";
import { db, type Database } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { AppError, found, invalid } from "@/server/platform/errors";
import { lock, transaction } from "@/server/platform/transaction";
import { listPage, matchingWords } from "@/server/trpc/lists";
import { touchCustomer } from "./customer-record";

const NAME_TAKEN = "Another community already has this name.";

const includeFor = (scope: Scope) =>
  ({
    services: { where: { service: seenServices(scope) }, orderBy: { serviceId: "asc" } },
    _count: { select: { members: { where: isLimited(scope) ? { customer: seenCustomers(scope) } : {} } } },
  }) satisfies Prisma.CommunityInclude;

function present(row: Prisma.CommunityGetPayload<{ include: ReturnType<typeof includeFor> }>): Community {
  const { name, description, services, _count } = row;
  const serviceIds = services.map((link) => link.serviceId);
  return { ...recordOf(row), externalId: row.externalId, name, description, memberCount: _count.members, serviceIds };
}

export async function getCommunity(scope: Scope, id: string, database: Database = db()): Promise<Community> {
  const row = await database.community.findUnique({ where: { ...tenant(scope), id }, include: includeFor(scope) });
  return present(found(row, "COMMUNITY_NOT_FOUND"));
}

export function listCommunities(scope: Scope, input: ListCommunitiesInput): Promise<Page<Community>> {
  return listPage(input, {
    where: { ...tenant(scope), ...matchingWords(input.search, (name) => [{ name }]) },
    count: (query) => db().community.count(query),
    find: (query) => db().community.findMany({ ...query, include: includeFor(scope) }),
    present,
  });
}

export function createCommunity(scope: Scope, input: CreateCommunityInput): Promise<Community> {
  requireAllLocations(scope);
  return transaction(async (tx) => {
    await lock(tx, [`communities of ${scope.organizationId}`]);
    if ((await tx.community.count({ where: tenant(scope) })) >= LIMITS.communities) {
      throw invalid("name", `An organization can have at most ${LIMITS.communities} communities.`);
    }
    const create = tx.community.create({ data: { ...tenant(scope), ...input }, include: includeFor(scope) });
    return present(await refuseDuplicate("name", NAME_TAKEN, create));
  });
}

export async function updateCommunity(scope: Scope, { id, ...data }: UpdateCommunityInput): Promise<Community> {
  requireAllLocations(scope);
  await refuseDuplicate("name", NAME_TAKEN, db().community.updateMany({ where: { ...tenant(scope), id }, data }));
  return getCommunity(scope, id);
}

/** Refused while a service names it, which would otherwise be open to everyone without anyone having said so. */
export function deleteCommunity(scope: Scope, id: string): Promise<void> {
  requireAllLocations(scope);
  return transaction(async (tx) => {
    const services = await tx.service.findMany({
      where: { ...tenant(scope), communities: { some: { communityId: id } } },
      select: { name: true },
    });
    if (services.length > 0) {
      throw new AppError("COMMUNITY_IN_USE", { message: `Take this community off ${namesOf(services)} first.` });
    }
    await tx.community.deleteMany({ where: { ...tenant(scope), id } });
  });
}

/** Adding a member again, or removing one who is none, is no error. */
export function setMembership(
  scope: Scope,
  { id: communityId, customerId }: CommunityMemberInput,
  isMember: boolean,
): Promise<Community> {
  return transaction(async (tx) => {
    await getCommunity(scope, communityId, tx);
    await touchCustomer(tx, scope, customerId, "customerId");
    const link = { ...tenant(scope), communityId, customerId };
    const { count } = await (isMember
      ? tx.communityMember.createMany({ data: link, skipDuplicates: true })
      : tx.communityMember.deleteMany({ where: link }));
    if (count > 0) await audit(tx, scope, "customer.updated", { id: customerId, fields: ["communities"] });
    return getCommunity(scope, communityId, tx);
  });
}
