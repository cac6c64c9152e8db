"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { z } from "zod";
import { useApi, useQueries } from "@/components/api";
import { seatsOf } from "@/components/dashboard/calendar/appointments";
import { ActionButton } from "@/components/ui/action-button";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { TextAreaField, TickField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { Loaded } from "@/components/ui/states";
import { type BookingStatus, canBecome, canMove } from "@/lib/booking-status";
import { refusalOf } from "@/lib/failure";
import { type Appointment, cancelAppointmentInput } from "@/lib/schemas/appointments";
import { MINUTE } from "@/lib/time/days";
import { formatSpan } from "@/lib/time/format";
import { toMillis } from "@/lib/time/zones";
import { countOf, namesOf } from "@/lib/words";
import { BookingRows } from "./booking-rows";
import { MoveDialog } from "./move-dialog";
import { movingOf } from "./move-form";
import { NewBookingButton } from "./new-booking";
import { useOpenBooking, useOpenClass } from "./open-booking";
import { StatusBadge } from "./status-badge";
import { StatusSteps } from "./status-steps";
import { TellField } from "./tell-field";

const cancellation = cancelAppointmentInput.omit({ id: true });

function CancelClassDialog({
  appointment,
  onDone,
  onClose,
}: {
  appointment: Appointment;
  onDone: () => void;
  onClose: () => void;
}): ReactNode {
  const { id, bookings, resources } = appointment;
  const { cancel } = useApi().appointments;
  const form = useSchemaForm(cancellation, { reason: "", notify: true, block: true });
  const { control } = form;
  const save = (input: z.output<typeof cancellation>) => cancel.mutate({ ...input, id }).then(onDone);
  return (
    <Dialog
      title="Cancel the whole class?"
      lead={`${countOf(bookings.length, "booking")} will be cancelled. This cannot be undone.`}
      onClose={onClose}
    >
      <Form form={form} save={save} verb="Cancel class" look="danger" onCancel={onClose}>
        <TextAreaField control={control} name="reason" label="Reason" optional />
        <TellField control={control} about={{ action: "cancel", appointmentId: id }} />
        <TickField
          control={control}
          name="block"
          label={`Block the time for ${resources[0]?.name}`}
          hint="Otherwise the class can be booked again. Anyone else who gives it stays bookable."
        />
      </Form>
    </Dialog>
  );
}

function Participants({ appointment, onGone }: { appointment: Appointment; onGone: () => void }): ReactNode {
  const { startsAt, locationId, services, resources, bookings } = appointment;
  const { checkIn, complete } = useApi().bookings;
  const [dialog, setDialog] = useState<"move" | "cancel">();
  const withStatus = (wanted: BookingStatus) => bookings.filter(({ status }) => status === wanted);
  const [awaited, present] = [withStatus("CONFIRMED"), withStatus("CHECKED_IN")];
  const forEach = async (some: typeof bookings, step: typeof checkIn) => {
    for (const { id } of some) await step.mutate({ id });
  };
  const rows = bookings.map(({ id, name, seats, status }) => ({
    id,
    title: name,
    detail: countOf(seats, "seat"),
    badge: status !== "CONFIRMED" && <StatusBadge status={status} />,
    actions: <StatusSteps booking={{ id, status, startsAt }} name={name} />,
  }));
  const minutes = (toMillis(appointment.endsAt) - toMillis(startsAt)) / MINUTE;
  const from = {
    startsAt,
    minutes,
    location: locationId,
    services: services.map(({ id }) => id),
    with: resources.map(({ id }) => id),
    all: true,
  };
  const close = () => setDialog(undefined);
  return (
    <>
      <div className="flex flex-wrap gap-2">
        {awaited.length > 0 ? (
          <ActionButton variant="primary" run={() => forEach(awaited, checkIn)}>
            Check in everyone
          </ActionButton>
        ) : (
          present.length > 0 && <ActionButton run={() => forEach(present, complete)}>Complete the class</ActionButton>
        )}
        <NewBookingButton from={from} variant="secondary">
          Add someone
        </NewBookingButton>
      </div>
      <div>
        <BookingRows rows={rows} />
      </div>
      <div className="flex flex-wrap gap-2 empty:hidden">
        {bookings.every(({ status }) => canMove(status)) && (
          <Button onClick={() => setDialog("move")}>Move class</Button>
        )}
        {bookings.every(({ status }) => canBecome(status, "CANCELLED")) && (
          <Button onClick={() => setDialog("cancel")}>Cancel class</Button>
        )}
      </div>
      {dialog === "move" && <MoveDialog subject={movingOf(appointment)} onMoved={onGone} onClose={close} />}
      {dialog === "cancel" && <CancelClassDialog appointment={appointment} onDone={onGone} onClose={close} />}
    </>
  );
}

/** The open class. It makes way while one of its bookings is open. */
export function RosterPanel(): ReactNode {
  const [[id, open], [bookingId]] = [useOpenClass(), useOpenBooking()];
  const query = useQuery(useQueries().appointments.get.queryOptions(id ? { id } : skipToken));
  const { data } = query;
  if (!id || bookingId) return null;
  const lead = data && `${formatSpan(data, data.timeZone)} · ${namesOf(data.resources)} · ${seatsOf(data)}`;
  const isEmptied = refusalOf(query.error).code === "APPOINTMENT_NOT_FOUND";
  return (
    <Dialog
      place="right"
      title={data ? namesOf(data.services) : "Class"}
      lead={!isEmptied && lead}
      onClose={() => open(null)}
    >
      {isEmptied ? (
        <Notice>Nobody is booked on this class any more.</Notice>
      ) : (
        <Loaded query={query}>
          {(appointment) => <Participants appointment={appointment} onGone={() => open(null)} />}
        </Loaded>
      )}
    </Dialog>
  );
}
