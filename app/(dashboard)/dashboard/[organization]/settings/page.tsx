import type { Metadata } from "next";

export { GeneralSettings as default } from "@/components/dashboard/settings/organization-settings";

export const metadata: Metadata = { title: "Settings" };
