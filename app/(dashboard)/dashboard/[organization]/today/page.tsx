import type { Metadata } from "next";
import { TodayPage } from "@/components/dashboard/today/today-page";

export { TodayPage as default } from "@/components/dashboard/today/today-page";

export const metadata: Metadata = { title: "Today" };
