import type { Metadata } from "next";
import { AddOns } from "@/components/dashboard/orders/add-ons";

export { AddOns as default } from "@/components/dashboard/orders/add-ons";

export const metadata: Metadata = { title: "Add-ons" };
