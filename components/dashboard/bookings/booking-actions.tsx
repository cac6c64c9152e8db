"use client";

import { useState, type ReactNode } from "react";
import { useApi } from "@/components/api";
import { CancelDialog } from "@/components/cancel-dialog";
import { ActionButton, CopyButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { canBecome, canMove } from "@/lib/booking-status";
import type { Booking } from "@/lib/schemas/bookings";
import { formatSpan } from "@/lib/time/format";
import { toMillis } from "@/lib/time/zones";
import { useDashboard } from "../context";
import { bookerOf } from "./booker";
import { EditDetailsDialog } from "./edit-details-dialog";
import { MoveDialog } from "./move-dialog";

const STEPS_FORWARD = [
  { to: "CONFIRMED", procedure: "confirm", label: "Confirm" },
  { to: "CHECKED_IN", procedure: "checkIn", label: "Check in" },
  { to: "COMPLETED", procedure: "complete", label: "Complete" },
] as const;

export function BookingActions({ booking }: { booking: Booking }): ReactNode {
  const { id, status, contact } = booking;
  const { bookings } = useApi();
  const { now } = useDashboard();
  const [cancelling, setCancelling] = useState(false);
  const [moving, setMoving] = useState(false);
  const [editing, setEditing] = useState(false);
  if (!contact) return null;

  const isRequest = status === "PENDING_APPROVAL";
  const forward = STEPS_FORWARD.find(({ to }) => canBecome(status, to));
  return (
    <div className="flex flex-wrap gap-2 empty:hidden">
      {forward && (
        <ActionButton variant="primary" run={() => bookings[forward.procedure].mutate({ id })}>
          {isRequest ? "Approve" : forward.label}
        </ActionButton>
      )}
      {canBecome(status, "NO_SHOW") && toMillis(booking.startsAt) <= now && (
        <ConfirmButton
          question="Mark as a no-show?"
          consequence="The booking is closed, and cannot be checked in or moved afterwards."
          verb="Mark as no-show"
          run={() => bookings.noShow.mutate({ id })}
        >
          No-show
        </ConfirmButton>
      )}
      {canMove(status) && <Button onClick={() => setMoving(true)}>Move</Button>}
      {canBecome(status, "CANCELLED") && (
        <Button onClick={() => setCancelling(true)}>{isRequest ? "Decline" : "Cancel booking"}</Button>
      )}
      <Button onClick={() => setEditing(true)}>Edit details</Button>
      {canMove(status) && <CopyButton text={booking.manageUrl}>Customer’s link</CopyButton>}
      {editing && <EditDetailsDialog booking={booking} onClose={() => setEditing(false)} />}
      {moving && <MoveDialog booking={booking} onClose={() => setMoving(false)} />}
      {cancelling && (
        <CancelDialog
          consequence={`${bookerOf(booking)} loses ${formatSpan(booking, booking.timeZone)}, and it becomes free for others. This cannot be undone.`}
          customerEmail={contact.email}
          cancel={(input) => bookings.cancel.mutate({ id, ...input })}
          onClose={() => setCancelling(false)}
        />
      )}
    </div>
  );
}
