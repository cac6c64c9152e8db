import { headers } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { LonePage } from "@/components/ui/lone-page";
import { dashboardPath, OPERATOR_PATH } from "@/lib/paths";
import { sessionOf } from "@/server/auth/session";
import { accountOf } from "@/server/organizations/account";

export default async function Home(): Promise<ReactNode> {
  const account = await accountOf(await sessionOf(await headers(), "STAFF"));
  if (!account) redirect("/sign-in");
  const organization = account.organizations.find(({ suspended }) => !suspended) ?? account.organizations[0];
  if (organization) redirect(dashboardPath(organization.slug));
  if (account.isOperator) redirect(OPERATOR_PATH);
  return (
    <LonePage title="You are in no organization" lead="Ask an owner for an invitation.">
      <ButtonLink href="/sign-in" size="large" className="w-full">
        Sign in as someone else
      </ButtonLink>
    </LonePage>
  );
}
