import type { Metadata } from "next";

export { CalendarPage as default } from "@/components/dashboard/calendar/calendar-page";

export const metadata: Metadata = { title: "Calendar" };
