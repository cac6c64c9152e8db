import type { Metadata } from "next";

export { AddOns as default } from "@/components/dashboard/orders/add-ons";

export const metadata: Metadata = { title: "Add-ons" };
