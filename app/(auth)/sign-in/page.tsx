import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { SignInForm } from "@/components/auth/sign-in-form";
import { LonePage } from "@/components/ui/lone-page";
import { sitePath } from "@/lib/paths";
import { isRegistrationOpen } from "@/server/operator/registration";
import { isAwaitingSetup } from "@/server/organizations/first-run";
import { signInOffer } from "@/server/sign-in/offers";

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
  const next = sitePath((await searchParams).next);
  // On the way to an organization's dashboard, its own provider is offered too.
  const slug = /^\/dashboard\/([^/?]+)/.exec(next)?.[1];
  return (
    <LonePage title="Sign in" lead="To your organization’s dashboard.">
      <SignInForm next={next} offer={await signInOffer("STAFF", slug ? { slug } : undefined)} />
      {(await isRegistrationOpen()) && (
        <p className="border-t pt-5 text-center text-muted">
          New here?{" "}
          <Link href="/register" className="link">
            Register your organization
          </Link>
        </p>
      )}
    </LonePage>
  );
}
