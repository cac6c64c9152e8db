import { chainsUp, waysUp } from "@/lib/group-tree";
import { LIMITS } from "@/lib/limits";
import type {
  CompetenceGroup,
  CreateCompetenceGroupInput,
  ListGroupsInput,
  UpdateCompetenceGroupInput,
} from "@/lib/schemas/groups";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { Prisma } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { deriveQualifications, deriveServiceGroupMembers } from "@/server/catalog/competences";
import { requireLabels, withLabel } from "@/server/catalog/labels";
import { requireOwn } from "@/server/catalog/references";
import { changingShared, requireBelow } from "@/server/catalog/shared-records";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { found, invalid } from "@/server/platform/errors";
import { listPage, matchingWords } from "@/server/trpc/lists";

const NAME_TAKEN = "Another competence group already has this name.";

const include = { members: { orderBy: { resourceId: "asc" } } } satisfies Prisma.CompetenceGroupInclude;

function present({
  members,
  organizationId,
  ...row
}: Prisma.CompetenceGroupGetPayload<{ include: typeof include }>): CompetenceGroup {
  return { ...row, ...recordOf(row), resourceIds: members.map(({ resourceId }) => resourceId) };
}

export async function getCompetenceGroup(scope: Scope, id: string): Promise<CompetenceGroup> {
  return present(
    found(
      await db().competenceGroup.findUnique({ where: { ...tenant(scope), id }, include }),
      "COMPETENCE_GROUP_NOT_FOUND",
    ),
  );
}

export function listCompetenceGroups(scope: Scope, input: ListGroupsInput): Promise<Page<CompetenceGroup>> {
  return listPage(input, {
    where: { ...tenant(scope), ...withLabel(input.labelId), ...matchingWords(input.search, (name) => [{ name }]) },
    count: (query) => db().competenceGroup.count(query),
    find: (query) => db().competenceGroup.findMany({ ...query, include }),
    present,
  });
}

const chainText = (groups: { name: string }[]) => groups.map(({ name }) => name).join(" → ");

/** Judges the groups as they are once this one is saved. */
async function checkNesting(tx: Database, scope: Scope, id: string): Promise<void> {
  const groups = await tx.competenceGroup.findMany({ where: tenant(scope) });
  const byId = new Map(groups.map((group) => [group.id, group]));
  const saved = found(byId.get(id), "COMPETENCE_GROUP_NOT_FOUND");
  const circle = [...waysUp(byId, saved).values()].find((way) => way.at(-1)?.parentIds.includes(id));
  if (circle) throw invalid("parentIds", `Would make a circle: ${chainText([...circle, saved])}.`);
  const tooDeep = [...chainsUp(groups).values()].find((chain) => chain.length > LIMITS.groups.depth);
  if (tooDeep) throw invalid("parentIds", `Groups can be at most ${LIMITS.groups.depth} deep: ${chainText(tooDeep)}.`);
}

async function checkReferences(
  tx: Database,
  scope: Scope,
  input: Partial<CreateCompetenceGroupInput>,
  current?: CompetenceGroup,
) {
  await requireOwn(tx, scope, "resource", "resourceIds", input.resourceIds);
  await requireOwn(tx, scope, "service", "serviceIds", input.serviceIds);
  await requireOwn(tx, scope, "customerType", "customerTypeIds", input.customerTypeIds);
  await requireOwn(tx, scope, "competenceGroup", "parentIds", input.parentIds);
  await requireLabels(tx, scope, input.labelIds, current?.labelIds);
}

/** Makes a change to groups, and then works out anew what follows from it. */
export function regrouping<Result>(scope: Scope, change: (tx: Database) => Promise<Result>): Promise<Result> {
  return changingShared(scope, async (tx) => {
    const granted = async () =>
      (await tx.competenceGroup.findMany({ where: tenant(scope), select: { serviceIds: true } })).flatMap(
        ({ serviceIds }) => serviceIds,
      );
    const before = await granted();
    const result = await change(tx);
    await deriveQualifications(tx, scope, [...before, ...(await granted())]);
    await deriveServiceGroupMembers(tx, scope);
    return result;
  });
}

async function setMembers(
  tx: Database,
  scope: Scope,
  groupId: string,
  resourceIds: string[] | undefined,
): Promise<void> {
  if (!resourceIds) return;
  await tx.competenceGroupMember.deleteMany({ where: { groupId, resourceId: { notIn: resourceIds } } });
  const data = resourceIds.map((resourceId) => ({ ...tenant(scope), groupId, resourceId, joinedAt: now() }));
  await tx.competenceGroupMember.createMany({ data, skipDuplicates: true });
}

export function createCompetenceGroup(scope: Scope, input: CreateCompetenceGroupInput): Promise<CompetenceGroup> {
  const { resourceIds, ...columns } = input;
  return regrouping(scope, async (tx) => {
    requireBelow(LIMITS.groups.count, await tx.competenceGroup.count({ where: tenant(scope) }), "competence groups");
    await checkReferences(tx, scope, input);
    const { id } = await refuseDuplicate(
      "name",
      NAME_TAKEN,
      tx.competenceGroup.create({ data: { ...tenant(scope), ...columns } }),
    );
    await checkNesting(tx, scope, id);
    await setMembers(tx, scope, id, resourceIds);
    return getCompetenceGroup(scope, id);
  });
}

export function updateCompetenceGroup(
  scope: Scope,
  { id, ...input }: UpdateCompetenceGroupInput,
): Promise<CompetenceGroup> {
  const { resourceIds, ...columns } = input;
  return regrouping(scope, async (tx) => {
    const current = await getCompetenceGroup(scope, id);
    await checkReferences(tx, scope, input, current);
    await refuseDuplicate(
      "name",
      NAME_TAKEN,
      tx.competenceGroup.update({ where: { id }, data: { name: current.name, ...columns } }),
    );
    await checkNesting(tx, scope, id);
    await setMembers(tx, scope, id, resourceIds);
    return getCompetenceGroup(scope, id);
  });
}

/** Its subgroups stay, without its competences. */
export function deleteCompetenceGroup(scope: Scope, id: string): Promise<void> {
  return regrouping(scope, async (tx) => {
    await getCompetenceGroup(scope, id);
    const others = (ids: string[]) => ids.filter((one) => one !== id);
    for (const child of await tx.competenceGroup.findMany({ where: { ...tenant(scope), parentIds: { has: id } } })) {
      await tx.competenceGroup.update({ where: { id: child.id }, data: { parentIds: others(child.parentIds) } });
    }
    for (const team of await tx.serviceGroup.findMany({
      where: { ...tenant(scope), competenceGroupIds: { has: id } },
    })) {
      await tx.serviceGroup.update({
        where: { id: team.id },
        data: { competenceGroupIds: others(team.competenceGroupIds) },
      });
    }
    await tx.competenceGroup.delete({ where: { id } });
  });
}
