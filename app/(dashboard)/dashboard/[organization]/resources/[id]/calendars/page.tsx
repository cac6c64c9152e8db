import type { Metadata } from "next";
import { ResourcePage } from "@/components/dashboard/catalog/resources";

export { ResourcePage as default } from "@/components/dashboard/catalog/resources";

export const metadata: Metadata = { title: "Calendars" };
