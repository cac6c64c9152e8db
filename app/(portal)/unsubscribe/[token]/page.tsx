import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { Nothing } from "@/components/portal/nothing";
import { Unsubscribe } from "@/components/portal/unsubscribe";
import { pageCaller } from "@/server/api/browser";
import { orNull } from "@/server/api/not-found";
import { localeIn } from "@/server/api/page-language";

export async function generateMetadata(): Promise<Metadata> {
  return { title: { absolute: localeIn(await headers()).words.unsubscribe.verb }, robots: { index: false } };
}

export default async function UnsubscribePage({ params }: { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const [{ token }, request] = await Promise.all([params, headers()]);
  const subscription = await orNull(pageCaller(request).subscription.get({ token }));
  return subscription ? (
    <Unsubscribe token={token} subscription={subscription} />
  ) : (
    <Nothing title={localeIn(request).words.unsubscribe.unknown} />
  );
}
