import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { BOOKING_STATUSES } from "../booking-status";
import { answersOut, givenAnswers } from "./answers";
import { bookedBy, checkDateOrder, visitInput } from "./availability";
import { crmId, crmIds } from "./crm";
import { customerInput } from "./customers";
import {
  blankable,
  date,
  email,
  externalId,
  flag,
  id,
  ids,
  instant,
  language,
  line,
  money,
  name,
  text,
} from "./fields";
import { answerFilter, listInput, search } from "./lists";
import { idOut, importableOut, instantOut, moneyOut } from "./outputs";
import { billingOutput } from "./quotes";
import { seriesExtent } from "./repeat";
import { RESOURCE_KINDS } from "./resources";
import { meetingDetails, meetingType, meetingTypes, routingOutput, routingRequest, webAddress } from "./routing";
import { durationMinutes } from "./services";

const status = z.enum(BOOKING_STATUSES);
const holdToken = line(200).min(1);
const notify = z.boolean().optional().describe("False sends the customer nothing.");
const staffPowers = {
  bookedBy: bookedBy.optional(),
  checkAvailability: z.boolean().optional().describe("False overbooks, and needs the `bookings:override` scope."),
};

export const attendees = z.array(z.strictObject({ name, email: blankable(email) })).max(LIMITS.attendees);
export type Attendee = z.output<typeof attendees>[number];

export const particulars = {
  externalId,
  notes: blankable(text()).describe("What the customer has said."),
  internalNotes: blankable(text()).describe("For staff only."),
  publicNotes: blankable(text()).describe("Shown to the customer, on the booking's page and in its emails."),
  answers: givenAnswers.optional().describe("To the `fields` of its services, by key."),
  attendees: attendees.optional().describe("Others who come along. They take no seats."),
  videoUrl: blankable(webAddress).describe("For `ONLINE`; made from the organization's template when left out."),
  ...meetingDetails,
};

const inCrm = {
  crmIds: crmIds.optional().describe("Its records in a CRM, by part. A mapping uses these rather than make new ones."),
};

export const holdInput = visitInput.extend({
  token: holdToken.describe("Any text of yours. The same token replaces its earlier hold."),
  startsAt: instant,
});
export type HoldInput = z.output<typeof holdInput>;

export const releaseHoldInput = z.strictObject({ token: holdToken });

export const holdOutput = z
  .object({
    id: idOut,
    token: z.string(),
    startsAt: instantOut,
    endsAt: instantOut,
    resourceIds: z.array(idOut),
    seats: z.number(),
    expiresAt: instantOut,
  })
  .meta({ id: "Hold" });
export type Hold = z.infer<typeof holdOutput>;

export const createBookingInput = visitInput
  .extend({
    startsAt: instant,
    customerId: id.optional(),
    customer: customerInput.optional(),
    title: name.optional().describe("Makes it an internal meeting, which has no customer. Needs `bookedBy: STAFF`."),
    holdToken: holdToken.optional(),
    ...particulars,
    ...inCrm,
    language: language.optional().describe("Of the emails about it; the customer's own when left out."),
    reserve: z.boolean().optional().describe("Keeps the time as `RESERVED`, without expiry, until it is confirmed."),
    refuseDuplicate: z
      .boolean()
      .optional()
      .describe("Refuses a service and time that the customer has booked already."),
    ...staffPowers,
    notify,
  })
  .superRefine(({ customer, customerId, title, bookedBy }, context) => {
    if (!title && !customer === !customerId) flag(context, "customer", "Give either customer or customerId.");
    if (title && (customer || customerId))
      flag(context, "title", "Is only for an internal meeting, which has no customer.");
    if (title && bookedBy !== "STAFF") flag(context, "bookedBy", "Must be STAFF for an internal meeting.");
  });
export type CreateBookingInput = z.output<typeof createBookingInput>;

export const byBooking = z.strictObject({ id: line(64).min(1).describe("The booking's id or its reference.") });

export const expectedRevision = z
  .int()
  .min(0)
  .max(LIMITS.count)
  .optional()
  .describe("The `revision` that was shown. If the booking has changed since, nothing is done.");

export const rescheduleInput = byBooking.extend({
  expectedRevision,
  startsAt: instant,
  resourceIds: ids().optional(),
  furtherResourceIds: routingRequest.shape.furtherResourceIds,
  durationMinutes: durationMinutes.optional().describe("A new length, for a booking of one service."),
  series: seriesExtent,
  skipClashes: z
    .boolean()
    .optional()
    .describe("Dates of the series that cannot move stay, and are listed as `skipped`."),
  ...staffPowers,
  notify,
});
export type RescheduleInput = z.output<typeof rescheduleInput>;

export const cancellationInput = byBooking.extend({
  series: seriesExtent,
  applyPolicy: z
    .boolean()
    .optional()
    .describe("Charges what it would cost the customer to cancel. It is free when left out."),
});
export type CancellationInput = z.output<typeof cancellationInput>;

