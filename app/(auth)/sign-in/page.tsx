import type { Metadata } from "next";
import type { ReactNode } from "react";
import { SignInForm } from "@/components/auth/sign-in-form";
import { LonePage } from "@/components/ui/lone-page";
import { isAwaitingSetup } from "@/server/organizations/first-run";

export const metadata: Metadata = { title: "Sign in" };

export default async function SignIn({
  searchParams,
}: {
  searchParams: Promise<{ next?: unknown }>;
}): Promise<ReactNode> {
  if (await isAwaitingSetup()) {
    return (
      <LonePage title="Nobody has a login yet" lead="Open the set-up link that Tidsrum printed when it started." />
    );
  }
  const { next } = await searchParams;
  // Anything but a dashboard page could send a newly signed-in person to another site.
  const isOurs = typeof next === "string" && next.startsWith("/dashboard/");
  return (
    <LonePage title="Sign in" lead="To your organization’s dashboard.">
      <SignInForm next={isOurs ? next : "/"} />
    </LonePage>
  );
}
