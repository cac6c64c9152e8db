"use client";

import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { PageTabs } from "../shell/page-tabs";

const TABS = [
  { page: "crm", label: "Patterns" },
  { page: "crm/definitions", label: "Definitions" },
  { page: "crm/mappings", label: "Mappings" },
  { page: "crm/runs", label: "Runs" },
  { page: "crm/connections", label: "Connections" },
];

export function CrmFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <Page
      title="CRM"
      lead="Put bookings from your portals into Salesforce or Dynamics 365, in your own objects and fields."
    >
      <PageTabs tabs={TABS} />
      {children}
    </Page>
  );
}
