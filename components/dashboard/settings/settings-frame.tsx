"use client";

import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { useDashboard } from "../context";

export function SettingsFrame({ children }: { children: ReactNode }): ReactNode {
  const { pathTo } = useDashboard();
  return (
    <Page title="Settings">
      <Tabs
        tabs={[
          { href: pathTo("settings"), label: "General" },
          { href: pathTo("settings/availability"), label: "Availability" },
          { href: pathTo("settings/sign-in"), label: "Sign-in" },
          { href: pathTo("settings/api"), label: "API keys" },
        ]}
      />
      <div className="max-w-2xl space-y-4">{children}</div>
    </Page>
  );
}
