import type { Metadata } from "next";

export { TemplatesPage as default } from "@/components/dashboard/messages/templates-page";

export const metadata: Metadata = { title: "Templates" };
