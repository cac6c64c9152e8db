"use client";

import type { ReactNode } from "react";
import { PageTabs } from "@/components/dashboard/shell/page-tabs";
import { Page } from "@/components/ui/page";

const TABS = [
  { page: "settings", label: "General" },
  { page: "settings/availability", label: "Availability" },
  { page: "settings/customer-fields", label: "Customer fields" },
  { page: "settings/payments", label: "Payments" },
  { page: "settings/sign-in", label: "Sign-in" },
  { page: "settings/api", label: "Developers" },
  { page: "settings/transfer", label: "Import and export" },
  { page: "settings/usage", label: "Usage" },
];

export function SettingsFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <Page title="Settings">
      <PageTabs tabs={TABS} />
      <div className="max-w-2xl space-y-4">{children}</div>
    </Page>
  );
}
