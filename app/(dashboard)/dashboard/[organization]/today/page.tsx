import type { Metadata } from "next";

export { TodayPage as default } from "@/components/dashboard/today/today-page";

export const metadata: Metadata = { title: "Today" };
