import { isSlug } from "@/lib/schemas/fields";
import type { Portal } from "@/lib/schemas/portals";
import { type Standing, type Storefront, storefrontOf } from "@/lib/storefront";
import { personOn } from "@/server/auth/person";
import type { Session } from "@/server/auth/session";
import { standingOfVisitor } from "@/server/customers/members-only";
import { db } from "@/server/platform/database";
import { loadCatalog } from "./catalog";
import { portalInclude, presentPortal } from "./portals";

async function findPortal(organizationSlug: string, slug: string): Promise<[Portal, organizationId: string] | null> {
  if (!isSlug(organizationSlug) || !isSlug(slug)) return null;
  const row = await db().portal.findFirst({
    where: { slug, organization: { slug: organizationSlug } },
    include: portalInclude,
  });
  return row && [presentPortal(row), row.organizationId];
}

async function standingOn(portalId: string, session: Session | null): Promise<Standing> {
  if (!session) return {};
  const portal = await db().portal.findUniqueOrThrow({ where: { id: portalId } });
  return standingOfVisitor(db(), portal, await personOn(portal, session));
}

/** Without a session, as a guest sees it. */
export async function loadStorefront(
  organizationSlug: string,
  portalSlug: string,
  session: Session | null = null,
): Promise<Storefront | null> {
  const [portal, organizationId] = (await findPortal(organizationSlug, portalSlug)) ?? [];
  if (!portal || !organizationId) return null;
  return storefrontOf(await loadCatalog(organizationId), portal, await standingOn(portal.id, session));
}

/** What an address that names only the organization leads to: its oldest portal that is not for partners. */
export async function frontPortalSlug(organizationSlug: string): Promise<string | undefined> {
  if (!isSlug(organizationSlug)) return undefined;
  const where = { organization: { slug: organizationSlug }, forPartners: false };
  return (await db().portal.findFirst({ where, orderBy: { id: "asc" }, select: { slug: true } }))?.slug;
}

/** The sites that may frame the page at this path: a portal, or the page of a booking or an order made on one. */
export async function embedOriginsFor(path: string): Promise<string[]> {
  const [, section, first = "", second = ""] = path.split("/");
  const isPortal = section === "book" && isSlug(first) && isSlug(second);
  const hasToken = (section === "manage" || section === "order") && /^[\w-]+$/.test(first);
  if (!isPortal && !hasToken) return [];
  const byToken =
    section === "order" ? { orders: { some: { token: first } } } : { bookings: { some: { manageToken: first } } };
  const where = isPortal ? { slug: second, organization: { slug: first } } : byToken;
  return (await db().portal.findFirst({ where, select: { embedOrigins: true } }))?.embedOrigins ?? [];
}
