import type { Metadata } from "next";

export { PortalsPage as default } from "@/components/dashboard/portals/portals-page";

export const metadata: Metadata = { title: "Portals" };
