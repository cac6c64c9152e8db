import type { Metadata } from "next";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { ApiProvider } from "@/components/api";
import { DashboardProvider } from "@/components/dashboard/context";
import { Shell } from "@/components/dashboard/shell/shell";
import { PAGE_HEADER } from "@/lib/paths";
import { pageCaller } from "@/server/api/browser";
import { orNotFound } from "@/server/api/not-found";
import { sessionOf } from "@/server/auth/session";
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

  const api = pageCaller(request, slug);
  const [organization, directory, progress] = await orNotFound(
    Promise.all([api.organization.get(), api.directory(), api.organization.progress()]),
  );
  return (
    <ApiProvider key={slug} organizationSlug={slug}>
      <DashboardProvider first={{ organization, directory, progress, now: now().getTime() }}>
        <Shell account={account}>{children}</Shell>
      </DashboardProvider>
    </ApiProvider>
  );
}
