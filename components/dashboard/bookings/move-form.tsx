"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import { toast } from "sonner";
import type { z } from "zod";
import { useApi, useQueries } from "@/components/api";
import { isClass } from "@/components/dashboard/calendar/appointments";
import { among, useBookedBy, useDashboard } from "@/components/dashboard/context";
import { ExtentField } from "@/components/extent-field";
import { Button } from "@/components/ui/button";
import { Facts } from "@/components/ui/card";
import { TickField } from "@/components/ui/fields";
import { Form, useSchemaForm } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import { refusalOf } from "@/lib/failure";
import { type Appointment, moveAppointmentInput, type MoveAppointmentInput } from "@/lib/schemas/appointments";
import { type Booking, rescheduleInput, type RescheduleInput } from "@/lib/schemas/bookings";
import { MINUTE } from "@/lib/time/days";
import { formatSpan } from "@/lib/time/format";
import { toMillis } from "@/lib/time/zones";
import { countOf, namesOf } from "@/lib/words";
import { bookerOf } from "./booker";
import { ClashChoice } from "./clash-choice";
import { lateMoveWarning } from "./late-move";
import { TellField } from "./tell-field";

/** A booking, or a whole class. */
export interface Moving extends Pick<
  Appointment,
  "id" | "startsAt" | "endsAt" | "timeZone" | "locationId" | "resources" | "meetingType" | "furtherResourceIds"
> {
  name: string;
  serviceIds: string[];
  seats: number;
  isClass: boolean;
  inSeries: boolean;
}

export function movingOf(one: Appointment | Booking): Moving {
  const common = { ...one, serviceIds: one.services.map(({ id }) => id), isClass: false };
  if (!("bookings" in one))
    return { ...common, name: bookerOf(one), seats: one.seats, inSeries: one.seriesId !== null };
  const [first] = one.bookings;
  const seats = one.bookings.reduce((sum, booking) => sum + booking.seats, 0);
  return isClass(one) || !first
    ? { ...common, seats, name: namesOf(one.services), isClass: true, inSeries: false }
    : { ...common, seats, id: first.id, name: first.name, inSeries: first.seriesId !== null };
}

export type MoveTarget = Pick<RescheduleInput, "startsAt" | "durationMinutes" | "resourceIds">;

export function useMove(): (
  subject: Moving,
  input: Omit<RescheduleInput & MoveAppointmentInput, "id">,
) => Promise<Appointment | (Booking & { skipped?: unknown[] })> {
  const { bookings, appointments } = useApi();
  const bookedBy = useBookedBy();
  return ({ id, isClass }, { series, skipClashes, block, ...input }) =>
    isClass
      ? appointments.reschedule.mutate({ ...input, id, bookedBy, block })
      : bookings.reschedule.mutate({ ...input, id, bookedBy, series, skipClashes });
}

const options = rescheduleInput
  .pick({ notify: true, series: true })
  .extend({ block: moveAppointmentInput.shape.block });

interface Props {
  subject: Moving;
  target: MoveTarget;
  /** Of an attempt that has been made already. */
  refusal?: unknown;
  onDone: () => void;
  onCancel: () => void;
}

/** Confirms a move. Where the time is refused it says why, and those who may override that can. */
export function MoveForm({ subject, target, refusal, onDone, onCancel }: Props): ReactNode {
  const { resources, can, now } = useDashboard();
  const terms = useQuery(
    useQueries().bookings.cancellationTerms.queryOptions(subject.isClass ? skipToken : { id: subject.id }),
  );
  const lateWarning = lateMoveWarning(terms.data, {
    from: subject.startsAt,
    to: target.startsAt,
    timeZone: subject.timeZone,
    now,
  });
  const move = useMove();
  const form = useSchemaForm(options, { notify: true, series: "THIS" });
  const series = useWatch({ control: form.control, name: "series" });
  const [last, setLast] = useState({ error: refusal, series });
  const refused = last.error && last.series === series ? refusalOf(last.error) : undefined;
  const isTaken = refused?.code === "SLOT_UNAVAILABLE";
  const [skipsClashes, setSkipsClashes] = useState(true);
  const maySkip = isTaken && series !== "THIS" && refused.details.length > 0;
  const skips = maySkip && skipsClashes;
  const overrides = isTaken && !skips && can("bookings:override");

  async function save(input: z.output<typeof options>) {
    try {
      const moved = await move(subject, { ...target, ...input, skipClashes: skips, checkAvailability: !overrides });
      const staying = "skipped" in moved ? (moved.skipped?.length ?? 0) : 0;
      if (staying > 0) toast.success(`The series is moved, but for ${countOf(staying, "date")}`);
      onDone();
    } catch (error) {
      setLast({ error, series });
    }
  }

  const length = target.durationMinutes
    ? target.durationMinutes * MINUTE
    : toMillis(subject.endsAt) - toMillis(subject.startsAt);
  const facts = (
    <Facts
      facts={{
        From: formatSpan(subject, subject.timeZone),
        To: (
          <strong>
            {formatSpan({ startsAt: target.startsAt, endsAt: toMillis(target.startsAt) + length }, subject.timeZone)}
          </strong>
        ),
        With: namesOf(among(resources, target.resourceIds)),
      }}
    />
  );
  const notice = refused && (
    <Notice tone="bad">
      {(refused.details.length > 0 ? refused.details : [refused]).map(({ message }) => (
        <p key={message}>{message}</p>
      ))}
    </Notice>
  );
  if (refused?.code && !overrides && !subject.inSeries) {
    return (
      <>
        {facts}
        {notice}
        <Button className="ml-auto" onClick={onCancel}>
          Go back
        </Button>
      </>
    );
  }
  return (
    <Form
      form={form}
      save={save}
      holdsWork={false}
      verb={overrides ? "Book anyway" : skips ? "Move the others" : subject.isClass ? "Move class" : "Move booking"}
      look={overrides ? "danger" : "usual"}
      onCancel={onCancel}
    >
      {facts}
      {subject.inSeries && <ExtentField control={form.control} />}
      {notice}
      {lateWarning && <Notice tone="warning">{lateWarning}</Notice>}
      {maySkip && (
        <ClashChoice label="Dates that cannot move" verb="Move" skips={skipsClashes} onChange={setSkipsClashes} />
      )}
      {subject.isClass && (
        <TickField
          control={form.control}
          name="block"
          label="Block the time that it leaves"
          hint="Otherwise a new class can be booked then."
        />
      )}
      <TellField
        control={form.control}
        about={{ action: "move", [subject.isClass ? "appointmentId" : "bookingId"]: subject.id }}
      />
    </Form>
  );
}
