import type { Metadata } from "next";

export { ResourcePage as default } from "@/components/dashboard/catalog/resources";

export const metadata: Metadata = { title: "Calendars" };
