"use client";

import { type ReactNode, useState } from "react";
import { useApi } from "@/components/api";
import { CancelDialog } from "@/components/cancel-dialog";
import { ActionButton, CopyButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { canBecome, canMove } from "@/lib/booking-status";
import type { Booking } from "@/lib/schemas/bookings";
import { formatSpan } from "@/lib/time/format";
import { bookerOf } from "./booker";
import { EditDetailsDialog } from "./edit-details-dialog";
import { MoveDialog } from "./move-dialog";
import { movingOf } from "./move-form";
import { StatusSteps } from "./status-steps";

export function BookingActions({ booking }: { booking: Booking }): ReactNode {
  const { id, status, contact } = booking;
  const { bookings } = useApi();
  const [cancelling, setCancelling] = useState(false);
  const [moving, setMoving] = useState(false);
  const [editing, setEditing] = useState(false);
  if (!contact && !booking.title) return null;

  const isRequest = status === "PENDING_APPROVAL";
  return (
    <div className="flex flex-wrap gap-2 empty:hidden">
      <StatusSteps booking={booking} />
      {canMove(status) && !booking.mainBookingId && <Button onClick={() => setMoving(true)}>Move</Button>}
      {canBecome(status, "CANCELLED") && (
        <Button onClick={() => setCancelling(true)}>{isRequest ? "Decline" : "Cancel booking"}</Button>
      )}
      <Button onClick={() => setEditing(true)}>Edit details</Button>
      {contact?.email && (isRequest || status === "CONFIRMED") && (
        <ActionButton run={() => bookings.resend.mutate({ id })} done={`It is on its way to ${contact.email}`}>
          Resend confirmation
        </ActionButton>
      )}
      {contact && canMove(status) && <CopyButton text={booking.manageUrl}>Customer’s link</CopyButton>}
      {editing && <EditDetailsDialog booking={booking} onClose={() => setEditing(false)} />}
      {moving && <MoveDialog subject={movingOf(booking)} onClose={() => setMoving(false)} />}
      {cancelling && (
        <CancelDialog
          consequence={`${bookerOf(booking)} loses ${formatSpan(booking, booking.timeZone)}, and it becomes free for others. This cannot be undone.`}
          customerEmail={contact?.email ?? null}
          inSeries={booking.seriesId !== null}
          foresee={booking.billing ? (input) => bookings.cancellation.query({ id, ...input }) : undefined}
          cancel={(input) => bookings.cancel.mutate({ id, ...input })}
          onClose={() => setCancelling(false)}
        />
      )}
    </div>
  );
}
