import type { ReactNode } from "react";
import { useDashboard } from "@/components/dashboard/context";
import { Tabs } from "@/components/ui/tabs";
import { mayOpen } from "./pages";

/** Those of the pages that the member may open. */
export function PageTabs({ tabs }: { tabs: { page: string; label: string }[] }): ReactNode {
  const { pathTo, access } = useDashboard();
  return (
    <Tabs
      tabs={tabs.filter(({ page }) => mayOpen(access, page)).map(({ page, label }) => ({ href: pathTo(page), label }))}
    />
  );
}
