import type { Answer } from "@/lib/custom-fields";
import { type Audience, type Gateway, type Method, METHODS_FOR } from "@/lib/sign-in";
import { fullName } from "@/lib/words";
import { type Person, personOn } from "@/server/auth/person";
import type { Session } from "@/server/auth/session";
import { ownAnswersTo } from "@/server/fields/answers";
import { askedOfCustomers } from "@/server/fields/definitions";
import { db } from "@/server/platform/database";
import { canSendMail } from "@/server/platform/mail";
import { connectionsAt, gatewayOf } from "./connections";

/** The ways in that a page can show. */
export interface SignInOffer {
  emailedCode: boolean;
  gateways: Gateway[];
}

export async function signInOffer(
  audience: Audience,
  organization?: { id: string } | { slug: string },
): Promise<SignInOffer> {
  const connections = (await connectionsAt(organization)).filter(({ method }) =>
    METHODS_FOR[audience].includes(method),
  );
  return { emailedCode: canSendMail(), gateways: connections.map(gatewayOf) };
}

export interface Visitor extends Pick<Person, "userId" | "method" | "name" | "nameIsVerified"> {
  email: string | null;
  emailIsProven: boolean;
  phone: string | null;
  /** To the customer fields, as far as they are kept already. */
  answers: Answer[];
}

/** Who is on a portal, and what it takes to book there. */
export interface PortalAccess extends SignInOffer {
  required: Method | null;
  asksCpr: boolean;
  /** Whether there is any way to sign in and see one's bookings. */
  hasAccounts: boolean;
  /** Signed in as required, but not among the portal's partners. */
  isNoPartner: boolean;
  visitor: Visitor | null;
}

async function visitorOf(person: Person, organizationId: string): Promise<Visitor> {
  const { userId, method, nameIsVerified, provenEmail, suggestedEmail } = person;
  const known = await db().customer.findUnique({
    where: { userId_organizationId: { userId, organizationId } },
    include: { organization: { select: { customerFields: true } } },
  });
  return {
    ...{ userId, method, nameIsVerified },
    name: known && !nameIsVerified ? fullName(known) : person.name,
    email: known?.email ?? provenEmail ?? suggestedEmail,
    emailIsProven: provenEmail !== null,
    phone: known?.phone ?? null,
    answers: known ? ownAnswersTo(askedOfCustomers(known.organization.customerFields), known.answers) : [],
  };
}

export async function portalAccess(portalId: string, session: Session | null): Promise<PortalAccess> {
  const portal = await db().portal.findUniqueOrThrow({ where: { id: portalId } });
  const { organizationId, requiredMethod: required, asksCpr } = portal;
  const [person, offer] = await Promise.all([
    personOn(portal, session),
    signInOffer("CUSTOMER", { id: organizationId }),
  ]);
  return {
    ...{ required, asksCpr },
    hasAccounts: offer.emailedCode || offer.gateways.length > 0,
    visitor: person && (await visitorOf(person, organizationId)),
    isNoPartner: !person && portal.partnerEmails.length > 0 && session?.method === required,
    // Where guests can book, any sign-in will do for the waitlist.
    emailedCode: offer.emailedCode && (required ?? "EMAIL") === "EMAIL",
    gateways: offer.gateways.filter(({ method }) => (required ?? method) === method),
  };
}
