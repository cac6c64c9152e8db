import type { Hours } from "@/lib/schemas/hours";
import type { Location } from "@/lib/schemas/locations";
import type { Provider, Storefront } from "@/lib/storefront";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { loadStorefront } from "./storefront";

export interface BusinessPage extends Pick<Storefront, "organizationName" | "branding"> {
  description: string | null;
  phone: string | null;
  locations: Pick<Location, "id" | "name" | "address" | "phone" | "hours">[];
  staff: (Provider & { bio: string | null })[];
}

/** Shows only the locations and people that the portal itself does. */
export async function loadBusinessPage(organizationSlug: string, portalSlug: string): Promise<BusinessPage | null> {
  const storefront = await loadStorefront(organizationSlug, portalSlug);
  if (!storefront?.showsBusinessPage || storefront.suspended) return null;
  const { organizationName, branding, branches, providers } = storefront;
  const among = (things: { id: string }[]) =>
    ({ where: { id: { in: things.map(({ id }) => id) } }, orderBy: { name: "asc" } }) as const;
  const { description, phone, hours, locations, resources } = await db().organization.findUniqueOrThrow({
    where: { slug: organizationSlug },
    include: {
      locations: { ...among(branches), select: { id: true, name: true, address: true, phone: true, hours: true } },
      resources: {
        ...among(providers.filter(({ kind }) => kind === "STAFF")),
        select: { id: true, name: true, kind: true, title: true, photoId: true, bio: true },
      },
    },
  });
  return {
    ...{ organizationName, branding, description, phone },
    locations: locations.map((location) => ({ ...location, hours: stored<Hours>(location.hours ?? hours) })),
    staff: resources,
  };
}
