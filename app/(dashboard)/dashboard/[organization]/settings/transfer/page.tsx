import type { Metadata } from "next";

export { OrganizationTransfer as default } from "@/components/dashboard/transfers/organization-transfer";

export const metadata: Metadata = { title: "Import and export" };
