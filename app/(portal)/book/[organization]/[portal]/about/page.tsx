import type { Metadata } from "next";
import { headers } from "next/headers";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { BusinessProfile } from "@/components/portal/business-profile";
import { PAGE_HEADER, sitePath } from "@/lib/paths";
import { localeIn } from "@/server/api/page-language";
import { loadBusinessPage } from "@/server/portals/business-page";

interface Props {
  params: Promise<{ organization: string; portal: string }>;
}

const loadOnce = cache(
  async (organization: string, portal: string) => (await loadBusinessPage(organization, portal)) ?? notFound(),
);

export async function generateMetadata({ params }: Props): Promise<Metadata> {
  const { organization, portal } = await params;
  const { organizationName, description } = await loadOnce(organization, portal);
  return { title: { absolute: organizationName }, description };
}

export default async function About({ params }: Props): Promise<ReactNode> {
  const [{ organization, portal }, request] = await Promise.all([params, headers()]);
  // The portal as it was reached, by path or by subdomain, with the same query.
  const bookPath = sitePath(request.get(PAGE_HEADER)?.replace(/\/about(?=\?|$)/, ""));
  return <BusinessProfile page={await loadOnce(organization, portal)} bookPath={bookPath} locale={localeIn(request)} />;
}
