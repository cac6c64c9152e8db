import { LIMITS } from "@/lib/limits";
import { METHOD_NAMES } from "@/lib/sign-in";
import type { Identity } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import { systemScope } from "@/server/auth/scope";
import { startSession } from "@/server/auth/session";
import { openInvitation, redeemInvitation } from "@/server/organizations/accept-invitation";
import { admitMember } from "@/server/organizations/admit-member";
import { now } from "@/server/platform/clock";
import { db, type Database } from "@/server/platform/database";
import { canSendMail } from "@/server/platform/mail";
import { lock, transaction } from "@/server/platform/transaction";
import type { Attempt } from "./attempt";
import type { Connection } from "./connections";
import type { Vouched } from "./providers/dialect";
import { SignInRefused } from "./refusal";

/** An identity is found by its provider and subject alone, never by an email address. */
function keyOf({ method, organization }: Connection, { subject }: Vouched) {
  return { method, subject, organizationId: organization?.id ?? null };
}

async function lockIdentity(tx: Database, connection: Connection, vouched: Vouched): Promise<Identity | null> {
  const where = keyOf(connection, vouched);
  await lock(tx, [`identity ${Object.values(where).join(" ")}`]);
  return tx.identity.findFirst({ where });
}

function addIdentity(tx: Database, userId: string, connection: Connection, vouched: Vouched): Promise<Identity> {
  const label = vouched.email ?? vouched.name ?? METHOD_NAMES[connection.method];
  return tx.identity.create({ data: { userId, label, ...keyOf(connection, vouched) } });
}

/** Gives, changes or ends a membership that Entra's rules are in charge of. One that a person gave is left alone. */
async function followRules(tx: Database, organizationId: string, userId: string, vouched: Vouched): Promise<void> {
  const { role, name = "" } = vouched;
  const where = { organizationId_userId: { organizationId, userId } };
  const current = await tx.membership.findUnique({ where });
  if (!current) return role && admitMember(tx, { organizationId, userId, role, managedByEntra: true });
  if (!current.managedByEntra || current.role === role) return;
  await (role ? tx.membership.update({ where, data: { role } }) : tx.membership.delete({ where }));
  const change = { userId, name, previousRole: current.role, role: role ?? null };
  await audit(tx, systemScope(organizationId), role ? "member.updated" : "member.removed", change);
}

/** The invited address becomes the login's only where no organization controls the provider behind it. */
async function emailForNewLogin({ organization }: Connection, { invitationToken }: Attempt): Promise<string | null> {
  const invitation = invitationToken && !organization ? await openInvitation(invitationToken) : null;
  return invitation && !invitation.hasLogin ? invitation.email : null;
}

/** Gives the new session's id. */
export async function admit(connection: Connection, attempt: Attempt, vouched: Vouched): Promise<string> {
  const { method, organization } = connection;
  const { audience, invitationToken, cprAskedBy } = attempt;
  const { subject, role, admitted = true, ...claims } = vouched;
  const isStaff = audience === "STAFF";
  const email = await emailForNewLogin(connection, attempt);

  // A refusal is returned rather than thrown, so that a membership which the rules ended stays ended.
  const sessionId = await transaction(async (tx) => {
    let identity = await lockIdentity(tx, connection, vouched);
    if (!identity) {
      if (!admitted || (isStaff && !role && !invitationToken)) return undefined;
      const user = await tx.user.create({
        data: {
          name: claims.name?.slice(0, LIMITS.nameLength) ?? "",
          email,
          emailUnproven: email !== null && !canSendMail(),
        },
      });
      identity = await addIdentity(tx, user.id, connection, vouched);
    }
    const { userId } = identity;
    if (isStaff && admitted && invitationToken) await redeemInvitation(tx, invitationToken, userId);
    if (isStaff && organization) {
      await followRules(tx, organization.id, userId, vouched);
      if ((await tx.membership.count({ where: { organizationId: organization.id, userId } })) === 0) return undefined;
    }
    return admitted
      ? startSession(tx, { userId, audience, method, identityId: identity.id, claims: { ...claims, cprAskedBy } })
      : undefined;
  });
  if (!sessionId) throw new SignInRefused(organization ? "NOT_ADMITTED" : "NO_LOGIN");
  return sessionId;
}

/** Lets the identity open the login of the session that asked for it. */
export async function link(connection: Connection, { sessionId }: Attempt, vouched: Vouched): Promise<void> {
  const session = sessionId
    ? await db().session.findUnique({ where: { id: sessionId, expiresAt: { gt: now() } } })
    : null;
  if (!session) throw new SignInRefused("EXPIRED");
  if (vouched.admitted === false) throw new SignInRefused("NOT_ADMITTED");
  await transaction(async (tx) => {
    const identity =
      (await lockIdentity(tx, connection, vouched)) ?? (await addIdentity(tx, session.userId, connection, vouched));
    if (identity.userId !== session.userId) throw new SignInRefused("ALREADY_LINKED");
  });
}
