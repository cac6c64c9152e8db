import { mayChangeMember, rolesGivenBy, type Role } from "@/lib/roles";
import type { Page } from "@/lib/schemas/lists";
import type { Access, ListMembersInput, Member, UpdateMemberInput } from "@/lib/schemas/members";
import { permissionsOf } from "@/server/auth/actor";
import { audit } from "@/server/auth/audit";
import { memberOf, tenant, type Scope } from "@/server/auth/scope";
import { db, type Database } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { listPage, matchingWords } from "@/server/trpc/lists";
import { checkedGrant, grantOf, lockAsMember, requireMayGive } from "./grants";

export function ownAccess(scope: Scope): Access {
  const { id, role } = memberOf(scope);
  return { id, role, ...scope.reach, permissions: permissionsOf(scope.actor) };
}

export function listMembers(scope: Scope, input: ListMembersInput): Promise<Page<Member>> {
  const select = { id: true, name: true, email: true, memberships: { where: tenant(scope) } };
  return listPage(input, {
    where: {
      memberships: { some: tenant(scope) },
      ...matchingWords(input.search, (word) => [{ name: word }, { email: word }]),
    },
    count: (query) => db().user.count(query),
    find: async (query) =>
      (await db().user.findMany({ ...query, select })).flatMap(({ memberships, ...user }) =>
        memberships.map((one): Member => ({ ...user, ...grantOf(one), managedByEntra: one.managedByEntra })),
      ),
    present: (member) => member,
  });
}

async function findMember(tx: Database, scope: Scope, userId: string) {
  const row = await tx.membership.findFirst({ where: { ...tenant(scope), userId }, include: { user: true } });
  const { role, user } = found(row, "MEMBER_NOT_FOUND");
  return { id: userId, role, name: user.name };
}

async function lockToChange(tx: Database, scope: Scope, userId: string) {
  const by = await lockAsMember(tx, scope);
  const member = await findMember(tx, scope, userId);
  if (mayChangeMember(by, member)) return { by, member };
  throw new AppError("FORBIDDEN", { message: "Only an owner can change an owner or another admin." });
}

/** For under the members' lock, before the member loses their role for another or for none. */
async function giveUpRole(tx: Database, scope: Scope, member: { id: string; role: Role }, next?: Role): Promise<void> {
  const stopsOwning = member.role === "OWNER" && next !== "OWNER";
  if (stopsOwning && (await tx.membership.count({ where: { ...tenant(scope), role: "OWNER" } })) < 2) {
    throw new AppError("LAST_OWNER");
  }
  // Or an invitation to an address of their own would be a way back.
  await tx.invitation.deleteMany({
    where: { ...tenant(scope), invitedById: member.id, role: { notIn: rolesGivenBy(next) } },
  });
}

/** From then on, Entra's rules leave the member alone. */
export function updateMember(scope: Scope, { id: userId, ...grant }: UpdateMemberInput): Promise<void> {
  return transaction(async (tx) => {
    const { by, member } = await lockToChange(tx, scope, userId);
    requireMayGive(by, grant.role);
    const columns = await checkedGrant(tx, scope, grant);
    await giveUpRole(tx, scope, member, grant.role);
    await tx.membership.updateMany({
      where: { ...tenant(scope), userId },
      data: { ...columns, managedByEntra: false },
    });
    await audit(tx, scope, "member.updated", { userId, name: member.name, previousRole: member.role, ...columns });
  });
}

async function endMembership(tx: Database, scope: Scope, member: { id: string; name: string; role: Role }) {
  const { id: userId, name, role: previousRole } = member;
  await giveUpRole(tx, scope, member);
  await tx.membership.deleteMany({ where: { ...tenant(scope), userId } });
  await audit(tx, scope, "member.removed", { userId, name, previousRole, role: null });
}

export function removeMember(scope: Scope, userId: string): Promise<void> {
  return transaction(async (tx) => endMembership(tx, scope, (await lockToChange(tx, scope, userId)).member));
}

export function leaveOrganization(scope: Scope): Promise<void> {
  return transaction(async (tx) =>
    endMembership(tx, scope, { ...memberOf(scope), ...(await lockAsMember(tx, scope)) }),
  );
}
