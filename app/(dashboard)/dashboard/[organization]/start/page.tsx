import type { Metadata } from "next";

export { StartPage as default } from "@/components/dashboard/start/start-page";

export const metadata: Metadata = { title: "Get started" };
