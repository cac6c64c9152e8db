import { notFound, redirect } from "next/navigation";
import { portalPath } from "@/lib/paths";
import { frontPortalSlug } from "@/server/portals/storefront";

export default async function Organization({ params }: { params: Promise<{ organization: string }> }): Promise<never> {
  const { organization } = await params;
  redirect(portalPath(organization, (await frontPortalSlug(organization)) ?? notFound()));
}
