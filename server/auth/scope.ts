import type { Permission } from "@/lib/permissions";
import { isSlug } from "@/lib/schemas/fields";
import { db } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { hashToken } from "@/server/platform/secrets";
import { permissionsOf, type Actor } from "./actor";

declare const checked: unique symbol;

/** An actor within one organization. Every operation needs one, and only this file can make one. */
export interface Scope {
  readonly organizationId: string;
  readonly actor: Actor;
  readonly [checked]: true;
}

function scopeOf(organizationId: string, actor: Actor): Scope {
  return { organizationId, actor } as Scope;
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

/** Reads the membership anew on each request, so that a revoked role ends at once. */
export async function memberScope(userId: string | undefined, organizationSlug: string): Promise<Scope> {
  if (!userId) throw new AppError("UNAUTHORIZED", { message: "You are signed out. Sign in and try again." });
  if (!isSlug(organizationSlug)) throw new AppError("ORGANIZATION_NOT_FOUND");
  const membership = await db().membership.findFirst({
    where: { userId, organization: { slug: organizationSlug } },
    select: { organizationId: true, role: true, user: { select: { name: true } } },
  });
  const { organizationId, role, user } = found(membership, "ORGANIZATION_NOT_FOUND");
  return scopeOf(organizationId, { type: "MEMBER", id: userId, name: user.name, role });
}

export async function apiKeyScope(key: string): Promise<Scope> {
  const row = await db().apiKey.findUnique({ where: { keyHash: hashToken(key), revokedAt: null } });
  if (!row) throw new AppError("UNAUTHORIZED", { message: "The API key is unknown or revoked." });
  return scopeOf(row.organizationId, { type: "API_CLIENT", id: row.id, name: row.name, scopes: row.scopes });
}

export async function visitorScope(portalId: string): Promise<Scope> {
  const portal = await db().portal.findUnique({ where: { id: portalId }, select: { organizationId: true } });
  return scopeOf(found(portal, "PORTAL_NOT_FOUND").organizationId, { type: "VISITOR", portalId });
}

export async function manageLinkScope(token: string): Promise<Scope & { actor: { type: "CUSTOMER" } }> {
  const row = await db().booking.findUnique({
    where: { manageToken: token, customerId: { not: null } },
    select: { id: true, organizationId: true },
  });
  const { id, organizationId } = found(row, "BOOKING_NOT_FOUND");
  const actor = { type: "CUSTOMER", bookingId: id } as const;
  return { ...scopeOf(organizationId, actor), actor };
}

/** For jobs and commands, which act on no one's request. */
export function systemScope(organizationId: string): Scope {
  return scopeOf(organizationId, { type: "SYSTEM" });
}
