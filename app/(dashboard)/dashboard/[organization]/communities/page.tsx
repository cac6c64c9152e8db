import type { Metadata } from "next";
import { CommunitiesPage } from "@/components/dashboard/customers/communities-page";

export { CommunitiesPage as default } from "@/components/dashboard/customers/communities-page";

export const metadata: Metadata = { title: "Communities" };
