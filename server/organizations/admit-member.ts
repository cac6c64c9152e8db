import type { Prisma } from "@/prisma/generated/client";
import { refuseSuspended } from "@/server/auth/scope";
import type { Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { recordEvent } from "@/server/platform/events";
import { lockMembers } from "./grants";

/**
 * The one way into an organization, whether by an invitation or by an Entra rule. A member keeps the role that a person
 * gave them; one that a rule gave yields to an invitation.
 */
export async function admitMember(tx: Database, membership: Prisma.MembershipCreateManyInput): Promise<void> {
  const { organizationId, userId, role, managedByEntra = false } = membership;
  await lockMembers(tx, organizationId);
  if (!managedByEntra) await tx.membership.deleteMany({ where: { organizationId, userId, managedByEntra: true } });
  if (await tx.membership.count({ where: { organizationId, userId } })) return;
  const { maxMembers, suspendedAt } = await tx.organization.findUniqueOrThrow({ where: { id: organizationId } });
  refuseSuspended({ suspendedAt });
  if (maxMembers !== null && (await tx.membership.count({ where: { organizationId } })) >= maxMembers) {
    throw new AppError("MEMBER_QUOTA_REACHED");
  }
  const { name } = (await tx.membership.create({ data: membership, select: { user: true } })).user;
  const actor = { type: "MEMBER", id: userId, name };
  await recordEvent(tx, { organizationId, type: "member.added", actor, data: { userId, name, role, managedByEntra } });
}
