import type { Metadata } from "next";

export { CommunitiesPage as default } from "@/components/dashboard/customers/communities-page";

export const metadata: Metadata = { title: "Communities" };
