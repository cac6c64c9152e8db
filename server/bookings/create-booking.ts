import { RELEASED_STATUSES } from "@/lib/booking-status";
import type { CreateBookingInput } from "@/lib/schemas/bookings";
import { MINUTE } from "@/lib/time/days";
import { toMillis } from "@/lib/time/zones";
import { fullName } from "@/lib/words";
import type { Portal } from "@/prisma/generated/client";
import { personOf } from "@/server/auth/actor";
import type { Scope } from "@/server/auth/scope";
import { requireMember } from "@/server/customers/members-only";
import { answersColumn, keepFiles, readAnswers, type StoredAnswers } from "@/server/fields/answers";
import { fieldsFor } from "@/server/fields/definitions";
import { readPhone } from "@/server/fields/phone";
import { enforceBookingQuota } from "@/server/organizations/quotas";
import { type Database, db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { acceptancesOf } from "@/server/portals/legal-documents";
import { hasPrice } from "@/server/sales/quote";
import { sell } from "@/server/sales/sell";
import { statusOf } from "@/server/sales/standing";
import { planVisit, type VisitPlan } from "@/server/schedules/plan-visit";
import { type Contact, contactFor } from "./booking-contact";
import { recordChanges } from "./booking-events";
import {
  type BookingRecord,
  bookingsOfOrder,
  crmIdColumns,
  findBooking,
  resourcesOf,
  soldMinutesOf,
} from "./booking-record";
import { type ClaimedToken, claimToken, heldWith } from "./holds";
import { meetingDetailsFor } from "./meeting-details";
import { refuseDuplicates } from "./portal-duplicates";
import { type Columns, saveBooking } from "./save-booking";
import { staffPowers } from "./staff-powers";
import { takeTime } from "./take-time";

function isForSamePerson(booking: BookingRecord, { customer: typed, customerId, title }: CreateBookingInput): boolean {
  if (title) return !booking.customerId && booking.firstName === title;
  if (!typed) return booking.customerId === customerId;
  const sameAddress = typed.email ? typed.email === booking.customer?.email : typed.phone === booking.phone;
  return sameAddress && fullName(booking) === fullName({ lastName: null, ...typed });
}

function isSameVisit(booking: BookingRecord, input: CreateBookingInput): boolean {
  const { resourceIds = [], requireAll = true, seats = 1, durationMinutes } = input;
  const absent = resourceIds.filter((id) => !resourcesOf(booking).some((resource) => resource.id === id));
  const start = toMillis(input.startsAt);
  return (
    booking.locationId === input.locationId &&
    booking.services.map((sold) => sold.serviceId).join() === input.serviceIds.join() &&
    booking.startsAt.getTime() === start &&
    (!durationMinutes || booking.endsAt.getTime() === start + durationMinutes * MINUTE) &&
    booking.seats === seats &&
    (input.meetingType ?? booking.appointment.meetingType) === booking.appointment.meetingType &&
    (absent.length === 0 || (!requireAll && absent.length < resourceIds.length))
  );
}

export function isSameRequest(booking: BookingRecord, input: CreateBookingInput): boolean {
  return isForSamePerson(booking, input) && isSameVisit(booking, input);
}

/** The same request again, after a double click or a lost answer. */
async function repeatOf(tx: Database, scope: Scope, { bearer }: ClaimedToken, input: CreateBookingInput) {
  if (!bearer?.firstName || RELEASED_STATUSES.includes(statusOf(bearer))) return undefined;
  const booking = await findBooking(tx, scope, bearer.id);
  return isSameRequest(booking, input) ? booking : undefined;
}

/** Where a booking comes from, as far as that is not in its input. */
export interface Origin {
  /** Its fields are asked and its terms must be accepted. */
  portal?: Portal | null;
  acceptedIds?: string[];
  customerTimeZone?: string;
  /** The hold of a waitlist offer that is being accepted. */
  offer?: BookingRecord;
  /** Found once, for all the bookings of an order. */
  contact?: Contact;
  /** Set on a linked booking, which lasts as long as its main one, and is asked none of the portal's questions. */
  linkedMinutes?: number;
  /** Refuses a time that the customer has booked already. */
  refuseDuplicate?: boolean;
}

async function portalColumns(
  tx: Database,
  scope: Scope,
  input: CreateBookingInput,
  { portal, acceptedIds, offer }: Origin,
) {
  if (!portal) return offer ? { portalId: offer.portalId } : {};
  if (input.attendees?.length && !portal.allowsAttendees) throw invalid("attendees", "Cannot be given on this portal.");
  const partnerId = portal.forPartners ? personOf(scope.actor)?.userId : undefined;
  return {
    portalId: portal.id,
    acceptances: await acceptancesOf(tx, portal.id, acceptedIds),
    ...(portal.needsApproval && { status: "PENDING_APPROVAL" as const }),
    ...(partnerId && { partnerId, bookedBy: "PARTNER" as const }),
  };
}

export interface PreparedBooking {
  plan: VisitPlan;
  force: boolean;
  /** All but the time and the place. */
  columns: Partial<Columns> & Pick<BookingRecord, "status" | "customerId">;
  answers: StoredAnswers;
}

/** Checks all that does not depend on the time, and finds or makes the customer. Phone numbers must be in E.164. */
export async function prepareBooking(
  tx: Database,
  scope: Scope,
  input: CreateBookingInput,
  origin: Origin,
): Promise<PreparedBooking> {
  const { byStaff, force } = staffPowers(scope, input);
  const { notes, internalNotes, publicNotes, attendees, language, bookedBy } = input;
  const { portal, customerTimeZone, offer, linkedMinutes } = origin;
  const soldMinutes = linkedMinutes ? [linkedMinutes] : offer && soldMinutesOf(offer);
  const contact = origin.contact ?? (await contactFor(tx, scope, input));
  const whose = { customerId: contact.columns.customerId, isInternal: input.title !== undefined };
  const plan = await planVisit(tx, scope, {
    ...input,
    ...whose,
    requireAll: input.requireAll ?? true,
    byStaff,
    soldMinutes,
    // The room that an offer holds is taken as it is.
    attendees: offer ? undefined : attendees,
  });
  if (!byStaff) await requireMember(tx, contact.columns.customerId, plan.services);
  const fields = fieldsFor(scope, [
    (!linkedMinutes && portal?.fields) || [],
    ...plan.services.map((service) => service.fields),
  ]);
  const lenient = byStaff || scope.actor.type === "MEMBER" || (offer !== undefined && scope.actor.type !== "CUSTOMER");
  const answers = { ...contact.strayAnswers, ...(await readAnswers(tx, scope, fields, input.answers, { lenient })) };
  const columns = {
    ...contact.columns,
    ...{ notes, internalNotes, publicNotes, attendees, language, bookedBy, customerTimeZone },
    ...{ externalId: input.externalId, expiresAt: null, holderHash: null },
    ...(await meetingDetailsFor(tx, scope, plan, input, lenient)),
    answers: answersColumn(answers),
    ...crmIdColumns(input.crmIds),
    status: input.reserve ? ("RESERVED" as const) : ("CONFIRMED" as const),
    ...(await portalColumns(tx, scope, input, origin)),
  };

  return { plan, force, columns, answers };
}

/** Gives a customer's priced bookings an order of their own, and gives them back as that leaves them. */
export async function sellIfPriced(
  tx: Database,
  scope: Scope,
  plan: VisitPlan,
  bookings: BookingRecord[],
  { notify }: { notify?: boolean },
): Promise<BookingRecord[]> {
  const [{ customerId, firstName, lastName = null, language } = {}] = bookings;
  if (!customerId || !firstName || !hasPrice(plan)) return bookings;
  const sold = bookings.map((booking) => ({ booking, plan, customerId, startsAt: booking.startsAt }));
  return bookingsOfOrder(
    tx,
    await sell(tx, scope, sold, { buyer: { customerId, firstName, lastName }, language, notify }),
  );
}

/** The booking itself, for a caller who has more to do in the same transaction. */
export async function bookWithin(
  tx: Database,
  scope: Scope,
  input: CreateBookingInput,
  origin: Origin,
  token?: ClaimedToken,
): Promise<BookingRecord> {
  const { plan, force, columns, answers } = await prepareBooking(tx, scope, input, origin);
  const request = {
    ...{ plan, force, start: toMillis(input.startsAt), customerId: columns.customerId, videoUrl: input.videoUrl },
    replacingId: origin.offer?.id ?? (token && (await heldWith(tx, token))),
    isOffered: origin.offer !== undefined,
  };
  const { saved, overridden } = await takeTime(tx, scope, request, (place, hold) =>
    saveBooking(tx, scope, plan, hold, { ...place, ...columns, holdTokenHash: token?.hash }),
  );
  if (origin.refuseDuplicate) await refuseDuplicates(tx, [saved]);
  await keepFiles(tx, { bookingId: saved.id }, answers);
  const [booking = saved] = await sellIfPriced(tx, scope, plan, [saved], input);
  await enforceBookingQuota(tx, plan.organization);
  await recordChanges(tx, scope, "booking.created", [{ booking, overridden }], input);
  return booking;
}

export async function withPhoneRead<Input extends Pick<CreateBookingInput, "customer">>(
  scope: Scope,
  input: Input,
  database: Database = db(),
): Promise<Input> {
  const phone = await readPhone(database, scope, input.customer?.phone ?? null, "customer.phone");
  return { ...input, customer: input.customer && { ...input.customer, phone } };
}

export async function createBooking(
  scope: Scope,
  given: CreateBookingInput,
  origin: Origin = {},
): Promise<{ booking: BookingRecord; existing: boolean }> {
  const input = await withPhoneRead(scope, given);
  return transaction(async (tx) => {
    const token = input.holdToken ? await claimToken(tx, scope, input.holdToken) : undefined;
    const repeated = token && (await repeatOf(tx, scope, token, input));
    return { booking: repeated ?? (await bookWithin(tx, scope, input, origin, token)), existing: Boolean(repeated) };
  });
}
