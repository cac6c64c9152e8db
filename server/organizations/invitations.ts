import { LIMITS } from "@/lib/limits";
import { ROLE_WORDS } from "@/lib/roles";
import type { Invitation, InviteInput, SentInvitation } from "@/lib/schemas/members";
import { DAY } from "@/lib/time/days";
import { audit } from "@/server/auth/audit";
import { tenant, type Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { db, type Database } from "@/server/platform/database";
import { AppError, found, invalid } from "@/server/platform/errors";
import { canSendMail } from "@/server/platform/mail";
import { countAttempt } from "@/server/platform/rate-limits";
import { hashToken, randomToken } from "@/server/platform/secrets";
import { queueSystemMail } from "@/server/platform/system-mail";
import { transaction } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";
import { checkedGrant, grantOf, lockAsMember, requireMayGive, type GrantColumns } from "./grants";

type Invited = GrantColumns & { email: string };

/** Gives the link. Any earlier one for the address stops working. */
async function issue(tx: Database, scope: Scope, { email, role, locationIds, resourceId }: Invited): Promise<string> {
  const token = randomToken();
  const expiresAt = new Date(now().getTime() + LIMITS.invitationDays * DAY);
  const invitedById = scope.actor.type === "MEMBER" ? scope.actor.id : null;
  const data = { role, locationIds, resourceId, invitedById, tokenHash: hashToken(token), expiresAt };
  const where = { ...tenant(scope), email };
  const { count } = await tx.invitation.updateMany({ where, data });
  if (count === 0) await tx.invitation.create({ data: { ...where, ...data } });
  await audit(tx, scope, count === 0 ? "invitation.created" : "invitation.resent", { name: email, role });
  return absoluteUrl(`/invite/${token}`);
}

export function inviteOwner(tx: Database, scope: Scope, email: string): Promise<string> {
  return issue(tx, scope, { email, role: "OWNER", locationIds: [], resourceId: null });
}

export async function mailInvitation(
  tx: Database,
  scope: Scope,
  { email, role }: Pick<Invited, "email" | "role">,
  url: string,
): Promise<SentInvitation> {
  const { name } = await tx.organization.findUniqueOrThrow({ where: { id: scope.organizationId } });
  const opening = "name" in scope.actor && scope.actor.name ? `${scope.actor.name} has invited you` : "You are invited";
  await queueSystemMail(tx, {
    to: email,
    sender: name,
    subject: `Join ${name}`,
    heading: `Join ${name}`,
    paragraphs: [`${opening} to its dashboard. The link works once, for ${LIMITS.invitationDays} days.`],
    facts: [["Role", ROLE_WORDS[role].label]],
    action: { label: "Accept the invitation", url },
  });
  return { email, url: canSendMail() ? null : url };
}

/** Open invitations count, so that nobody is invited to a seat that will be gone. `admitMember` has the last word. */
async function requireSeat(tx: Database, scope: Scope, email: string): Promise<void> {
  const { maxMembers } = await tx.organization.findUniqueOrThrow({ where: { id: scope.organizationId } });
  if (maxMembers === null) return;
  const members = await tx.membership.count({ where: tenant(scope) });
  const invited = await tx.invitation.count({
    where: { ...tenant(scope), email: { not: email }, expiresAt: { gt: now() } },
  });
  if (members + invited < maxMembers) return;
  throw new AppError("MEMBER_QUOTA_REACHED", {
    message: `Members and open invitations already fill the quota of ${maxMembers}.`,
  });
}

async function send(tx: Database, scope: Scope, invited: Invited): Promise<SentInvitation> {
  await requireSeat(tx, scope, invited.email);
  return mailInvitation(tx, scope, invited, await issue(tx, scope, invited));
}

async function requireNewAddress(tx: Database, scope: Scope, email: string): Promise<void> {
  const taken = (message: string) => new AppError("ALREADY_EXISTS", { details: [{ field: "email", message }] });
  if (await tx.membership.count({ where: { ...tenant(scope), user: { email } } })) throw taken("Is a member already.");
  if (await tx.invitation.count({ where: { ...tenant(scope), email } })) {
    throw taken("Is invited already. Resend that invitation, or revoke it first.");
  }
  if ((await tx.invitation.count({ where: tenant(scope) })) >= LIMITS.pendingInvitations) {
    throw invalid("email", `At most ${LIMITS.pendingInvitations} invitations can wait at once. Revoke one first.`);
  }
}

export async function inviteMember(scope: Scope, { email, ...grant }: InviteInput): Promise<SentInvitation> {
  await countAttempt("invitation", scope.organizationId);
  return transaction(async (tx) => {
    requireMayGive(await lockAsMember(tx, scope), grant.role);
    const columns = await checkedGrant(tx, scope, grant);
    await requireNewAddress(tx, scope, email);
    return send(tx, scope, { email, ...columns });
  });
}

async function lockInvitation(tx: Database, scope: Scope, id: string): Promise<Invited> {
  const by = await lockAsMember(tx, scope);
  const invitation = found(await tx.invitation.findUnique({ where: { ...tenant(scope), id } }), "INVITATION_NOT_FOUND");
  requireMayGive(by, invitation.role);
  return invitation;
}

export async function resendInvitation(scope: Scope, id: string): Promise<SentInvitation> {
  await countAttempt("invitation", scope.organizationId);
  return transaction(async (tx) => send(tx, scope, await lockInvitation(tx, scope, id)));
}

export function revokeInvitation(scope: Scope, id: string): Promise<void> {
  return transaction(async (tx) => {
    const { email, role } = await lockInvitation(tx, scope, id);
    await tx.invitation.deleteMany({ where: { id } });
    await audit(tx, scope, "invitation.revoked", { name: email, role });
  });
}

/** Those that have expired too, so that they can be sent again. */
export async function listInvitations(scope: Scope): Promise<Invitation[]> {
  const rows = await db().invitation.findMany({ where: tenant(scope), orderBy: { email: "asc" } });
  return rows.map((row) => ({ id: row.id, email: row.email, expiresAt: row.expiresAt.toISOString(), ...grantOf(row) }));
}
