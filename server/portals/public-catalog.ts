import * as z from "zod";
import { managePath, orderPath } from "@/lib/paths";
import type { PublicCategories } from "@/lib/schemas/public-api";
import type { Storefront } from "@/lib/storefront";
import type { Portal } from "@/prisma/generated/client";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { embedOriginsFor, loadStorefront } from "./storefront";

/** The portal's address, by which its pages are loaded. */
export async function slugsOf({ organizationId, slug }: Portal): Promise<[organization: string, portal: string]> {
  return [(await db().organization.findUniqueOrThrow({ where: { id: organizationId } })).slug, slug];
}

export async function guestStorefront(portal: Portal): Promise<Storefront> {
  return found(await loadStorefront(...(await slugsOf(portal))), "PORTAL_NOT_FOUND");
}

export function categoriesAt({ branches, providers }: Storefront, locationId: string): PublicCategories {
  const { offers } = found(
    branches.find(({ id }) => id === locationId),
    "LOCATION_NOT_FOUND",
    "locationId",
  );
  return [...new Set(offers.map(({ category }) => category))].map((category) => ({
    category,
    services: offers
      .filter((offer) => offer.category === category)
      .map(({ serviceId: id, providerIds, ...offer }) => ({
        ...offer,
        id,
        resourceIds: providerIds.filter((one) => providers.some((provider) => provider.id === one)),
      })),
  }));
}

/** The origins whose pages may call the public routes of a portal, or of a booking or an order that was made on one. */
export async function originsFor({ portalId, token = "" }: Record<string, string>): Promise<string[]> {
  if (portalId === undefined)
    return (await Promise.all([managePath(token), orderPath(token)].map(embedOriginsFor))).flat();
  const portal = z.guid().safeParse(portalId).success
    ? await db().portal.findUnique({ where: { id: portalId } })
    : null;
  return portal?.embedOrigins ?? [];
}
