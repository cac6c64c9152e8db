import { RELEASED_STATUSES, UNLISTED_STATUSES } from "@/lib/booking-status";
import type { Notification, Reachable, RecipientType } from "@/lib/messages";
import type { Recipient, RecipientsInput } from "@/lib/schemas/messages";
import { seenBookings, seenCustomers } from "@/server/auth/reach";
import { requirePermission, type Scope, tenant } from "@/server/auth/scope";
import { stateOf } from "@/server/bookings/booking-events";
import { bookingInclude, type BookingRecord, findBooking } from "@/server/bookings/booking-record";
import { storyOf } from "@/server/bookings/telling";
import { db } from "@/server/platform/database";
import { found, invalid } from "@/server/platform/errors";
import { addressesOf, type Delivery, isMuted } from "./addresses";
import { getChannels } from "./channels";
import { notificationFor } from "./occasions";
import { peopleOf } from "./people";

type Someone = Reachable & { type: RecipientType; name: string };

/** With no `kind` where the action sends nothing at all. */
type Sending = Omit<Delivery, "kind"> & { kind: Notification | null };

function whyNot(person: Someone, { kind, ...delivery }: Sending): Recipient["reason"] {
  if (!kind) return "NOT_CONFIRMED";
  if (isMuted(person.type, { ...delivery, kind })) return "MUTED";
  if (person.channelPreference === "NONE") return "WANTS_NONE";
  return person.email || person.phone ? "NO_CHANNEL" : "NO_ADDRESS";
}

function recipientOf(person: Someone, sending: Sending): Recipient {
  const { type, name, phone = null } = person;
  const addresses = sending.kind ? addressesOf(person, { ...sending, kind: sending.kind }) : [];
  return {
    type,
    name,
    channels: addresses.map(({ channel }) => channel),
    reason: addresses.length > 0 ? null : whyNot(person, sending),
    phone: type === "CUSTOMER" ? phone : null,
  };
}

const EVENTS = {
  move: "booking.rescheduled",
  cancel: "booking.cancelled",
  change: "booking.updated",
  resend: "booking.confirmation_resent",
} as const;

async function bookingsIn(scope: Scope, { bookingId, appointmentId }: RecipientsInput): Promise<BookingRecord[]> {
  if (bookingId) return [await findBooking(db(), scope, bookingId)];
  if (!appointmentId) throw invalid("bookingId", "Give either bookingId or appointmentId.");
  const status = { notIn: [...RELEASED_STATUSES, ...UNLISTED_STATUSES] };
  const where = { ...seenBookings(scope), appointmentId, status };
  const bookings = await db().booking.findMany({ where, include: bookingInclude, orderBy: { id: "asc" } });
  found(bookings[0], "APPOINTMENT_NOT_FOUND");
  return bookings;
}

/** A typed address that is known already keeps its customer's preference. */
async function customerIn(scope: Scope, { customerId, email, phone }: RecipientsInput): Promise<Someone> {
  if (customerId) {
    requirePermission(scope, "customers:read");
    const row = await db().customer.findUnique({ where: { ...seenCustomers(scope), id: customerId } });
    const customer = found(row, "CUSTOMER_NOT_FOUND", "customerId");
    return { ...customer, type: "CUSTOMER", name: customer.firstName };
  }
  const known = email
    ? await db().customer.findFirst({ where: { ...tenant(scope), email, emailUnproven: false } })
    : null;
  return { type: "CUSTOMER", name: "", email: email ?? null, phone, channelPreference: known?.channelPreference };
}

/** Who would hear of an action, and how, if it were taken now. */
export async function listRecipients(scope: Scope, input: RecipientsInput): Promise<Recipient[]> {
  const { action } = input;
  const organization = await db().organization.findUniqueOrThrow({ where: { id: scope.organizationId } });
  const { open } = await getChannels(scope);
  if (action === "book" || action === "offer") {
    const kind = action === "book" ? "CONFIRMED" : "OFFERED";
    return [recipientOf(await customerIn(scope, input), { organization, open, kind })];
  }

  const recipients = new Map<string, Recipient>();
  for (const booking of await bookingsIn(scope, input)) {
    const state = stateOf(booking);
    const data = { ...state, previous: action === "cancel" ? state : undefined, hasNews: action === "change" };
    const sending = { organization, open, kind: notificationFor(EVENTS[action], scope.actor, data) };
    for (const person of await peopleOf(await storyOf(booking))) {
      // A colleague is out of sight for a member who is tied to a resource.
      if (person.type !== "CUSTOMER" && (action === "resend" || scope.reach.resourceId)) continue;
      const isResent = action === "resend" && person.channelPreference !== "NONE";
      recipients.set(
        [person.type, person.name, person.email, person.phone].join(),
        isResent
          ? recipientOf({ ...person, channelPreference: "EMAIL" }, { ...sending, isAskedFor: true })
          : recipientOf(person, sending),
      );
    }
  }
  return [...recipients.values()];
}
