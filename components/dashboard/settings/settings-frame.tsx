"use client";

import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { useDashboard } from "../context";
import { mayOpen } from "../shell/pages";

const TABS = [
  { page: "settings", label: "General" },
  { page: "settings/availability", label: "Availability" },
  { page: "settings/customer-fields", label: "Customer fields" },
  { page: "settings/sign-in", label: "Sign-in" },
  { page: "settings/api", label: "Developers" },
  { page: "settings/transfer", label: "Import and export" },
  { page: "settings/usage", label: "Usage" },
];

export function SettingsFrame({ children }: { children: ReactNode }): ReactNode {
  const { pathTo, access } = useDashboard();
  return (
    <Page title="Settings">
      <Tabs
        tabs={TABS.filter(({ page }) => mayOpen(access, page)).map(({ page, label }) => ({
          href: pathTo(page),
          label,
        }))}
      />
      <div className="max-w-2xl space-y-4">{children}</div>
    </Page>
  );
}
