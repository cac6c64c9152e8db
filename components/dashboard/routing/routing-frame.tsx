"use client";

import type { ReactNode } from "react";
import { SetupWarnings } from "@/components/dashboard/catalog/setup-warnings";
import { useDashboard } from "@/components/dashboard/context";
import { PageTabs } from "@/components/dashboard/shell/page-tabs";
import { Page } from "@/components/ui/page";

const TABS = [
  { page: "routing", label: "Competence groups" },
  { page: "routing/service-groups", label: "Service groups" },
  { page: "routing/customer-types", label: "Customer types" },
  { page: "routing/meetings", label: "Meetings" },
  { page: "routing/labels", label: "Labels" },
];

export function RoutingFrame({ children }: { children: ReactNode }): ReactNode {
  const { services } = useDashboard();
  return (
    <Page title="Routing" lead="Who is qualified for what, and who steps in when a branch is full.">
      <PageTabs tabs={TABS} />
      <SetupWarnings about={services.map(({ id }) => id)} />
      {children}
    </Page>
  );
}
