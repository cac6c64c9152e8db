"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useWatch } from "react-hook-form";
import { toast } from "sonner";
import * as z from "zod";
import { useApi, useQueries } from "@/components/api";
import { among, useBookedBy, useDashboard } from "@/components/dashboard/context";
import { CustomerPicker } from "@/components/dashboard/customers/customer-picker";
import { useStaffFiles } from "@/components/dashboard/files";
import { AnswerFields } from "@/components/fields/answer-fields";
import { AttendeeFields } from "@/components/fields/attendee-fields";
import { formAnswers } from "@/components/fields/form-answers";
import { Occurrences } from "@/components/occurrences";
import { Button } from "@/components/ui/button";
import { Folded } from "@/components/ui/field";
import { TextField, TickField } from "@/components/ui/fields";
import { Form, tidied, useSchemaForm } from "@/components/ui/form";
import { Tick } from "@/components/ui/inputs";
import { Notice } from "@/components/ui/notice";
import { Or } from "@/components/ui/or";
import { When } from "@/components/ui/when";
import { joinFields } from "@/lib/custom-fields";
import { ERROR_CODES } from "@/lib/error-codes";
import { messageOf, refusalOf, ShownError } from "@/lib/failure";
import { REASON_MESSAGES } from "@/lib/reasons";
import type { MeetingType } from "@/lib/routing";
import { createBookingInput } from "@/lib/schemas/bookings";
import type { CustomField } from "@/lib/schemas/custom-fields";
import type { Customer } from "@/lib/schemas/customers";
import { meetingDetails } from "@/lib/schemas/routing";
import type { PreviewedDate } from "@/lib/schemas/series";
import { formatDate, formatInstant } from "@/lib/time/format";
import { localDate, toMillis } from "@/lib/time/zones";
import { countOf, listOf, namesOf } from "@/lib/words";
import { NewCustomerFields } from "../customers/new-customer-fields";
import type { Visit } from "../visit/visit-choice";
import { bookerOf } from "./booker";
import { ClashChoice } from "./clash-choice";
import { MeetingFields, meetingValues } from "./meeting-fields";
import { NoteFields } from "./note-fields";
import { useOpenBooking } from "./open-booking";
import { type RepeatDraft, RepeatFields, ruleOf } from "./repeat-fields";
import { TellField } from "./tell-field";

const { customer, internalNotes, publicNotes, attendees, reserve, notify, title, videoUrl } = createBookingInput.shape;

function schemaFor(fields: CustomField[], whom: "new" | "known" | "nobody", meetingType: MeetingType) {
  const details = z.object({
    title: whom === "nobody" ? title.unwrap() : title,
    videoUrl,
    ...meetingDetails,
    customer,
    internalNotes,
    publicNotes,
    attendees,
    reserve,
    notify,
    answers: formAnswers(fields, { lenient: true }),
  });
  return tidied(details, (typed) => ({
    ...typed,
    ...meetingValues(meetingType, typed),
    customer: whom === "new" ? typed.customer : undefined,
    title: whom === "nobody" ? typed.title : undefined,
  }));
}

interface Props {
  visit: Visit;
  startsAt: string;
  customer?: Customer;
  onChangeTime: () => void;
  onClose: () => void;
}

