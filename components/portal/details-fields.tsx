"use client";

import type { ReactNode } from "react";
import type { Control, FieldValues } from "react-hook-form";
import { AnswerFields, type Files } from "@/components/fields/answer-fields";
import { AttendeeFields } from "@/components/fields/attendee-fields";
import { NameFields } from "@/components/fields/name-fields";
import { TextAreaField, TextField, TickField } from "@/components/ui/fields";
import { useWords } from "@/components/ui/locale";
import { legalPath } from "@/lib/paths";
import type { MeetingType } from "@/lib/routing";
import type { Questions, Terms } from "@/lib/storefront";
import type { Visitor } from "@/server/sign-in/offers";
import type { DetailsValues, VisitValues } from "./details-schema";
import { useCarried } from "./here";

type Named = Pick<DetailsValues, "customer">;

interface ContactProps<Values extends FieldValues> {
  control: Control<Values, unknown, FieldValues>;
  visitor: Visitor | null;
  requiresEmail: boolean;
  /** The meeting is by phone. */
  isCalled?: boolean;
  emailHint: string;
}

export function ContactFields<Values extends Named>({
  visitor,
  requiresEmail,
  isCalled,
  emailHint,
  ...props
}: ContactProps<Values>): ReactNode {
  const control = props.control as unknown as Control<Named>;
  const { details, portal } = useWords();
  return (
    <>
      <NameFields
        control={control}
        firstName="customer.firstName"
        lastName="customer.lastName"
        isVerified={visitor?.nameIsVerified}
      />
      <TextField
        control={control}
        name="customer.email"
        label={details.email}
        optional={!requiresEmail}
        type="email"
        autoComplete="email"
        hint={emailHint}
        readOnly={visitor?.emailIsProven}
      />
      <TextField
        control={control}
        name="customer.phone"
        label={isCalled ? portal.numberToCall : details.phone}
        optional={!isCalled}
        type="tel"
        autoComplete="tel"
      />
    </>
  );
}

function TermsTicks({ control, terms }: { control: Control<VisitValues>; terms: Terms }): ReactNode {
  const { details } = useWords();
  const carried = useCarried();
  return terms.map(({ id, title, url }) => (
    <TickField
      key={id}
      control={control}
      name={`accepted.${id}`}
      label={
        <>
          {details.accept}{" "}
          <a href={url ?? carried(legalPath(id))} target="_blank" rel="noreferrer" className="link">
            {title}
          </a>
        </>
      }
    />
  ));
}

interface VisitProps<Values extends FieldValues> {
  control: Control<Values, unknown, FieldValues>;
  questions: Pick<Questions, "fields" | "terms" | "allowsAttendees" | "needsApproval">;
  meetingType: MeetingType | undefined;
  files: Files;
}

/** What is asked about the booking itself, on a portal and with an offer from the waitlist. */
export function VisitFields<Values extends VisitValues>({
  questions,
  meetingType,
  files,
  ...props
}: VisitProps<Values>): ReactNode {
  const control = props.control as unknown as Control<VisitValues>;
  const { details, portal } = useWords();
  return (
    <>
      {meetingType === "OFFSITE" && (
        <TextField control={control} name="meetingAddress" label={portal.address} autoComplete="street-address" />
      )}
      <AnswerFields control={control} name="answers" fields={questions.fields} files={files} />
      {questions.allowsAttendees && <AttendeeFields control={control} />}
      <TextAreaField control={control} name="notes" label={details.notes} optional rows={2} />
      <TermsTicks control={control} terms={questions.terms} />
      {questions.needsApproval && <p className="text-muted">{details.needsApproval}</p>}
    </>
  );
}
