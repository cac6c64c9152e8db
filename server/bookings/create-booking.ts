import { RELEASED_STATUSES } from "@/lib/booking-status";
import type { CreateBookingInput } from "@/lib/schemas/bookings";
import { MINUTE } from "@/lib/time/days";
import { toMillis } from "@/lib/time/zones";
import { fullName } from "@/lib/words";
import { personOf } from "@/server/auth/actor";
import { seenCustomers } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { matchOrCreateCustomer } from "@/server/customers/match-customer";
import { readPhone } from "@/server/customers/phone";
import { customerOf } from "@/server/customers/signed-in-customer";
import { enforceBookingQuota } from "@/server/organizations/quotas";
import { db, type Database } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { planVisit } from "@/server/schedules/plan-visit";
import { recordBookingEvent } from "./booking-events";
import { findBooking, resourcesOf, type BookingRecord } from "./booking-record";
import { claimToken, heldWith, type ClaimedToken } from "./holds";
import { saveBooking } from "./save-booking";
import { staffPowers } from "./staff-powers";
import { takeTime } from "./take-time";

type Contact = Pick<BookingRecord, "customerId" | "firstName" | "lastName" | "phone">;

/** The booking keeps the name that was typed, even where the address belongs to a customer with another. */
async function contactFor(
  tx: Database,
  scope: Scope,
  { customer: typed, customerId }: CreateBookingInput,
): Promise<Contact> {
  if (typed) {
    const { firstName, lastName = null, phone = null } = typed;
    const person = personOf(scope.actor);
    const customer = person
      ? await customerOf(tx, scope, person, typed)
      : (await matchOrCreateCustomer(tx, scope, typed)).customer;
    return { customerId: customer.id, firstName, lastName, phone };
  }
  const row = await tx.customer.findUnique({ where: { ...seenCustomers(scope), id: customerId } });
  const { id, firstName, lastName } = found(row, "CUSTOMER_NOT_FOUND", "customerId");
  return { customerId: id, firstName, lastName, phone: null };
}

function isForSamePerson(booking: BookingRecord, { customer: typed, customerId }: CreateBookingInput): boolean {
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
    (absent.length === 0 || (!requireAll && absent.length < resourceIds.length))
  );
}

/** The same request again, after a double click or a lost answer. */
async function repeatOf(tx: Database, scope: Scope, { bearer }: ClaimedToken, input: CreateBookingInput) {
  if (!bearer?.customerId || RELEASED_STATUSES.includes(bearer.status)) return undefined;
  const booking = await findBooking(tx, scope, bearer.id);
  return isForSamePerson(booking, input) && isSameVisit(booking, input) ? booking : undefined;
}

export async function createBooking(
  scope: Scope,
  given: CreateBookingInput & { customerTimeZone?: string },
): Promise<{ booking: BookingRecord; existing: boolean }> {
  const { byStaff, force } = staffPowers(scope, given);
  const phone = await readPhone(db(), scope, given.customer?.phone ?? null, "customer.phone");
  const input = { ...given, customer: given.customer && { ...given.customer, phone } };
  const { holdToken, notes, bookedBy, customerTimeZone, notify } = input;
  return transaction(async (tx) => {
    const token = holdToken ? await claimToken(tx, scope, holdToken) : undefined;
    const repeated = token && (await repeatOf(tx, scope, token, input));
    if (repeated) return { booking: repeated, existing: true };

    const plan = await planVisit(tx, scope, { ...input, requireAll: input.requireAll ?? true, byStaff });
    const contact = await contactFor(tx, scope, input);
    const replacingId = token && (await heldWith(tx, token));
    const request = { plan, start: toMillis(input.startsAt), replacingId, customerId: contact.customerId, force };
    const { saved: booking, overridden } = await takeTime(tx, scope, request, (place, hold) =>
      saveBooking(tx, scope, plan, hold, {
        ...place,
        ...contact,
        status: input.reserve ? "RESERVED" : "CONFIRMED",
        expiresAt: null,
        holdTokenHash: token?.hash,
        notes,
        bookedBy,
        customerTimeZone,
      }),
    );
    await enforceBookingQuota(tx, plan.organization);
    await recordBookingEvent(tx, scope, "booking.created", booking, { notify });
    if (overridden) await recordBookingEvent(tx, scope, "booking.overbooked", booking, { overridden });
    return { booking, existing: false };
  });
}
