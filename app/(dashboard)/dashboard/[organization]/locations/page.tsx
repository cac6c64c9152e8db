import type { Metadata } from "next";

export { LocationsPage as default } from "@/components/dashboard/catalog/locations";

export const metadata: Metadata = { title: "Locations" };
