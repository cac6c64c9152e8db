import type { Metadata } from "next";
import { cookies, headers } from "next/headers";
import type { ReactNode } from "react";
import { AccountSignIn } from "@/components/account/account-sign-in";
import { CustomerAccount } from "@/components/account/customer-account";
import { SIGNED_IN_AT_COOKIE } from "@/lib/paths";
import { accountSignInOffer } from "@/server/accounts/sign-in-offer";
import { pageCaller } from "@/server/api/browser";
import { localeIn } from "@/server/api/page-language";
import { sessionOf } from "@/server/auth/session";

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
    const hint = at ?? (await cookies()).get(SIGNED_IN_AT_COOKIE)?.value;
    return <AccountSignIn offer={await accountSignInOffer(hint)} />;
  }
  return <CustomerAccount initial={await pageCaller(request).account.get()} />;
}
