"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { useApi, useQueries } from "@/components/api";
import { useDashboard } from "@/components/dashboard/context";
import { useStaffFiles } from "@/components/dashboard/files";
import { AnswerFields } from "@/components/fields/answer-fields";
import { AttendeeFields } from "@/components/fields/attendee-fields";
import { formAnswers } from "@/components/fields/form-answers";
import { Dialog } from "@/components/ui/dialog";
import { Form } from "@/components/ui/form";
import { useRecordForm } from "@/components/ui/record-form";
import { Loaded } from "@/components/ui/states";
import { answersFor, valuesOf } from "@/lib/custom-fields";
import { isSameValue } from "@/lib/form-values";
import { type Booking, updateBookingInput } from "@/lib/schemas/bookings";
import type { CustomField } from "@/lib/schemas/custom-fields";
import { toMillis } from "@/lib/time/zones";
import { MeetingFields, meetingValues } from "./meeting-fields";
import { NoteFields } from "./note-fields";
import { TellField } from "./tell-field";

interface Props {
  booking: Booking;
  onClose: () => void;
}

const TOLD_FIELDS = ["publicNotes", "videoUrl", "meetingPhone", "meetingAddress"] as const;

function DetailsForm({ booking, fields, onClose }: Props & { fields: CustomField[] }): ReactNode {
  const { id, internalNotes, publicNotes, attendees, meetingType } = booking;
  const { update } = useApi().bookings;
  const kept = valuesOf(answersFor(fields, booking.answers));
  const schema = updateBookingInput.extend({ answers: formAnswers(fields, { lenient: true, kept }) });
  const form = useRecordForm(schema, {
    id,
    internalNotes,
    publicNotes,
    attendees,
    answers: kept,
    notify: true,
    ...meetingValues(meetingType, booking),
  });
  const { control } = form;
  const typed = useWatch({ control, name: TOLD_FIELDS });
  const hasNews = TOLD_FIELDS.some((name, at) => typed[at] !== undefined && !isSameValue(typed[at], booking[name]));
  const isAhead = toMillis(booking.endsAt) > useDashboard().now;
  return (
    <Form
      form={form}
      save={({ notify }, edited) => update.mutate({ ...edited, id, notify }).then(onClose)}
      verb="Save changes"
      onCancel={onClose}
    >
      <MeetingFields control={control} type={meetingType} />
      <AnswerFields control={control} name="answers" fields={fields} files={useStaffFiles()} forStaff />
      <AttendeeFields control={control} />
      <NoteFields control={control} />
      {hasNews && isAhead && <TellField control={control} about={{ action: "change", bookingId: id }} />}
    </Form>
  );
}

export function EditDetailsDialog(props: Props): ReactNode {
  const query = useQuery(useQueries().bookings.fields.queryOptions({ id: props.booking.id }));
  return (
    <Dialog title="Edit details" onClose={props.onClose}>
      <Loaded query={query}>{(fields) => <DetailsForm {...props} fields={fields} />}</Loaded>
    </Dialog>
  );
}
