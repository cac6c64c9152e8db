"use client";

import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { useApi } from "@/components/api";
import { CancelDialog } from "@/components/cancel-dialog";
import { useDashboard } from "@/components/dashboard/context";
import { ActionButton, CopyButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { canBecome, canMove } from "@/lib/booking-status";
import { ShownError } from "@/lib/failure";
import { whoIsNotTold } from "@/lib/recipient-words";
import type { Booking } from "@/lib/schemas/bookings";
import { formatSpan } from "@/lib/time/format";
import { bookerOf } from "./booker";
import { EditDetailsDialog } from "./edit-details-dialog";
import { MoveDialog } from "./move-dialog";
import { movingOf } from "./move-form";
import { StatusSteps } from "./status-steps";
import { TellField } from "./tell-field";

export function BookingActions({ booking }: { booking: Booking }): ReactNode {
  const { id, status, contact } = booking;
  const [{ bookings, messages }, { access }] = [useApi(), useDashboard()];
  const [cancelling, setCancelling] = useState(false);
  const [moving, setMoving] = useState(false);
  const [editing, setEditing] = useState(false);
  if (!contact && !booking.title) return null;

  async function resend() {
    const [untold] = whoIsNotTold(await messages.recipients.query({ action: "resend", bookingId: id }), "cannot be");
    if (untold) throw new ShownError(untold);
    await bookings.resend.mutate({ id });
    toast.success(`It is on its way to ${contact?.email}`);
  }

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
        <ActionButton run={resend}>Resend confirmation</ActionButton>
      )}
      {contact && canMove(status) && !access.resourceId && (
        <CopyButton text={booking.manageUrl}>Customer’s link</CopyButton>
      )}
      {editing && <EditDetailsDialog booking={booking} onClose={() => setEditing(false)} />}
      {moving && <MoveDialog subject={movingOf(booking)} onClose={() => setMoving(false)} />}
      {cancelling && (
        <CancelDialog
          consequence={`${bookerOf(booking)} loses ${formatSpan(booking, booking.timeZone)}, and it becomes free for others. This cannot be undone.`}
          tellField={(control) => <TellField control={control} about={{ action: "cancel", bookingId: id }} />}
          inSeries={booking.seriesId !== null}
          foresee={booking.billing ? (input) => bookings.cancellation.query({ id, ...input }) : undefined}
          cancel={(input) => bookings.cancel.mutate({ id, ...input, expectedRevision: booking.revision })}
          onClose={() => setCancelling(false)}
        />
      )}
    </div>
  );
}
