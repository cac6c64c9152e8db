import { LIMITS } from "@/lib/limits";
import type {
  CreateServiceGroupInput,
  ListGroupsInput,
  ServiceGroup,
  UpdateServiceGroupInput,
} from "@/lib/schemas/groups";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { Prisma } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { deriveServiceGroupMembers } from "@/server/catalog/competences";
import { requireLabels, withLabel } from "@/server/catalog/labels";
import { requireOwn } from "@/server/catalog/references";
import { changingShared, requireBelow } from "@/server/catalog/shared-records";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { found } from "@/server/platform/errors";
import { listPage, matchingWords } from "@/server/trpc/lists";

const NAME_TAKEN = "Another service group already has this name.";

const include = {
  members: { orderBy: { resourceId: "asc" } },
  _count: { select: { members: { where: { resource: { archivedAt: null } } } } },
} satisfies Prisma.ServiceGroupInclude;

function present(row: Prisma.ServiceGroupGetPayload<{ include: typeof include }>): ServiceGroup {
  const {
    _count,
    members,
    organizationId,
    customerLocationIds,
    customerTypeIds,
    serviceIds,
    meetingTypes,
    meetingLocationIds,
    ...own
  } = row;
  return {
    ...own,
    ...recordOf(row),
    resourceIds: members.filter(({ isDirect }) => isDirect).map(({ resourceId }) => resourceId),
    memberCount: _count.members,
    trigger: { locationIds: customerLocationIds, customerTypeIds, serviceIds },
    serviceLevel: { meetingTypes, locationIds: meetingLocationIds },
  };
}

export async function getServiceGroup(scope: Scope, id: string): Promise<ServiceGroup> {
  return present(
    found(await db().serviceGroup.findUnique({ where: { ...tenant(scope), id }, include }), "SERVICE_GROUP_NOT_FOUND"),
  );
}

export function listServiceGroups(scope: Scope, input: ListGroupsInput): Promise<Page<ServiceGroup>> {
  return listPage(input, {
    where: { ...tenant(scope), ...withLabel(input.labelId), ...matchingWords(input.search, (name) => [{ name }]) },
    count: (query) => db().serviceGroup.count(query),
    find: (query) => db().serviceGroup.findMany({ ...query, include }),
    present,
  });
}

async function columnsOf<Input extends Partial<CreateServiceGroupInput>>(
  tx: Database,
  scope: Scope,
  input: Input,
  current?: ServiceGroup,
) {
  const { resourceIds, trigger, serviceLevel, ...plain } = input;
  await requireOwn(tx, scope, "resource", "resourceIds", resourceIds);
  await requireOwn(tx, scope, "competenceGroup", "competenceGroupIds", input.competenceGroupIds);
  await requireOwn(tx, scope, "location", "trigger.locationIds", trigger?.locationIds);
  await requireOwn(tx, scope, "customerType", "trigger.customerTypeIds", trigger?.customerTypeIds);
  await requireOwn(tx, scope, "service", "trigger.serviceIds", trigger?.serviceIds);
  await requireOwn(tx, scope, "location", "serviceLevel.locationIds", serviceLevel?.locationIds);
  await requireLabels(tx, scope, input.labelIds, current?.labelIds);
  return {
    ...plain,
    ...(trigger && {
      customerLocationIds: trigger.locationIds ?? [],
      customerTypeIds: trigger.customerTypeIds ?? [],
      serviceIds: trigger.serviceIds ?? [],
    }),
    ...(serviceLevel && {
      meetingTypes: serviceLevel.meetingTypes ?? [],
      meetingLocationIds: serviceLevel.locationIds ?? [],
    }),
  };
}

/** Someone who is no longer assigned may still be a member in another way. */
export async function assign(
  tx: Database,
  scope: Scope,
  groupId: string,
  resourceIds: string[],
  isDirect: boolean,
): Promise<void> {
  const data = resourceIds.map((resourceId) => ({ ...tenant(scope), groupId, resourceId, joinedAt: now() }));
  if (isDirect) await tx.serviceGroupMember.createMany({ data, skipDuplicates: true });
  await tx.serviceGroupMember.updateMany({ where: { groupId, resourceId: { in: resourceIds } }, data: { isDirect } });
}

export function createServiceGroup(scope: Scope, input: CreateServiceGroupInput): Promise<ServiceGroup> {
  return changingShared(scope, async (tx) => {
    requireBelow(LIMITS.groups.count, await tx.serviceGroup.count({ where: tenant(scope) }), "service groups");
    const data = { ...tenant(scope), ...(await columnsOf(tx, scope, input)) };
    const { id } = await refuseDuplicate("name", NAME_TAKEN, tx.serviceGroup.create({ data }));
    await assign(tx, scope, id, input.resourceIds ?? [], true);
    await deriveServiceGroupMembers(tx, scope);
    return getServiceGroup(scope, id);
  });
}

export function updateServiceGroup(scope: Scope, { id, ...input }: UpdateServiceGroupInput): Promise<ServiceGroup> {
  return changingShared(scope, async (tx) => {
    const current = await getServiceGroup(scope, id);
    const data = { name: current.name, ...(await columnsOf(tx, scope, input, current)) };
    await refuseDuplicate("name", NAME_TAKEN, tx.serviceGroup.update({ where: { id }, data }));
    await assign(tx, scope, id, current.resourceIds, false);
    await assign(tx, scope, id, input.resourceIds ?? current.resourceIds, true);
    await deriveServiceGroupMembers(tx, scope);
    return getServiceGroup(scope, id);
  });
}

export function deleteServiceGroup(scope: Scope, id: string): Promise<void> {
  return changingShared(scope, async (tx) => {
    await tx.serviceGroup.deleteMany({ where: { ...tenant(scope), id } });
  });
}
