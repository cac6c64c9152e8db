"use client";

import type { ReactNode } from "react";
import { useApi } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import { ActionButton } from "@/components/ui/action-button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { type BookingStatus, canBecome } from "@/lib/booking-status";
import { toMillis } from "@/lib/time/zones";

const STEPS_FORWARD = [
  { to: "CONFIRMED", procedure: "confirm", label: "Confirm" },
  { to: "CHECKED_IN", procedure: "checkIn", label: "Check in" },
  { to: "COMPLETED", procedure: "complete", label: "Complete" },
] as const;

interface Props {
  booking: { id: string; status: BookingStatus; startsAt: string };
  /** In a list, where each button must say whom it is for. */
  name?: string;
}

/** The buttons that take a booking onward from where it stands. */
export function StatusSteps({ booking: { id, status, startsAt }, name }: Props): ReactNode {
  const { bookings } = useApi();
  const { now } = useDashboard();
  const forward = STEPS_FORWARD.find(({ to }) => canBecome(status, to));
  const verb =
    status === "PENDING_APPROVAL" ? "Approve" : status === "PENDING_PAYMENT" ? "Confirm unpaid" : forward?.label;
  const look = (label?: string) => (name ? { size: "small" as const, "aria-label": `${label}: ${name}` } : {});
  return (
    <>
      {forward && (
        <ActionButton
          variant={name ? "secondary" : "primary"}
          {...look(verb)}
          run={() => bookings[forward.procedure].mutate({ id })}
        >
          {verb}
        </ActionButton>
      )}
      {canBecome(status, "NO_SHOW") && toMillis(startsAt) <= now && (
        <ConfirmButton
          variant={name ? "quiet" : "secondary"}
          {...look("No-show")}
          question="Mark as a no-show?"
          consequence="The booking is closed, and cannot be checked in or moved afterwards. What has been paid for it is kept."
          verb="Mark as no-show"
          run={() => bookings.noShow.mutate({ id })}
        >
          No-show
        </ConfirmButton>
      )}
    </>
  );
}
