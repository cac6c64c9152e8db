import type { Metadata } from "next";

export { Patterns as default } from "@/components/dashboard/crm/patterns";

export const metadata: Metadata = { title: "CRM" };
