import { isSlug } from "@/lib/schemas/fields";
import type { Portal } from "@/lib/schemas/portals";
import { storefrontOf, type Storefront } from "@/lib/storefront";
import { db } from "@/server/platform/database";
import { loadCatalog } from "./catalog";
import { portalInclude, presentPortal } from "./portals";

export async function findPortal(
  organizationSlug: string,
  slug: string,
): Promise<[Portal, organizationId: string] | null> {
  if (!isSlug(organizationSlug) || !isSlug(slug)) return null;
  const row = await db().portal.findFirst({
    where: { slug, organization: { slug: organizationSlug } },
    include: portalInclude,
  });
  return row && [presentPortal(row), row.organizationId];
}

export async function loadStorefront(organizationSlug: string, portalSlug: string): Promise<Storefront | null> {
  const [portal, organizationId] = (await findPortal(organizationSlug, portalSlug)) ?? [];
  return portal && organizationId ? storefrontOf(await loadCatalog(organizationId), portal) : null;
}

/** What an address that names only the organization leads to: its oldest portal that is not for partners. */
export async function frontPortalSlug(organizationSlug: string): Promise<string | undefined> {
  if (!isSlug(organizationSlug)) return undefined;
  const where = { organization: { slug: organizationSlug }, forPartners: false };
  return (await db().portal.findFirst({ where, orderBy: { id: "asc" }, select: { slug: true } }))?.slug;
}

/** The sites that may frame the page at this path: a portal, or the manage page of a booking made on one. */
export async function embedOriginsFor(path: string): Promise<string[]> {
  const [, section, first = "", second = ""] = path.split("/");
  const isPortal = section === "book" && isSlug(first) && isSlug(second);
  const isBooking = section === "manage" && /^[\w-]+$/.test(first);
  if (!isPortal && !isBooking) return [];
  const where = isPortal
    ? { slug: second, organization: { slug: first } }
    : { bookings: { some: { manageToken: first } } };
  return (await db().portal.findFirst({ where, select: { embedOrigins: true } }))?.embedOrigins ?? [];
}
