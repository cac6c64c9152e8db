import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { AccountSignIn, CustomerAccount } from "@/components/portal/customer-account";
import { pageCaller } from "@/server/api/browser";
import { sessionOf } from "@/server/auth/session";
import { now } from "@/server/platform/clock";
import { signInOffer } from "@/server/sign-in/offers";

export const metadata: Metadata = { title: { absolute: "Your bookings" }, robots: { index: false } };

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
  return <CustomerAccount bookings={await pageCaller(request).portal.ownBookings()} now={now().toISOString()} />;
}
