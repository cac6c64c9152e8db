import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { byId, email, id, ids, instant, language, line, timeZone, wholeNumber } from "./fields";
import { listInput, search } from "./lists";
import { idOut, instantOut, recordOut } from "./outputs";
import { byLinkToken, guestContact, visitDetails } from "./portal-booking";
import { repeatRule } from "./repeat";
import { meetingType, routingRequest } from "./routing";
import { durationMinutes } from "./services";

const WAITLIST_STATUSES = ["WAITING", "OFFERED", "BOOKED", "LAPSED"] as const;
const status = z.enum(WAITLIST_STATUSES);
export type WaitlistStatus = z.infer<typeof status>;

const wish = z.strictObject({
  locationId: id,
  serviceId: id,
  startsAt: instant,
  endsAt: instant.optional().describe("Any visit that ends by then will do. Without it, only one at `startsAt`."),
  resourceId: id.nullish(),
  seats: wholeNumber(1, LIMITS.seats).optional(),
  durationMinutes: durationMinutes.optional(),
  meetingType: meetingType.optional(),
  customerTypeId: routingRequest.shape.customerTypeId,
  language: language.optional(),
});
export type Wish = z.output<typeof wish>;

export const createWaitlistEntryInput = wish.extend({ customerId: id });
export type CreateWaitlistEntryInput = z.output<typeof createWaitlistEntryInput>;

/** An offer can only be mailed, so the address is required here. */
export const waitingContact = guestContact.extend({ email: email.min(1) });

export const joinWaitlistInput = wish.extend({
  portalId: id,
  customer: waitingContact,
  repeat: repeatRule.optional(),
  holdToken: line(200).optional(),
});
export type JoinWaitlistInput = z.output<typeof joinWaitlistInput>;

export const listWaitlistInput = listInput("createdAt", "startsAt", "updatedAt").extend({
  search: search.describe("The customer's name, email or phone."),
  status: z.array(status).max(WAITLIST_STATUSES.length).optional(),
  locationId: ids().optional(),
  serviceId: ids().optional(),
  customerId: ids().optional(),
});
export type ListWaitlistInput = z.output<typeof listWaitlistInput>;

export const makeOfferInput = byId.extend({
  startsAt: instant.optional().describe("Any free time. When left out, the first that fits the entry."),
  insteadOfId: id
    .optional()
    .describe("Takes the time that this entry has been offered. That one waits on in its place."),
  checkAvailability: z.boolean().optional().describe("False overbooks, and needs the `bookings:override` scope."),
});
export type MakeOfferInput = z.output<typeof makeOfferInput>;

export const acceptOfferInput = visitDetails.extend({
  ...byLinkToken.shape,
  language: language.optional(),
  timeZone: timeZone.optional(),
});

const named = z.object({ id: idOut, name: z.string() });

export const waitlistEntryOutput = recordOut
  .extend({
    status,
    position: z.number().nullable().describe("From 1, among those who wait for the same. Null once it is over."),
    customerId: idOut,
    locationId: idOut,
    serviceId: idOut,
    resourceId: idOut.nullable(),
    startsAt: instantOut,
    endsAt: instantOut,
    timeZone: z.string(),
    seats: z.number(),
    meetingType,
    offer: z
      .object({ startsAt: instantOut, endsAt: instantOut, expiresAt: instantOut, url: z.string() })
      .nullable()
      .describe("While it is `OFFERED`. Whoever has the `url` can accept or decline."),
    bookingId: idOut.nullable().describe("Once an offer has been accepted."),
    customer: named.extend({ email: z.string().nullable(), phone: z.string().nullable() }),
    location: named,
    service: named,
    resource: named.nullable(),
  })
  .meta({ id: "WaitlistEntry" });
export type WaitlistEntry = z.infer<typeof waitlistEntryOutput>;
