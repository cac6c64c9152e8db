import { RELEASED_STATUSES } from "@/lib/booking-status";
import type { CreateBookingInput } from "@/lib/schemas/bookings";
import { toMillis } from "@/lib/time/zones";
import { tenant, type Scope } from "@/server/auth/scope";
import { matchOrCreateCustomer } from "@/server/customers/match-customer";
import { readPhone } from "@/server/customers/phone";
import type { Database } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { planVisit } from "@/server/schedules/plan-visit";
import { recordBookingEvent } from "./booking-events";
import { findBooking, type BookingRecord } from "./booking-record";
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
    const phone = await readPhone(tx, scope, typed.phone ?? null, "customer.phone");
    const { customer } = await matchOrCreateCustomer(tx, scope, { ...typed, phone });
    return { customerId: customer.id, firstName: typed.firstName, lastName: typed.lastName ?? null, phone };
  }
  const row = await tx.customer.findUnique({ where: { ...tenant(scope), id: customerId } });
  const { id, firstName, lastName } = found(row, "CUSTOMER_NOT_FOUND", "customerId");
  return { customerId: id, firstName, lastName, phone: null };
}

/** The same request again, after a double click or a lost answer. */
async function repeatOf(
  tx: Database,
  scope: Scope,
  { bearer }: ClaimedToken,
  contact: Contact,
  input: CreateBookingInput,
) {
  if (!bearer || bearer.customerId !== contact.customerId || RELEASED_STATUSES.includes(bearer.status))
    return undefined;
  const booking = await findBooking(tx, scope, bearer.id);
  const same =
    booking.firstName === contact.firstName &&
    booking.locationId === input.locationId &&
    booking.startsAt.getTime() === toMillis(input.startsAt) &&
    booking.services.map((sold) => sold.serviceId).join() === input.serviceIds.join();
  return same ? booking : undefined;
}

export function createBooking(
  scope: Scope,
  input: CreateBookingInput & { customerTimeZone?: string },
): Promise<{ booking: BookingRecord; existing: boolean }> {
  const { byStaff, force } = staffPowers(scope, input);
  const { holdToken, notes, bookedBy, customerTimeZone, notify } = input;
  return transaction(async (tx) => {
    const token = holdToken ? await claimToken(tx, scope, holdToken) : undefined;
    const plan = await planVisit(tx, scope, { ...input, requireAll: input.requireAll ?? true, byStaff });
    const contact = await contactFor(tx, scope, input);
    const repeated = token && (await repeatOf(tx, scope, token, contact, input));
    if (repeated) return { booking: repeated, existing: true };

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
    await recordBookingEvent(tx, scope, "booking.created", booking, { notify });
    if (overridden) await recordBookingEvent(tx, scope, "booking.overbooked", booking, { overridden });
    return { booking, existing: false };
  });
}
