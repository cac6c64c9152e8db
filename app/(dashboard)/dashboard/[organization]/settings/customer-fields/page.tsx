import type { Metadata } from "next";

export { CustomerFieldSettings as default } from "@/components/dashboard/settings/organization-settings";

export const metadata: Metadata = { title: "Customer fields" };
