import type { Metadata } from "next";

export { CampaignsPage as default } from "@/components/dashboard/campaigns/campaigns-page";

export const metadata: Metadata = { title: "Campaigns" };
