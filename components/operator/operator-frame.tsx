"use client";

import { LogOut } from "lucide-react";
import type { ReactNode } from "react";
import { useSignOut } from "@/components/auth/sign-out";
import { ActionButton, Toasts } from "@/components/ui/action-button";
import { ButtonLink } from "@/components/ui/button";
import { Logo } from "@/components/ui/logo";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { OPERATOR_PATH } from "@/lib/paths";

const TABS = [
  { href: OPERATOR_PATH, label: "Organizations" },
  { href: `${OPERATOR_PATH}/settings`, label: "Installation" },
];

export function OperatorFrame({ hasDashboard, children }: { hasDashboard: boolean; children: ReactNode }): ReactNode {
  const signOut = useSignOut("STAFF");
  return (
    <div className="mx-auto max-w-5xl space-y-6 p-4 sm:p-6">
      <header className="flex items-center gap-1">
        <span className="flex flex-1">
          <Logo />
        </span>
        {hasDashboard && (
          <ButtonLink variant="quiet" href="/">
            Your dashboard
          </ButtonLink>
        )}
        <ActionButton
          variant="quiet"
          size="icon"
          icon={LogOut}
          aria-label="Sign out"
          title="Sign out"
          run={() => signOut("/sign-in")}
        />
      </header>
      <main>
        <Page title="Operator" lead="Every organization on this installation, but nothing inside them.">
          <Tabs tabs={TABS} />
          {children}
        </Page>
      </main>
      <Toasts />
    </div>
  );
}
