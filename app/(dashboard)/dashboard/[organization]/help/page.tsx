import type { Metadata } from "next";

export { HelpPage as default } from "@/components/dashboard/help/help-page";

export const metadata: Metadata = { title: "Help" };
