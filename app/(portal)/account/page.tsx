import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { AccountSignIn } from "@/components/account/account-sign-in";
import { CustomerAccount } from "@/components/account/customer-account";
import { pageCaller } from "@/server/api/browser";
import { localeIn } from "@/server/api/page-language";
import { sessionOf } from "@/server/auth/session";
import { signInOffer } from "@/server/sign-in/offers";

export async function generateMetadata(): Promise<Metadata> {
  return { title: { absolute: localeIn(await headers()).words.account.title }, robots: { index: false } };
}

/** `at` names the organization that the visitor comes from, whose own providers are then offered. */
export default async function Account({
  searchParams,
}: {
  searchParams: Promise<{ at?: unknown }>;
}): Promise<ReactNode> {
  const [request, { at }] = await Promise.all([headers(), searchParams]);
  if (!(await sessionOf(request, "CUSTOMER"))) {
    return <AccountSignIn offer={await signInOffer("CUSTOMER", typeof at === "string" ? { slug: at } : undefined)} />;
  }
  return <CustomerAccount initial={await pageCaller(request).account.get()} />;
}
