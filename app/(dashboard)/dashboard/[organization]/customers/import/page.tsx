import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ImportPage } from "@/components/dashboard/transfers/import-page";

export const metadata: Metadata = { title: "Import customers" };

export default function ImportCustomers(): ReactNode {
  return <ImportPage type="CUSTOMERS" />;
}
