import { METHODS_FOR, type Gateway, type Method } from "@/lib/sign-in";
import { reachOf, type Session } from "@/server/auth/session";
import { db } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { lock, transaction } from "@/server/platform/transaction";
import { gatewayOf, installationConnections, ownConnections } from "./connections";

/**
 * Whether the session may add or remove a way in that belongs to this organization, or with null to none. A way in must
 * never reach further than the session that made it: not beyond one organization, nor from a portal into a dashboard.
 */
export async function mayChangeSignIn(session: Session, organizationId: string | null): Promise<boolean> {
  const { confinedTo, audience, user } = session;
  if (confinedTo && confinedTo !== organizationId) return false;
  if (audience === "STAFF") return true;
  return !user.isOperator && (await db().membership.count({ where: { userId: user.id } })) === 0;
}

export async function requireMayChangeSignIn(session: Session, organizationId: string | null): Promise<void> {
  if (await mayChangeSignIn(session, organizationId)) return;
  throw new AppError("FORBIDDEN", { message: "That cannot be done from the way you are signed in now." });
}

/** A login, as the person behind the session may see it. */
export interface Login {
  name: string;
  email: string | null;
  method: Method;
  password: "SET" | "NOT_SET" | "OUT_OF_REACH";
  identities: { id: string; method: Method; label: string; organizationName: string | null }[];
  linkable: Gateway[];
}

async function linkableBy(session: Session): Promise<Gateway[]> {
  const mine = { some: { userId: session.user.id } };
  const organization = session.audience === "STAFF" ? { memberships: mine } : { customers: mine };
  const gateways = [];
  for (const one of [...(await ownConnections({ organization })), ...installationConnections()]) {
    const fits = METHODS_FOR[session.audience].includes(one.method);
    if (fits && (await mayChangeSignIn(session, one.organization?.id ?? null))) gateways.push(gatewayOf(one));
  }
  return gateways;
}

export async function describeLogin(session: Session): Promise<Login> {
  const { name, email, passwordHash, ...user } = await db().user.findUniqueOrThrow({
    where: { id: session.user.id },
    include: {
      identities: { where: reachOf(session), include: { organization: true }, orderBy: { createdAt: "asc" } },
    },
  });
  const identities = user.identities.map(({ id, method, label, organization }) => {
    return { id, method, label, organizationName: organization?.name ?? null };
  });
  const isLinked = (gateway: Gateway) =>
    identities.some(
      ({ method, organizationName }) => method === gateway.method && organizationName === gateway.organizationName,
    );
  const passwordState = passwordHash ? "SET" : "NOT_SET";
  return {
    ...{ name, email, identities, method: session.method },
    password: email && !session.confinedTo ? passwordState : "OUT_OF_REACH",
    linkable: (await linkableBy(session)).filter((gateway) => !isLinked(gateway)),
  };
}

export async function renameLogin(session: Session, name: string): Promise<void> {
  await requireMayChangeSignIn(session, null);
  await db().user.update({ where: { id: session.user.id }, data: { name } });
}

/** The sessions that it began end with it. */
export async function unlinkIdentity(session: Session, id: string): Promise<void> {
  const { id: userId, email } = session.user;
  const identity = found(
    await db().identity.findUnique({ where: { id, userId, ...reachOf(session) } }),
    "IDENTITY_NOT_FOUND",
  );
  await requireMayChangeSignIn(session, identity.organizationId);
  await transaction(async (tx) => {
    await lock(tx, [`identities of ${userId}`]);
    if (!email && (await tx.identity.count({ where: { userId } })) < 2) throw new AppError("LAST_WAY_IN");
    await tx.identity.deleteMany({ where: { id } });
  });
}

export async function signOutEverywhere(session: Session): Promise<void> {
  await db().session.deleteMany({
    where: { userId: session.user.id, identity: session.confinedTo ? reachOf(session) : undefined },
  });
}
