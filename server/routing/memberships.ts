import type { ServiceGroupMember } from "@/prisma/generated/client";
import type { ChangeGroupsInput, GroupMembership, PersonsGroups } from "@/lib/schemas/groups";
import { audit } from "@/server/auth/audit";
import { seenResources } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { requireOwn } from "@/server/catalog/references";
import { getResource } from "@/server/catalog/resources";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { regrouping } from "./competence-groups";
import { assign, getServiceGroup } from "./service-groups";

const named = { select: { id: true, name: true } } as const;

function membershipOf(
  of: { id: string; name: string },
  member: Pick<ServiceGroupMember, "joinedAt"> & Partial<ServiceGroupMember>,
): GroupMembership {
  const { joinedAt, isDirect = true, competenceGroupIds = [], bySkills } = member;
  const sources = [
    isDirect && "DIRECT",
    competenceGroupIds.length > 0 && "COMPETENCE_GROUP",
    bySkills && "SKILLS",
  ] as const;
  return {
    ...of,
    joinedAt: joinedAt.toISOString(),
    sources: sources.flatMap((source) => source || []),
    competenceGroupIds,
  };
}

export async function membersOfServiceGroup(scope: Scope, groupId: string): Promise<GroupMembership[]> {
  await getServiceGroup(scope, groupId);
  const members = await db().serviceGroupMember.findMany({
    where: { groupId, resource: { ...seenResources(scope), archivedAt: null } },
    include: { resource: named },
    orderBy: { resource: { name: "asc" } },
  });
  return members.map((member) => membershipOf(member.resource, member));
}

export async function groupsOf(scope: Scope, id: string): Promise<PersonsGroups> {
  const joined = { include: { group: named }, orderBy: { group: { name: "asc" } } } as const;
  const row = await db().resource.findUnique({
    where: { ...seenResources(scope), id },
    include: { competenceGroups: joined, serviceGroups: joined },
  });
  const { competenceGroups, serviceGroups } = found(row, "RESOURCE_NOT_FOUND");
  return {
    competenceGroups: competenceGroups.map((member) => membershipOf(member.group, member)),
    serviceGroups: serviceGroups.map((member) => membershipOf(member.group, member)),
  };
}

/** All of the groups or none. Joining again, or leaving one that they are not in, is no error. */
export async function changeGroups(scope: Scope, input: ChangeGroupsInput, joins: boolean): Promise<PersonsGroups> {
  const { id: resourceId, competenceGroupIds = [], serviceGroupIds = [] } = input;
  await regrouping(scope, async (tx) => {
    const { name } = await getResource(scope, resourceId, tx);
    await requireOwn(tx, scope, "competenceGroup", "competenceGroupIds", competenceGroupIds);
    await requireOwn(tx, scope, "serviceGroup", "serviceGroupIds", serviceGroupIds);
    const data = competenceGroupIds.map((groupId) => ({ ...tenant(scope), groupId, resourceId, joinedAt: now() }));
    await (joins
      ? tx.competenceGroupMember.createMany({ data, skipDuplicates: true })
      : tx.competenceGroupMember.deleteMany({ where: { resourceId, groupId: { in: competenceGroupIds } } }));
    for (const groupId of serviceGroupIds) await assign(tx, scope, groupId, [resourceId], joins);
    const touched = (ids: string[]) => ({ where: { id: { in: ids } }, data: { updatedAt: now() } });
    await tx.competenceGroup.updateMany(touched(competenceGroupIds));
    await tx.serviceGroup.updateMany(touched(serviceGroupIds));
    await audit(tx, scope, "resource.updated", { id: resourceId, name, fields: ["groups"] });
  });
  return groupsOf(scope, resourceId);
}