/** Who it is for, and how often. The time is tried as they are filled in, so a clash shows before booking. */
export function NewBookingForm({ visit, startsAt, onChangeTime, onClose, ...start }: Props): ReactNode {
  const { bookings, bookingSeries } = useApi();
  const { can, now } = useDashboard();
  const [, openBooking] = useOpenBooking();
  const files = useStaffFiles();
  const [known, setKnown] = useState(start.customer);
  // Its weekdays and its place in the month are those of one date, and go when another is chosen.
  const [chosen, choose] = useState<{ date: string; draft: RepeatDraft | null }>();
  const draft = chosen?.date === localDate(startsAt, visit.timeZone) ? chosen.draft : null;
  const [skipsClashes, setSkipsClashes] = useState(true);
  const fields = joinFields(
    visit.input.serviceIds.flatMap((id) => among(visit.offered, [id])).map((one) => one.fields),
  );
  const [isInternal, setInternal] = useState(false);
  const whom = isInternal ? "nobody" : known ? "known" : "new";
  const schema = schemaFor(fields, whom, visit.input.meetingType);
  const form = useSchemaForm(schema, { title: "", customer: { firstName: "" }, notify: true });
  const { control } = form;
  const [isReserved, email, phone] = useWatch({ control, name: ["reserve", "customer.email", "customer.phone"] });

  const date = localDate(startsAt, visit.timeZone);
  const isOver = !draft && toMillis(startsAt) <= now;
  const repeat = draft ? ruleOf(draft).data : undefined;
  const question = {
    ...visit.input,
    bookedBy: useBookedBy(),
    startsAt,
    customerId: isInternal ? undefined : known?.id,
  };
  const preview = useQuery(
    useQueries().bookingSeries.preview.queryOptions({ ...question, repeat }, { placeholderData: keepPreviousData }),
  );
  // While it is unknown whether a booking was made, a fresh preview could show that very booking as a clash.
  const [unanswered, setUnanswered] = useState<{ asked: string; occurrences: PreviewedDate[] }>();
  const asked = JSON.stringify([question, repeat]);
  const previewed = preview.isError ? [] : (preview.data ?? []);
  const occurrences = unanswered?.asked === asked ? unanswered.occurrences : previewed;
  const clashes = occurrences.filter(({ reason }) => reason);
  const [first] = occurrences;
  const overrides = clashes.length > 0 && can("bookings:override") && (!draft || !skipsClashes);
  const count = overrides ? occurrences.length : occurrences.length - clashes.length;

  const [isDuplicate, setDuplicate] = useState(false);
  function noticeRefusal(error: unknown): never {
    const { code } = refusalOf(error);
    if (code && ERROR_CODES[code].status < 500) setUnanswered(undefined);
    if (code !== "ALREADY_BOOKED") throw error;
    setDuplicate(true);
    throw new ShownError("They are already booked for this. Book again only if they want another seat.");
  }

  async function book(details: z.output<typeof schema>) {
    if (draft && !repeat) throw new ShownError("Say how the series repeats and ends.");
    if (preview.isPlaceholderData && clashes.length > 0) throw new ShownError("The time is being checked. Try again.");
    setUnanswered({ asked, occurrences });
    const input = {
      ...question,
      ...details,
      notify: details.notify && !isOver,
      checkAvailability: !overrides,
      refuseDuplicate: !isDuplicate,
    };
    const {
      bookings: [booking, ...later],
      skipped,
    } = repeat
      ? await bookingSeries.create.mutate({ ...input, repeat, skipClashes: clashes.length > 0 })
      : { bookings: [await bookings.create.mutate(input)], skipped: [] };
    const times = later.length > 0 ? `, ${later.length + 1} times` : "";
    const everyone = new Set([booking, ...later].flatMap((one) => one?.resources.map(({ name }) => name) ?? []));
    const standIns = later.filter((one) => booking && namesOf(one.resources) !== namesOf(booking.resources));
    const dateOf = (start: string) => formatDate(localDate(start, visit.timeZone), { width: "short", year: false });
    const exceptions = [
      ...standIns.map((one) => `${dateOf(one.startsAt)} is with ${namesOf(one.resources)}.`),
      ...(skipped.length > 0 ? [`Skipped: ${listOf(skipped.map((one) => dateOf(one.startsAt)))}`] : []),
    ];
    if (booking)
      toast.success(
        `${bookerOf(booking)} is ${details.reserve ? "reserved" : "booked"} with ${listOf([...everyone])}${times}`,
        {
          description:
            exceptions.length > 0
              ? exceptions.slice(-4).join(" ")
              : formatInstant(booking.startsAt, visit.timeZone, { width: "short" }),
          action: { label: "Open", onClick: () => openBooking(booking.id) },
        },
      );
    onClose();
  }

  return (
    <>
      <div className="flex items-start gap-3 rounded-box bg-wash p-3">
        <p className="min-w-0 flex-1">
          <When span={first?.startsAt === startsAt ? first : { startsAt }} timeZone={visit.timeZone} />
          <span className="block text-muted">{namesOf(among(visit.resources, visit.input.resourceIds))}</span>
        </p>
        <Button autoFocus size="small" aria-label="Change time" onClick={onChangeTime}>
          Change
        </Button>
      </div>
      {!draft && first?.reason && <Notice tone="warning">{REASON_MESSAGES[first.reason]}</Notice>}
      {can("bookings:override") && !start.customer && (
        <Tick label="Internal meeting, with no customer" value={isInternal} onChange={setInternal} />
      )}
      {!isInternal && can("customers:read") && (
        <CustomerPicker label="Find a customer" value={known} onChange={setKnown} />
      )}
      <Form
        form={form}
        save={(details) => book(details).catch(noticeRefusal)}
        holdsWork
        verb={
          draft
            ? `Book ${countOf(count, "date")}`
            : overrides
              ? "Book anyway"
              : isDuplicate
                ? "Add another seat"
                : "Book"
        }
        look={overrides ? "danger" : "usual"}
        onCancel={onClose}
      >
        {isInternal && <TextField control={control} name="title" label="Title" autoComplete="off" />}
        {whom === "new" && (
          <>
            {can("customers:read") && <Or />}
            <NewCustomerFields control={control} />
          </>
        )}
        <MeetingFields control={control} type={visit.input.meetingType} />
        <AnswerFields control={control} name="answers" fields={fields} files={files} forStaff />
        <RepeatFields date={date} value={draft} onChange={(draft) => choose({ date, draft })} />
        {preview.isError && <Notice tone="bad">{messageOf(preview.error)}</Notice>}
        {repeat && occurrences.length > 0 && <Occurrences occurrences={occurrences} timeZone={visit.timeZone} />}
        {repeat && clashes.length > 0 && (
          <ClashChoice
            label={`${clashes.length} of ${occurrences.length} cannot be booked`}
            verb="Book"
            skips={skipsClashes}
            onChange={setSkipsClashes}
          />
        )}
        <Folded title="Notes and attendees">
          <NoteFields control={control} />
          <AttendeeFields control={control} />
        </Folded>
        <TickField
          control={control}
          name="reserve"
          label="Only reserve it"
          hint="It keeps the time, without a message, until you confirm or cancel it."
        />
        {!isOver && !isInternal && !isReserved && (
          <TellField
            control={control}
            about={{
              action: "book",
              ...(known ? { customerId: known.id } : { email: email ?? undefined, phone: phone ?? undefined }),
            }}
          />
        )}
      </Form>
    </>
  );
}
