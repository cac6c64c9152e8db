import type { Metadata } from "next";

export { CampaignPage as default } from "@/components/dashboard/campaigns/campaign-page";

export const metadata: Metadata = { title: "Campaign" };
