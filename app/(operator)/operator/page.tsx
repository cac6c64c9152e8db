import type { Metadata } from "next";

export { TenantsPage as default } from "@/components/operator/tenants-page";

export const metadata: Metadata = { title: "Organizations" };
