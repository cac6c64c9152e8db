import type { Metadata } from "next";

export { WaitlistPage as default } from "@/components/dashboard/waitlist/waitlist-page";

export const metadata: Metadata = { title: "Waitlist" };
