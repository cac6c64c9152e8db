import type { Metadata } from "next";

export { BookingsPage as default } from "@/components/dashboard/bookings/bookings-page";

export const metadata: Metadata = { title: "Bookings" };
