import { LIMITS } from "@/lib/limits";
import type { AcceptInvitationInput } from "@/lib/schemas/organizations";
import { DAY } from "@/lib/time/days";
import { checkPassword, hashPassword } from "@/server/auth/passwords";
import { tenant, type Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { db, type Database } from "@/server/platform/database";
import { AppError, found, invalid } from "@/server/platform/errors";
import { hashToken, randomToken } from "@/server/platform/secrets";
import { transaction } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";

export interface OpenInvitation {
  organizationName: string;
  email: string;
  hasLogin: boolean;
}

export async function inviteOwner(tx: Database, scope: Scope, email: string): Promise<string> {
  const token = randomToken();
  const expiresAt = new Date(now().getTime() + LIMITS.invitationDays * DAY);
  await tx.invitation.create({
    data: { ...tenant(scope), email, role: "OWNER", tokenHash: hashToken(token), expiresAt },
  });
  return absoluteUrl(`/invite/${token}`);
}

async function findInvitation(token: string) {
  const invitation = await db().invitation.findUnique({
    where: { tokenHash: hashToken(token), expiresAt: { gt: now() } },
    include: { organization: { select: { name: true, slug: true } } },
  });
  return invitation && { ...invitation, hasLogin: (await db().user.count({ where: { email: invitation.email } })) > 0 };
}

export async function openInvitation(token: string): Promise<OpenInvitation | null> {
  const invitation = await findInvitation(token);
  if (!invitation) return null;
  return { organizationName: invitation.organization.name, email: invitation.email, hasLogin: invitation.hasLogin };
}

/** An invitation never sets the password of a login that exists: whoever made it could otherwise take that login. */
export async function acceptInvitation(
  { token, name, password }: AcceptInvitationInput,
  clientAddress: string,
): Promise<{ slug: string }> {
  const { id, email, role, organizationId, organization, hasLogin } = found(
    await findInvitation(token),
    "LINK_NOT_FOUND",
  );
  let user;
  if (hasLogin) {
    if (!(await checkPassword(email, password, clientAddress))) throw invalid("password", "That is not your password.");
    user = { connect: { email } };
  } else {
    if (!name) throw invalid("name", "Required.");
    user = { create: { email, name, passwordHash: await hashPassword(password) } };
  }
  await transaction(async (tx) => {
    if ((await tx.invitation.deleteMany({ where: { id } })).count === 0) throw new AppError("LINK_NOT_FOUND");
    await tx.membership.create({ data: { role, user, organization: { connect: { id: organizationId } } } });
  });
  return { slug: organization.slug };
}
