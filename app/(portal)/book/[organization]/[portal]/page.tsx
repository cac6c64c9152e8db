import { dehydrate, HydrationBoundary, QueryClient } from "@tanstack/react-query";
import type { Metadata } from "next";
import { headers } from "next/headers";
import { notFound } from "next/navigation";
import { cache, type ReactNode } from "react";
import { BookingFlow } from "@/components/portal/booking-flow";
import { monthKey, monthShown } from "@/components/portal/calendar-params";
import { loadChoices, stageOf } from "@/components/portal/choices";
import { Nothing } from "@/components/portal/nothing";
import { pageCaller } from "@/server/api/browser";
import { localeIn } from "@/server/api/page-language";
import { sessionOf } from "@/server/auth/session";
import { loadStorefront } from "@/server/portals/storefront";
import { portalAccess } from "@/server/sign-in/offers";

interface Props {
  params: Promise<{ organization: string; portal: string }>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

const loadOnce = cache(loadStorefront);
const sessionOnce = cache(async () => sessionOf(await headers(), "CUSTOMER"));

async function storefrontOf({ params }: Props) {
  const { organization, portal } = await params;
  return (await loadOnce(organization, portal, await sessionOnce())) ?? notFound();
}

export async function generateMetadata(props: Props): Promise<Metadata> {
  const { portalName, organizationName } = await storefrontOf(props);
  return { title: { absolute: `${portalName} · ${organizationName}` } };
}

export default async function Portal(props: Props): Promise<ReactNode> {
  const storefront = await storefrontOf(props);
  if (storefront.suspended) {
    const { portal } = localeIn(await headers()).words;
    return <Nothing title={portal.suspended(storefront.organizationName)} lead={portal.suspendedLead} />;
  }
  const choices = loadChoices(await props.searchParams);
  const stage = stageOf(storefront, choices);
  const access = await portalAccess(storefront.portalId, await sessionOnce());
  const fetched = new QueryClient();
  if (stage.step === "time") {
    const api = pageCaller(await headers());
    const asked = { month: monthShown(choices), timeZone: stage.timeZone };
    await fetched.prefetchQuery({
      queryKey: monthKey(stage.visit, asked),
      queryFn: () => api.portal.month({ ...stage.visit, ...asked }),
    });
  }
  return (
    <HydrationBoundary state={dehydrate(fetched)}>
      <BookingFlow storefront={storefront} access={access} />
    </HydrationBoundary>
  );
}
