"use client";

import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { PageTabs } from "../shell/page-tabs";

const TABS = [
  { page: "orders", label: "Orders" },
  { page: "orders/add-ons", label: "Add-ons" },
  { page: "orders/vouchers", label: "Vouchers" },
  { page: "orders/passes", label: "Passes" },
  { page: "orders/tax", label: "Tax" },
];

export function OrdersFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <Page title="Orders">
      <PageTabs tabs={TABS} />
      {children}
    </Page>
  );
}
