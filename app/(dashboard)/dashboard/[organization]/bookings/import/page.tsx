import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ImportPage } from "@/components/dashboard/transfers/import-page";

export const metadata: Metadata = { title: "Import bookings" };

export default function ImportBookings(): ReactNode {
  return <ImportPage type="BOOKINGS" />;
}
