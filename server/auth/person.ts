import type { Method } from "@/lib/sign-in";
import type { Portal } from "@/prisma/generated/client";
import { db } from "@/server/platform/database";
import type { Session } from "./session";

/** A signed-in customer, as one organization may know them. */
export interface Person {
  userId: string;
  method: Method;
  name: string;
  /** MitID vouched for the name, so it cannot be changed. */
  nameIsVerified: boolean;
  /** An address that we have reached them at. */
  provenEmail: string | null;
  suggestedEmail: string | null;
  cpr?: string;
  customerTypeId?: string;
}

/** An entry is an address, or `@` and a domain. Without any, all who can sign in are partners. */
export function isListedPartner({ user: { email, emailUnproven } }: Session, listed: string[]): boolean {
  if (listed.length === 0) return true;
  return (
    email !== null && !emailUnproven && [email, email.slice(email.indexOf("@"))].some((one) => listed.includes(one))
  );
}

async function satisfies(session: Session, portal: Portal): Promise<boolean> {
  const { organizationId, requiredMethod, asksCpr, forPartners, partnerEmails } = portal;
  if (forPartners && !isListedPartner(session, partnerEmails)) return false;
  if (session.confinedTo && session.confinedTo !== organizationId) return false;
  if (!requiredMethod) return true;
  if (session.method !== requiredMethod) return false;
  if (asksCpr && session.claims.cprAskedBy !== organizationId) return false;
  // Where the organization has a provider of its own, the installation's does not stand in for it.
  return (
    Boolean(session.confinedTo) ||
    (await db().signInProvider.count({ where: { organizationId, method: requiredMethod } })) === 0
  );
}

/** Null unless the session is of the very kind that the portal requires. */
export async function personOn(portal: Portal, session: Session | null): Promise<Person | null> {
  if (!session || !(await satisfies(session, portal))) return null;
  const { method, user, claims } = session;
  return {
    userId: user.id,
    method,
    name: claims.name ?? user.name,
    nameIsVerified: method === "MITID" && Boolean(claims.name),
    provenEmail: user.emailUnproven ? null : user.email,
    suggestedEmail: user.email ?? claims.email ?? null,
    cpr: portal.asksCpr ? claims.cpr : undefined,
    customerTypeId: claims.customerTypeId,
  };
}
