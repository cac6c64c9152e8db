import { isDeepStrictEqual } from "node:util";
import { waysUp } from "@/lib/group-tree";
import { type Competence, hasAll } from "@/lib/routing";
import { Prisma } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { jsonColumn } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";

// Who is qualified for what, and who is in which service group, follows from nested groups and skills. It is worked out
// in the transaction that changes one of those, so that a search reads plain rows however deep the groups go.

/** After all whom a service names itself. */
const DERIVED_POSITION = 1_000_000;

/** For each competence group, its own members and those of all its subgroups. */
async function loadGroups(tx: Database, scope: Scope) {
  const groups = await tx.competenceGroup.findMany({
    where: tenant(scope),
    include: { members: { select: { resourceId: true } } },
    orderBy: { id: "asc" },
  });
  const byId = new Map(groups.map((group) => [group.id, { ...group, memberIds: new Set<string>() }]));
  for (const group of byId.values()) {
    for (const id of waysUp(byId, group).keys())
      for (const { resourceId } of group.members) byId.get(id)?.memberIds.add(resourceId);
  }
  return byId;
}

/** Needs the catalog's lock. */
export async function deriveQualifications(tx: Database, scope: Scope, serviceIds: string[]): Promise<void> {
  const groups = [...(await loadGroups(tx, scope)).values()];
  for (const serviceId of new Set(serviceIds)) {
    const grants = new Map<string, Competence[]>();
    for (const { id: groupId, customerTypeIds, memberIds } of groups.filter((one) =>
      one.serviceIds.includes(serviceId),
    )) {
      for (const id of memberIds) grants.set(id, [...(grants.get(id) ?? []), { groupId, customerTypeIds }]);
    }
    const owner = { ...tenant(scope), serviceId };
    await tx.serviceResource.deleteMany({ where: { ...owner, grants: { not: Prisma.DbNull } } });
    await tx.serviceResource.createMany({
      data: [...grants].map(([resourceId, own]) => ({
        ...owner,
        resourceId,
        role: "PROVIDER" as const,
        position: DERIVED_POSITION,
        grants: jsonColumn(own),
      })),
      // Whom the service names itself is qualified for every customer.
      skipDuplicates: true,
    });
  }
}

/** Needs the catalog's lock. Someone who stays a member keeps the date that they joined. */
export async function deriveServiceGroupMembers(tx: Database, scope: Scope): Promise<void> {
  const serviceGroups = await tx.serviceGroup.findMany({ where: tenant(scope), include: { members: true } });
  if (serviceGroups.length === 0) return;
  const groups = await loadGroups(tx, scope);
  const resources = await tx.resource.findMany({ where: tenant(scope), select: { id: true, skills: true } });
  for (const { id: groupId, members, skills, competenceGroupIds } of serviceGroups) {
    const before = new Map(members.map((member) => [member.resourceId, member]));
    const everyone = resources.map(({ id: resourceId, skills: held }) => ({
      ...{ ...tenant(scope), groupId, resourceId },
      joinedAt: before.get(resourceId)?.joinedAt ?? now(),
      isDirect: before.get(resourceId)?.isDirect ?? false,
      competenceGroupIds: competenceGroupIds.filter((id) => groups.get(id)?.memberIds.has(resourceId)),
      bySkills: skills.length > 0 && hasAll(held, skills),
    }));
    const after = everyone.filter((one) => one.isDirect || one.bySkills || one.competenceGroupIds.length > 0);
    if (after.length === members.length && after.every((one) => isDeepStrictEqual(one, before.get(one.resourceId))))
      continue;
    await tx.serviceGroupMember.deleteMany({ where: { groupId } });
    await tx.serviceGroupMember.createMany({ data: after });
  }
}
