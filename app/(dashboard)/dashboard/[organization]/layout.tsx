import type { Metadata } from "next";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { ApiProvider } from "@/components/api";
import { DashboardProvider } from "@/components/dashboard/context";
import { Shell } from "@/components/dashboard/shell/shell";
import { Suspended } from "@/components/dashboard/shut-out";
import { UnsavedWorkGuard } from "@/components/ui/unsaved-work-guard";
import { dashboardPath, OPERATOR_PATH, PAGE_HEADER } from "@/lib/paths";
import { pageCaller } from "@/server/api/browser";
import { orNotFound } from "@/server/api/not-found";
import { sessionOf } from "@/server/auth/session";
import { getInstallation } from "@/server/operator/installation";
import { accountOf } from "@/server/organizations/account";
import { now } from "@/server/platform/clock";

export const metadata: Metadata = { robots: { index: false } };

interface Props {
  params: Promise<{ organization: string }>;
  children: ReactNode;
}

export default async function DashboardLayout({ params, children }: Props): Promise<ReactNode> {
  const [{ organization: slug }, request] = await Promise.all([params, headers()]);
  const session = await sessionOf(request, "STAFF");
  const account = await accountOf(session);
  // Another organization's provider cannot open this one, but another way of signing in may.
  const isOutOfReach = session?.confinedTo && !account?.organizations.some((one) => one.slug === slug);
  if (!account || isOutOfReach) redirect(`/sign-in?${new URLSearchParams({ next: request.get(PAGE_HEADER) ?? "" })}`);

  const current = account.organizations.find((one) => one.slug === slug);
  if (current?.suspended) {
    const open = account.organizations.filter(({ suspended }) => !suspended);
    const links = open.map((one) => ({ href: dashboardPath(one.slug), label: `Go to ${one.name}` }));
    if (account.isOperator) links.push({ href: OPERATOR_PATH, label: "Go to the operator’s pages" });
    return (
      <ApiProvider>
        <Suspended name={current.name} supportEmail={(await getInstallation()).supportEmail} links={links} />
      </ApiProvider>
    );
  }

  const api = pageCaller(request, slug);
  const [organization, directory, progress, access] = await orNotFound(
    Promise.all([api.organization.get(), api.directory(), api.organization.progress(), api.members.me()]),
  );
  return (
    <ApiProvider key={slug} organizationSlug={slug}>
      <DashboardProvider first={{ organization, directory, progress, access, now: now().getTime() }}>
        <UnsavedWorkGuard>
          <Shell account={account}>{children}</Shell>
        </UnsavedWorkGuard>
      </DashboardProvider>
    </ApiProvider>
  );
}
