import type { Metadata } from "next";

export { UsageSettings as default } from "@/components/dashboard/settings/usage";

export const metadata: Metadata = { title: "Usage" };
