import type { Metadata } from "next";

export { ServiceGroups as default } from "@/components/dashboard/routing/service-groups";

export const metadata: Metadata = { title: "Service groups" };
