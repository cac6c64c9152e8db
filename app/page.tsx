import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { LonePage } from "@/components/ui/lone-page";
import { dashboardPath } from "@/lib/paths";
import { signedInUserId } from "@/server/auth/session";
import { accountOf } from "@/server/organizations/account";

export default async function Home(): Promise<ReactNode> {
  const account = await accountOf(await signedInUserId());
  if (!account) redirect("/sign-in");
  const [organization] = account.organizations;
  if (organization) redirect(dashboardPath(organization.slug));
  return <LonePage title="You are in no organization" lead="Ask an owner for an invitation." />;
}
