import type { AcceptInvitationInput } from "@/lib/schemas/organizations";
import { checkPassword, hashPassword } from "@/server/auth/passwords";
import type { Session } from "@/server/auth/session";
import { now } from "@/server/platform/clock";
import { db, type Database } from "@/server/platform/database";
import { AppError, found, invalid } from "@/server/platform/errors";
import { canSendMail } from "@/server/platform/mail";
import { hashToken } from "@/server/platform/secrets";
import { lock, transaction } from "@/server/platform/transaction";
import { admitMember } from "./admit-member";
import { lockMembers } from "./grants";

export interface OpenInvitation {
  organizationId: string;
  organizationName: string;
  email: string;
  hasLogin: boolean;
  hasPassword: boolean;
}

export async function openInvitation(token: string): Promise<OpenInvitation | null> {
  const invitation = await db().invitation.findUnique({
    where: { tokenHash: hashToken(token), expiresAt: { gt: now() } },
    include: { organization: { select: { name: true } } },
  });
  if (!invitation) return null;
  const { organizationId, organization, email } = invitation;
  const user = await db().user.findUnique({ where: { email } });
  return {
    organizationId,
    organizationName: organization.name,
    email,
    hasLogin: user !== null,
    hasPassword: Boolean(user?.passwordHash),
  };
}

/** Whether the login would gain nothing by it. A role that an Entra rule gave yields to an invitation. */
export async function isMemberAlready(
  organizationId: string,
  userId: string,
  database: Database = db(),
): Promise<boolean> {
  return (await database.membership.count({ where: { organizationId, userId, managedByEntra: false } })) > 0;
}

/** Uses the invitation up, and makes the login a member. A member who opens a colleague's leaves it valid. */
export async function redeemInvitation(tx: Database, token: string, userId: string): Promise<{ slug: string }> {
  const where = { tokenHash: hashToken(token), expiresAt: { gt: now() } };
  const invitation = await tx.invitation.findUnique({ where, include: { organization: { select: { slug: true } } } });
  const { organizationId, email, role, locationIds, resourceId, organization } = found(invitation, "LINK_NOT_FOUND");
  await lockMembers(tx, organizationId);
  const isInvitee = (await tx.user.count({ where: { id: userId, email } })) > 0;
  if (!isInvitee && (await isMemberAlready(organizationId, userId, tx))) return organization;
  if ((await tx.invitation.deleteMany({ where })).count === 0) throw new AppError("LINK_NOT_FOUND");
  // A login that began on a portal may have no name, and colleagues need one.
  await tx.user.updateMany({ where: { id: userId, name: "" }, data: { name: email } });
  await admitMember(tx, { organizationId, userId, role, locationIds, resourceId });
  return organization;
}

/** An invitation never sets the password of a login that exists: whoever made it could otherwise take that login. */
export async function acceptInvitation(
  { token, name, password }: AcceptInvitationInput,
  clientAddress: string,
): Promise<{ slug: string }> {
  const { email, hasLogin } = found(await openInvitation(token), "LINK_NOT_FOUND");
  if (hasLogin) {
    const userId = await checkPassword(email, password, clientAddress);
    if (!userId) throw invalid("password", "That is not your password.");
    return transaction((tx) => redeemInvitation(tx, token, userId));
  }
  if (!name) throw invalid("name", "Required.");
  const data = { email, emailUnproven: !canSendMail(), name, passwordHash: await hashPassword(password) };
  return transaction(async (tx) => {
    await lock(tx, [`new login ${email}`]);
    found(await tx.invitation.findUnique({ where: { tokenHash: hashToken(token) } }), "LINK_NOT_FOUND");
    if ((await tx.user.count({ where: { email } })) > 0)
      throw invalid("password", "This address has just got a login. Give its password.");
    return redeemInvitation(tx, token, (await tx.user.create({ data })).id);
  });
}

/** For someone who is signed in already, under whatever address. */
export async function acceptInvitationAs(session: Session, token: string): Promise<{ slug: string }> {
  const { organizationId } = found(await openInvitation(token), "LINK_NOT_FOUND");
  if (session.confinedTo && session.confinedTo !== organizationId) {
    throw new AppError("FORBIDDEN", {
      message: "You are signed in through another organization. Sign in another way.",
    });
  }
  return transaction((tx) => redeemInvitation(tx, token, session.user.id));
}
