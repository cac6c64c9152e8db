import type { Permission } from "@/lib/permissions";
import type { Reach } from "@/lib/roles";
import { isSlug } from "@/lib/schemas/fields";
import { isViewToken } from "@/lib/view-links";
import type { Portal, Prisma } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { type Actor, permissionsOf } from "./actor";
import { personOn } from "./person";
import { membershipsOf, ownRecords, requireSession, type Session } from "./session";
import { storedTokenOf } from "./view-links";

declare const checked: unique symbol;

/** An actor within one organization. Every operation needs one, and only this file can make one. */
export interface Scope {
  readonly organizationId: string;
  readonly actor: Actor;
  readonly reach: Reach;
  readonly [checked]: true;
}

function scopeOf(organizationId: string, actor: Actor, reach: Reach = { locationIds: null, resourceId: null }): Scope {
  return { organizationId, actor, reach } as Scope;
}

const standing = { select: { suspendedAt: true, apiAccess: true } } as const;

export function refuseSuspended({ suspendedAt }: { suspendedAt: Date | null }): void {
  if (suspendedAt) throw new AppError("ORGANIZATION_SUSPENDED");
}

/** The filter that every query on tenant rows starts from. */
export function tenant(scope: Scope): { organizationId: string } {
  return { organizationId: scope.organizationId };
}

export function requirePermission({ actor }: Scope, permission: Permission): void {
  if (permissionsOf(actor).includes(permission)) return;
  if (actor.type !== "API_CLIENT") throw new AppError("FORBIDDEN");
  throw new AppError("INSUFFICIENT_SCOPE", { message: `The API key lacks the scope ${permission}.` });
}

const placed = { resource: { select: { locations: true } } } as const;

function reachOfMember(
  member: Pick<Prisma.MembershipGetPayload<{ include: typeof placed }>, "locationIds" | "resourceId" | "resource">,
): Reach {
  const listed = member.locationIds.length > 0 ? member.locationIds : null;
  return {
    locationIds: member.resource?.locations.map((link) => link.locationId) ?? listed,
    resourceId: member.resourceId,
  };
}

/** Reads the membership anew on each request, so that a revoked role ends at once. */
export async function memberScope(given: Session | null, organizationSlug: string): Promise<Scope> {
  const session = requireSession(given);
  const { id: userId, name } = session.user;
  if (!isSlug(organizationSlug)) throw new AppError("ORGANIZATION_NOT_FOUND");
  const membership = await db().membership.findFirst({
    where: { ...membershipsOf(session), organization: { slug: organizationSlug } },
    include: { organization: standing, ...placed },
  });
  const { organizationId, organization, role, ...member } = found(membership, "ORGANIZATION_NOT_FOUND");
  refuseSuspended(organization);
  return scopeOf(organizationId, { type: "MEMBER", id: userId, name, role }, reachOfMember(member));
}

/** For what only a person in the dashboard can do. */
export function memberOf({ actor }: Scope): Extract<Actor, { type: "MEMBER" }> {
  if (actor.type !== "MEMBER") throw new AppError("FORBIDDEN");
  return actor;
}

/** An organization's own provider must not open the whole installation. */
export function isOperator({ user, confinedTo, audience }: Session): boolean {
  return user.isOperator && audience === "STAFF" && !confinedTo;
}

export function requireOperator(given: Session | null): Session {
  const session = requireSession(given);
  if (isOperator(session)) return session;
  throw new AppError("FORBIDDEN", { message: "Only the installation's operator can do that." });
}

export function operatorScope(session: Session, organizationId: string): Scope {
  const { id, name } = requireOperator(session).user;
  return scopeOf(organizationId, { type: "OPERATOR", id, name });
}

export const clientInclude = { organization: standing, membership: { include: placed } } as const;

export type ClientRow = Prisma.ApiKeyGetPayload<{ include: typeof clientInclude }>;

/** For a credential that has been proven. A personal one has its maker's present role and reach, as far as its scopes go. */
export function clientScope({ id, name, scopes, membership, organization, organizationId }: ClientRow): Scope {
  refuseSuspended(organization);
  if (!organization.apiAccess) throw new AppError("API_ACCESS_DISABLED");
  const actor = { type: "API_CLIENT", id, name, scopes, role: membership?.role } as const;
  return scopeOf(organizationId, actor, membership ? reachOfMember(membership) : undefined);
}

/** `mayBook` is false until the visitor has signed in as the portal requires. */
export async function visitorScope(
  portalId: string,
  session: Session | null,
): Promise<Scope & { portal: Portal; mayBook: boolean }> {
  const row = await db().portal.findUnique({ where: { id: portalId }, include: { organization: standing } });
  const portal = found(row, "PORTAL_NOT_FOUND");
  refuseSuspended(portal.organization);
  const person = await personOn(portal, session);
  const scope = scopeOf(portal.organizationId, { type: "VISITOR", portal, person });
  return { ...scope, portal, mayBook: person !== null || portal.requiredMethod === null };
}

/** Outlives a suspension, so that a customer can still see a booking and cancel it. */
export async function manageLinkScope(token: string): Promise<Scope & { actor: { type: "CUSTOMER" } }> {
  const row = await db().booking.findUnique({
    where: { manageToken: storedTokenOf(token), customerId: { not: null } },
    select: { id: true, organizationId: true },
  });
  const { id, organizationId } = found(row, "BOOKING_NOT_FOUND");
  const actor = { type: "CUSTOMER", bookingId: id, isViewOnly: isViewToken(token) } as const;
  return { ...scopeOf(organizationId, actor), actor };
}

/** Outlives a suspension too, since it holds the customer's receipts. */
export async function orderLinkScope(token: string): Promise<Scope & { actor: { type: "BUYER" } }> {
  const row = await db().order.findUnique({
    where: { token: storedTokenOf(token) },
    select: { id: true, organizationId: true },
  });
  const { id, organizationId } = found(row, "ORDER_NOT_FOUND");
  const actor = { type: "BUYER", orderId: id, isViewOnly: isViewToken(token) } as const;
  return { ...scopeOf(organizationId, actor), actor };
}

/** An offer's link works once, and only while its time is held. */
export async function offerLinkScope(token: string): Promise<Scope & { entryId: string }> {
  const row = await db().waitlistEntry.findUnique({
    where: { offerToken: storedTokenOf(token), lapsesAt: { gt: now() }, booking: { status: "HELD" } },
  });
  const { id: entryId, organizationId, bookingId } = found(row, "LINK_NOT_FOUND");
  return { ...scopeOf(organizationId, { type: "CUSTOMER", bookingId: found(bookingId, "LINK_NOT_FOUND") }), entryId };
}

/** For one of the signed-in customer's own records. */
export async function accountScope(session: Session, customerId: string): Promise<Scope> {
  const row = await db().customer.findFirst({ where: { ...ownRecords(session), id: customerId } });
  return scopeOf(found(row, "CUSTOMER_NOT_FOUND").organizationId, { type: "ACCOUNT", customerId });
}

/** The same actor over the whole organization, for what must follow a change that was within their reach. */
export function widened({ organizationId, actor }: Scope): Scope {
  return scopeOf(organizationId, actor);
}

/** For jobs and commands, which act on no one's request. A job that does a member's errand has their reach. */
export function systemScope(organizationId: string, reach?: Reach): Scope {
  return scopeOf(organizationId, { type: "SYSTEM" }, reach);
}
