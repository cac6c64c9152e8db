import type { Metadata } from "next";

export { CrmConnections as default } from "@/components/dashboard/crm/connections";

export const metadata: Metadata = { title: "Connections" };
