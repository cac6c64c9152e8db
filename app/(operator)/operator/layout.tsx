import type { Metadata } from "next";
import { headers } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { ApiProvider } from "@/components/api";
import { OperatorFrame } from "@/components/operator/operator-frame";
import { ButtonLink } from "@/components/ui/button";
import { LonePage } from "@/components/ui/lone-page";
import { UnsavedWorkGuard } from "@/components/ui/unsaved-work-guard";
import { OPERATOR_PATH } from "@/lib/paths";
import { sessionOf } from "@/server/auth/session";
import { accountOf } from "@/server/organizations/account";

export const metadata: Metadata = { robots: { index: false } };

export default async function OperatorLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const account = await accountOf(await sessionOf(await headers(), "STAFF"));
  const signIn = `/sign-in?${new URLSearchParams({ next: OPERATOR_PATH })}`;
  if (!account) redirect(signIn);
  if (!account.isOperator) {
    return (
      <LonePage
        title="This is for the operator"
        lead="You are not one, or you signed in through an organization’s own provider."
      >
        <ButtonLink href={signIn} size="large" className="w-full">
          Sign in another way
        </ButtonLink>
      </LonePage>
    );
  }
  return (
    <ApiProvider>
      <UnsavedWorkGuard>
        <OperatorFrame hasDashboard={account.organizations.length > 0}>{children}</OperatorFrame>
      </UnsavedWorkGuard>
    </ApiProvider>
  );
}
