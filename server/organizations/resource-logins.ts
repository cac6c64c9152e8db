import type { Role } from "@/lib/roles";
import { permissionsOf } from "@/server/auth/actor";
import { seenResources } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";

export interface ResourceLogin {
  /** The member's, or the invitation's. */
  id: string;
  name: string;
  role: Role;
  isInvitation: boolean;
  /** By the Resource role. Otherwise it has the same address. */
  isTied: boolean;
}

/** The members and invitations that stand for a member of staff. Only who manages members learns their addresses. */
export async function loginsOfResource(scope: Scope, id: string): Promise<ResourceLogin[]> {
  const resource = await db().resource.findUnique({ where: { ...seenResources(scope), id } });
  const { name, email } = found(resource, "RESOURCE_NOT_FOUND");
  const manages = permissionsOf(scope.actor).includes("members:manage");
  const sameAddress = manages && email ? [{ email }] : [];
  const members = await db().membership.findMany({
    where: { ...tenant(scope), OR: [{ resourceId: id }, ...sameAddress.map((user) => ({ user }))] },
    include: { user: true },
  });
  const invitations = await db().invitation.findMany({
    where: { ...tenant(scope), OR: [{ resourceId: id }, ...sameAddress] },
  });
  return [
    ...members.map((one) => ({ ...one, id: one.userId, email: one.user.email, isInvitation: false })),
    ...invitations.map((one) => ({ ...one, isInvitation: true })),
  ].map((one) => ({
    id: one.id,
    name: (manages && one.email) || name,
    role: one.role,
    isInvitation: one.isInvitation,
    isTied: one.resourceId === id,
  }));
}
