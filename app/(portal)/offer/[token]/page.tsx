import type { Metadata } from "next";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { Nothing } from "@/components/portal/nothing";
import { WaitlistOffer } from "@/components/portal/waitlist-offer";
import { pageCaller } from "@/server/api/browser";
import { orNull } from "@/server/api/not-found";
import { localeIn } from "@/server/api/page-language";
import { inLanguage } from "@/server/templates/values";
import { bookingPathOfOffer } from "@/server/waitlist/offer-view";

export async function generateMetadata(): Promise<Metadata> {
  return { title: { absolute: localeIn(await headers()).words.waitlist.title }, robots: { index: false } };
}

export default async function Offer({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const [{ token }, request] = await Promise.all([params, headers()]);
  const offer = await orNull(pageCaller(request).offer.get({ token }));
  const bookingPath = offer ? undefined : await bookingPathOfOffer(token);
  if (bookingPath) redirect(inLanguage(bookingPath, localeIn(request).language));
  const { waitlist } = localeIn(request).words;
  return offer ? (
    <WaitlistOffer token={token} offer={offer} />
  ) : (
    <Nothing title={waitlist.over} lead={waitlist.overLead} />
  );
}
