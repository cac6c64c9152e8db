import type { Metadata } from "next";

export { DevelopersPage as default } from "@/components/dashboard/developers/developers-page";

export const metadata: Metadata = { title: "Developers" };
