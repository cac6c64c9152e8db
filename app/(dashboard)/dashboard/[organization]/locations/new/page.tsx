import type { Metadata } from "next";

export { NewLocationPage as default } from "@/components/dashboard/catalog/locations";

export const metadata: Metadata = { title: "New location" };