export const expectedFee = money.optional().describe("The fee that was shown. If it has risen, nothing is cancelled.");

export const cancelBookingInput = cancellationInput.extend({
  reason: blankable(text()),
  notify,
  expectedFee,
  expectedRevision,
});
export type CancelBookingInput = z.output<typeof cancelBookingInput>;

export const confirmBookingInput = byBooking.extend({ series: seriesExtent });

export const updateBookingInput = byBooking.extend({ ...particulars, ...inCrm, notify });
export type UpdateBookingInput = z.output<typeof updateBookingInput>;

/** What the list, and an export, can be narrowed by. */
export const bookingFilters = z.strictObject({
  search: search.describe("Reference, name, email or phone."),
  status: z.array(status).max(BOOKING_STATUSES.length).optional(),
  locationId: ids().optional(),
  serviceId: ids().optional(),
  resourceId: ids().optional(),
  customerId: ids().optional(),
  dateFrom: date.optional().describe("The date of the start, at the booking's location."),
  dateTo: date.optional(),
  portalId: ids().optional(),
  appointmentId: ids().optional(),
  seriesId: ids().optional(),
  crmId: crmId.optional().describe("Of any of its records in a CRM."),
  meetingType: meetingTypes.optional(),
  answer: answerFilter,
});
export type BookingFilters = z.output<typeof bookingFilters>;

export const listBookingsInput = listInput("startsAt", "createdAt", "updatedAt")
  .extend(bookingFilters.shape)
  .superRefine(checkDateOrder);
export type ListBookingsInput = z.output<typeof listBookingsInput>;

export const bookingOutput = importableOut
  .extend({
    reference: z.string(),
    status,
    startsAt: instantOut,
    endsAt: instantOut,
    timeZone: z.string(),
    locationId: idOut,
    serviceIds: z.array(idOut),
    resourceIds: z.array(idOut),
    customerId: idOut.nullable(),
    appointmentId: idOut.describe("The same for all who share a class."),
    seriesId: idOut.nullable(),
    portalId: idOut.nullable(),
    seats: z.number(),
    price: moneyOut.nullable().describe("For all seats, as sold."),
    revision: z.number().describe("Rises when it is moved, cancelled or otherwise changed for its customer."),
    orderId: idOut.nullable(),
    passId: idOut.nullable().describe("The pass that it takes a use of."),
    billing: billingOutput.nullable(),
    crmIds: z.record(z.string(), z.string()),
    paymentUrl: z
      .string()
      .nullable()
      .describe("Where the customer pays, while it is `PENDING_PAYMENT`. Null where another customer made the order."),
    mainBookingId: idOut.nullable().describe("The booking that it is linked to, and follows."),
    title: z.string().nullable().describe("Of an internal meeting."),
    meetingType,
    videoUrl: z.string().nullable(),
    meetingPhone: z.string().nullable(),
    meetingAddress: z.string().nullable(),
    customerTypeId: idOut.nullable().describe("The type that it was booked for."),
    furtherResourceIds: z.array(idOut).describe("They are among `resourceIds` too."),
    routing: routingOutput.nullable().describe("Why it is with the first of `resourceIds`."),
    notes: z.string().nullable(),
    internalNotes: z.string().nullable(),
    publicNotes: z.string().nullable(),
    answers: answersOut,
    attendees: z.array(z.object({ name: z.string(), email: z.string().nullable() })),
    acceptances: z
      .array(z.object({ id: idOut, title: z.string(), version: z.number(), acceptedAt: instantOut }))
      .describe("The legal documents that were accepted, each in the version that was shown."),
    language: language.nullable(),
    partner: z.object({ name: z.string(), email: z.string().nullable() }).nullable(),
    bookedBy,
    cancellationReason: z.string().nullable(),
    expiresAt: instantOut.nullable(),
    manageUrl: z.string().describe("Lets whoever has it move and cancel the booking."),
    contact: z
      .object({
        firstName: z.string(),
        lastName: z.string().nullable(),
        email: z.string().nullable(),
        phone: z.string().nullable(),
      })
      .nullable()
      .describe("The name that the booking was made under."),
    location: z.object({ id: idOut, name: z.string(), address: z.string().nullable() }),
    services: z.array(z.object({ id: idOut, name: z.string(), durationMinutes: z.number() })),
    resources: z.array(z.object({ id: idOut, name: z.string(), kind: z.enum(RESOURCE_KINDS) })),
  })
  .meta({ id: "Booking" });
export type Booking = z.infer<typeof bookingOutput>;

export const eventOutput = z
  .object({
    id: idOut,
    type: z.string().meta({ example: "booking.cancelled" }),
    actor: z.object({ type: z.string(), name: z.string().optional(), signedInWith: z.string().optional() }),
    data: z.record(z.string(), z.unknown()),
    createdAt: instantOut,
  })
  .meta({ id: "Event" });
export type BookingEvent = z.infer<typeof eventOutput>;
