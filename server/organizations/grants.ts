import { rolesGivenBy, type Role } from "@/lib/roles";
import type { Grant } from "@/lib/schemas/members";
import type { Membership } from "@/prisma/generated/client";
import { memberOf, tenant, type Scope } from "@/server/auth/scope";
import type { Database } from "@/server/platform/database";
import { AppError, found, notFound } from "@/server/platform/errors";
import { lock } from "@/server/platform/transaction";

export type GrantColumns = Pick<Membership, "role" | "locationIds" | "resourceId">;

export function grantOf({ role, locationIds, resourceId }: GrantColumns): Grant {
  return { role, resourceId, locationIds: locationIds.length > 0 ? locationIds : null };
}

/** Changes to an organization's members and invitations run one at a time, so that what they count stays true. */
export function lockMembers(tx: Database, organizationId: string): Promise<void> {
  return lock(tx, [`members ${organizationId}`]);
}

/** Takes that lock, and gives the caller's role as it is now: another request may have changed it meanwhile. */
export async function lockAsMember(tx: Database, scope: Scope): Promise<{ id: string; role: Role }> {
  const { id } = memberOf(scope);
  await lockMembers(tx, scope.organizationId);
  const own = await tx.membership.findFirst({ where: { ...tenant(scope), userId: id } });
  return { id, role: found(own, "ORGANIZATION_NOT_FOUND").role };
}

export function requireMayGive(by: { role: Role }, role: Role): void {
  if (!rolesGivenBy(by.role).includes(role))
    throw new AppError("FORBIDDEN", { message: "Only an owner can give that role." });
}

export async function checkedGrant(
  tx: Database,
  scope: Scope,
  { role, resourceId, ...grant }: Grant,
): Promise<GrantColumns> {
  const locationIds = grant.locationIds?.toSorted() ?? [];
  if ((await tx.location.count({ where: { ...tenant(scope), id: { in: locationIds } } })) < locationIds.length) {
    throw notFound("LOCATION_NOT_FOUND", "locationIds");
  }
  if (resourceId && (await tx.resource.count({ where: { ...tenant(scope), id: resourceId } })) === 0) {
    throw notFound("RESOURCE_NOT_FOUND", "resourceId");
  }
  return { role, locationIds, resourceId };
}
