import type { Metadata } from "next";

export { MeetingSettings as default } from "@/components/dashboard/routing/meeting-settings";

export const metadata: Metadata = { title: "Meetings" };
