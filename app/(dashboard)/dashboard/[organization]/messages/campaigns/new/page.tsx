import type { Metadata } from "next";

export { NewCampaignPage as default } from "@/components/dashboard/campaigns/campaign-page";

export const metadata: Metadata = { title: "New campaign" };
