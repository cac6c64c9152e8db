import { getToken } from "next-auth/jwt";
import type { Audience, Method } from "@/lib/sign-in";
import { DAY, HOUR } from "@/lib/time/days";
import type { Prisma } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";
import { config } from "@/server/platform/config";
import { db, type Database } from "@/server/platform/database";
import { seal, unseal } from "@/server/platform/encryption";
import { AppError } from "@/server/platform/errors";

/** What an outside provider said of the person at this sign-in. */
export interface Claims {
  name?: string;
  /** Only a suggestion for a form: it proves nothing. */
  email?: string;
  customerTypeId?: string;
  /** The organization whose portal asked for the CPR number, and the only one that may have it. */
  cprAskedBy?: string;
  cpr?: string;
}

export interface Session {
  id: string;
  audience: Audience;
  method: Method;
  user: { id: string; name: string; email: string | null; emailUnproven: boolean; isOperator: boolean };
  /** The only organization in which it counts, where that organization's own provider began it. */
  confinedTo: string | null;
  claims: Claims;
}

/** The cookie carries these and nothing else; who they are, and what they may do, is read on each request. */
export type SessionIds = Partial<Record<Audience, string>>;

export const LONGEST_SESSION_MS: number = 14 * DAY;

/** MitID is often used on a borrowed device, and Entra's rules are applied only when signing in. */
const SHORTER_SESSIONS: Partial<Record<Method, number>> = { MITID: HOUR, AZURE_AD: 12 * HOUR };

const CLAIMS = "session claims";

export async function sessionIdsOf(headers: Headers): Promise<SessionIds> {
  const { APP_SECRET: secret, APP_URL } = config();
  const req = { headers: new Headers({ cookie: headers.get("cookie") ?? "" }) };
  const token = await getToken({ req, secret, secureCookie: APP_URL.startsWith("https:") });
  return (token?.sessions as SessionIds | undefined) ?? {};
}

export async function sessionOf(headers: Headers, audience: Audience): Promise<Session | null> {
  const id = (await sessionIdsOf(headers))[audience];
  if (!id) return null;
  const row = await db().session.findUnique({
    where: { id, audience, expiresAt: { gt: now() } },
    include: {
      identity: true,
      user: { select: { id: true, name: true, email: true, emailUnproven: true, isOperator: true } },
    },
  });
  if (!row) return null;
  const claims = (unseal(CLAIMS, row.sealedClaims) as Claims | undefined) ?? {};
  return { id, audience, method: row.method, user: row.user, confinedTo: row.identity?.organizationId ?? null, claims };
}

export function requireSession(session: Session | null): Session {
  if (!session) throw new AppError("UNAUTHORIZED", { message: "You are signed out. Sign in and try again." });
  return session;
}

/** The filter for organizations in which the session counts. */
export function reachOf({ confinedTo }: Session): { organizationId?: string } {
  return { organizationId: confinedTo ?? undefined };
}

/** The login's customer records, and those made for a guest with the address that it has proven. */
export function ownRecords(session: Session): Prisma.CustomerWhereInput {
  const { id: userId, email, emailUnproven } = session.user;
  const asGuest = email && !emailUnproven ? [{ userId: null, email, emailUnproven: false }] : [];
  return { ...reachOf(session), OR: [{ userId }, ...asGuest] };
}

/** The filter for memberships that the session opens. What Entra's rules gave needs a sign-in that they have judged. */
export function membershipsOf({ user, confinedTo }: Session): Prisma.MembershipWhereInput {
  return { userId: user.id, ...(confinedTo ? { organizationId: confinedTo } : { managedByEntra: false }) };
}

export interface NewSession {
  userId: string;
  audience: Audience;
  method: Method;
  identityId?: string;
  claims?: Claims;
}

export async function startSession(tx: Database, { claims, ...session }: NewSession): Promise<string> {
  const data = {
    ...session,
    sealedClaims: claims && seal(CLAIMS, claims),
    expiresAt: new Date(now().getTime() + (SHORTER_SESSIONS[session.method] ?? LONGEST_SESSION_MS)),
  };
  return (await tx.session.create({ data, select: { id: true } })).id;
}

export async function endSessions(ids: (string | undefined)[]): Promise<void> {
  await db().session.deleteMany({ where: { id: { in: ids.filter((id) => id !== undefined) } } });
}

export async function forgetExpiredSignIns(): Promise<void> {
  const where = { expiresAt: { lte: now() } };
  await db().session.deleteMany({ where });
  await db().mailedSecret.deleteMany({ where });
}
