import type { Metadata } from "next";
import { WaitlistPage } from "@/components/dashboard/waitlist/waitlist-page";

export { WaitlistPage as default } from "@/components/dashboard/waitlist/waitlist-page";

export const metadata: Metadata = { title: "Waitlist" };
