import type { Metadata } from "next";

export { ApiKeys as default } from "@/components/dashboard/settings/api-keys";

export const metadata: Metadata = { title: "API keys" };
