import type { Metadata } from "next";
import { CustomerFieldSettings } from "@/components/dashboard/settings/organization-settings";

export { CustomerFieldSettings as default } from "@/components/dashboard/settings/organization-settings";

export const metadata: Metadata = { title: "Customer fields" };
