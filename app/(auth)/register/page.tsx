import type { Metadata } from "next";
import type { ReactNode } from "react";
import { RequestRegistrationForm } from "@/components/operator/registration-forms";
import { ButtonLink } from "@/components/ui/button";
import { LonePage } from "@/components/ui/lone-page";
import { isRegistrationOpen } from "@/server/operator/registration";

export const metadata: Metadata = { title: "Register" };

export default async function Register(): Promise<ReactNode> {
  return (await isRegistrationOpen()) ? (
    <LonePage title="Register your organization" lead="First we make sure that we can reach you.">
      <RequestRegistrationForm />
    </LonePage>
  ) : (
    <LonePage title="Registration is closed" lead="Ask whoever runs this installation to create your organization.">
      <ButtonLink href="/sign-in" size="large" className="w-full">
        Sign in
      </ButtonLink>
    </LonePage>
  );
}
