import type { Metadata } from "next";

export { Labels as default } from "@/components/dashboard/routing/labels";

export const metadata: Metadata = { title: "Labels" };
