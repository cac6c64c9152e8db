import type { Metadata } from "next";

export { AvailabilitySettings as default } from "@/components/dashboard/settings/organization-settings";

export const metadata: Metadata = { title: "Availability settings" };
