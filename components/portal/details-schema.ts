import * as z from "zod";
import { formAnswers } from "@/components/fields/form-answers";
import { MUST_BE_TICKED, valuesOf } from "@/lib/custom-fields";
import type { MeetingType } from "@/lib/routing";
import { email, line, phone } from "@/lib/schemas/fields";
import { guestContact, type PortalBookingInput, visitDetails, type VisitDetails } from "@/lib/schemas/portal-booking";
import { meetingDetails } from "@/lib/schemas/routing";
import { typedCode } from "@/lib/schemas/sign-in";
import type { Questions } from "@/lib/storefront";
import type { Visitor } from "@/server/sign-in/offers";

/** The part of a form that is about the booking itself, as typed. */
export type VisitValues = Omit<z.input<typeof visitDetails>, "acceptedIds"> & {
  accepted: Record<string, boolean | undefined>;
};

export type ItemValues = Pick<VisitValues, "answers" | "attendees" | "meetingAddress">;

export type DetailsValues = VisitValues & {
  customer: z.input<typeof guestContact>;
  code?: string;
  /** In a cart: by item, so that what is typed stays with it when another is taken out. */
  items?: Record<string, ItemValues>;
  paymentMethod?: string;
};

export type Details = Pick<PortalBookingInput, keyof VisitDetails | "customer" | "code">;

function visitShape({ fields, terms }: Pick<Questions, "fields" | "terms">, meetingType: MeetingType | undefined) {
  const ticks = terms.map(({ id }) => [id, z.literal(true, MUST_BE_TICKED)] as const);
  return {
    // What was typed for another way to meet is left behind.
    ...visitDetails.omit({ acceptedIds: true, meetingAddress: true, meetingPhone: true }).shape,
    ...(meetingType === "TELEPHONE" && { meetingPhone: meetingDetails.meetingPhone }),
    ...(meetingType === "OFFSITE" && { meetingAddress: line().min(1) }),
    answers: formAnswers(fields),
    accepted: z.object(Object.fromEntries(ticks)),
  };
}

function withAcceptedIds<Values extends { accepted: object }>({ accepted, ...rest }: Values) {
  return { ...rest, acceptedIds: Object.keys(accepted) };
}

export function visitSchema(
  questions: Pick<Questions, "fields" | "terms">,
  meetingType: MeetingType,
): z.ZodType<VisitDetails, VisitValues> {
  return z.object(visitShape(questions, meetingType)).transform(withAcceptedIds) as z.ZodType<
    VisitDetails,
    VisitValues
  >;
}

/** A file that a signed-in customer gave earlier stands as it is. */
export function customerAnswers(
  { customerFields }: Questions,
  visitor: Visitor | null,
): ReturnType<typeof formAnswers> {
  return formAnswers(customerFields, { kept: valuesOf(visitor?.answers ?? []) });
}

export function detailsSchema(
  questions: Questions,
  visitor: Visitor | null,
  { needsCode, meetingType, more }: { needsCode: boolean; meetingType: MeetingType | undefined; more?: z.ZodRawShape },
): z.ZodType<Details, DetailsValues> {
  const customer = guestContact.extend({
    email: questions.requiresEmail ? email.min(1) : guestContact.shape.email,
    phone: meetingType === "TELEPHONE" ? phone.min(1) : guestContact.shape.phone,
    answers: customerAnswers(questions, visitor),
  });
  const shape = { ...visitShape(questions, meetingType), ...more, customer, ...(needsCode && typedCode.shape) };
  return z.object(shape).transform(withAcceptedIds) as z.ZodType<Details, DetailsValues>;
}
