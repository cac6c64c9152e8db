import type { Metadata } from "next";

export { InstallationSettings as default } from "@/components/operator/installation-settings";

export const metadata: Metadata = { title: "Installation" };
