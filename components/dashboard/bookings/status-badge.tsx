import type { ReactNode } from "react";
import { Badge, type Tone } from "@/components/ui/notice";
import { STATUS_LABELS, type BookingStatus } from "@/lib/booking-status";

const TONES: Partial<Record<BookingStatus, Tone>> = {
  RESERVED: "warning",
  PENDING_PAYMENT: "warning",
  PENDING_APPROVAL: "warning",
  CONFIRMED: "good",
  CHECKED_IN: "good",
  NO_SHOW: "bad",
};

export function StatusBadge({ status }: { status: BookingStatus }): ReactNode {
  return <Badge tone={TONES[status]}>{STATUS_LABELS[status]}</Badge>;
}
