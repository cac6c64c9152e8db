import { UPCOMING_STATUSES } from "@/lib/booking-status";
import { isFileValue } from "@/lib/custom-fields";
import type { EraseInput, Erasure } from "@/lib/schemas/customer-care";
import type { Customer, Prisma } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import { type Scope, tenant } from "@/server/auth/scope";
import { lockBookings } from "@/server/bookings/booking-record";
import { cancelTogether } from "@/server/bookings/change-status";
import { findCustomer } from "@/server/customers/customer-record";
import { presentAnswers } from "@/server/fields/answers";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { randomToken } from "@/server/platform/secrets";
import { transaction } from "@/server/platform/transaction";
import { removeEntryWithin } from "@/server/waitlist/entries";
import { lockCustomers } from "./lock-customer";
import { releaseLogin } from "./release-login";
import { requireSettled } from "./unsettled";

const ANONYMOUS = "Erased customer";

/** All that a booking holds about a person. */
const BLANK_BOOKING = {
  firstName: ANONYMOUS,
  lastName: null,
  phone: null,
  notes: null,
  internalNotes: null,
  publicNotes: null,
  cancellationReason: null,
  answers: {},
  attendees: [],
  language: null,
  customerTimeZone: null,
  holdTokenHash: null,
  holderHash: null,
  externalId: null,
  crmIds: {},
  crmIdList: [],
  videoUrl: null,
  meetingPhone: null,
  meetingAddress: null,
} satisfies Prisma.BookingUpdateManyMutationInput;

async function cancelUpcomingOf(tx: Database, scope: Scope, customerId: string): Promise<number> {
  const upcoming = await lockBookings(tx, { customerId, status: { in: UPCOMING_STATUSES }, startsAt: { gt: now() } });
  await cancelTogether(tx, scope, upcoming, { notify: false });
  return upcoming.length;
}

/** Takes the customer's name and login off their events, and deletes the messages about them. */
async function eraseHistory(tx: Database, { id, organizationId, userId }: Customer): Promise<void> {
  await tx.$executeRaw`
    WITH theirs AS (
      UPDATE events SET
        actor = CASE WHEN actor->>'type' = 'CUSTOMER' THEN '{"type": "CUSTOMER"}' ELSE actor END,
        data = CASE WHEN type = 'customer.cpr_revealed' THEN '{"name": "an erased customer"}' ELSE data END
      WHERE organization_id = ${organizationId}::uuid AND (
        booking_id IN (SELECT id FROM bookings WHERE customer_id = ${id}::uuid)
        OR booking_id IS NULL AND ${id} IN (data->>'id', data->>'customerId')
        OR actor @> jsonb_build_object('type', 'CUSTOMER', 'id', ${userId}::text)
      )
      RETURNING id
    )
    DELETE FROM messages WHERE event_id IN (SELECT id FROM theirs)`;
  await tx.message.deleteMany({ where: { organizationId, booking: { customerId: id } } });
  await tx.crmRun.deleteMany({ where: { organizationId, booking: { customerId: id } } });
}

/** Others may have named them as an attendee, which only the address can show. */
async function eraseAsAttendee(tx: Database, { organizationId, email, emailUnproven }: Customer): Promise<void> {
  if (!email || emailUnproven) return;
  await tx.message.deleteMany({ where: { organizationId, recipientType: "ATTENDEE", recipient: email } });
  await tx.$executeRaw`
    UPDATE bookings SET updated_at = ${now()}, attendees = (
      SELECT jsonb_agg(
        CASE WHEN one->>'email' = ${email} THEN jsonb_build_object('name', ${ANONYMOUS}::text) ELSE one END ORDER BY place
      )
      FROM jsonb_array_elements(attendees) WITH ORDINALITY AS listed (one, place)
    )
    WHERE organization_id = ${organizationId}::uuid AND attendees @> ${JSON.stringify([{ email }])}::jsonb`;
}

/** Those that are kept for requests which may be sent again. The keys stay, so that none takes effect twice. */
async function eraseRememberedAnswers(tx: Database, { id }: Customer): Promise<void> {
  await tx.$executeRaw`
    UPDATE remembered_answers SET sealed_answer = NULL, record_ids = '{}'
    WHERE record_ids && (${id}::uuid || ARRAY(SELECT id FROM bookings WHERE customer_id = ${id}::uuid))`;
}

const fileIdsOf = ({ answers }: { answers: Prisma.JsonValue }) =>
  presentAnswers(answers).flatMap(({ value }) => (isFileValue(value) ? value.id : []));

/** The sums and the numbered documents stay. */
async function anonymizeOrders(tx: Database, customerId: string, namelessId: string): Promise<void> {
  for (const { id, ...order } of await tx.order.findMany({ where: { customerId } })) {
    await tx.upload.deleteMany({ where: { id: { in: fileIdsOf(order) } } });
    const blank = { firstName: ANONYMOUS, lastName: null, answers: {}, language: null, cartHash: null };
    await tx.order.update({ where: { id }, data: { ...blank, customerId: namelessId, token: randomToken() } });
  }
}

async function deletePasses(tx: Database, customerId: string): Promise<void> {
  await tx.orderItem.updateMany({ where: { pass: { customerId } }, data: { passId: null } });
  await tx.pass.deleteMany({ where: { customerId } });
}

/** Bookings and orders pass to a new, nameless record, so that no one who knew the old id can find them by it. */
async function anonymizeBookings(tx: Database, scope: Scope, customerId: string): Promise<number> {
  const where = { customerId };
  if ((await tx.booking.count({ where })) + (await tx.order.count({ where })) === 0) return 0;
  // An order's files are kept with its first booking, which may be for someone else.
  const ofOthers = await tx.order.findMany({
    where: { customerId: { not: customerId }, items: { some: { booking: where } } },
  });
  await tx.upload.deleteMany({ where: { booking: where, id: { notIn: ofOthers.flatMap(fileIdsOf) } } });
  await tx.$executeRaw`
    UPDATE bookings SET manage_token = replace(gen_random_uuid()::text || gen_random_uuid(), '-', '')
    WHERE customer_id = ${customerId}::uuid`;
  const nameless = await tx.customer.create({ data: { ...tenant(scope), firstName: ANONYMOUS, erasedAt: now() } });
  await anonymizeOrders(tx, customerId, nameless.id);
  const data = { ...BLANK_BOOKING, customerId: nameless.id };
  return (await tx.booking.updateMany({ where: { customerId }, data })).count;
}

export function eraseCustomer(scope: Scope, { id, cancelUpcoming, forfeitPasses }: EraseInput): Promise<Erasure> {
  return transaction(async (tx) => {
    const [customer] = await lockCustomers(tx, scope, async () => [await findCustomer(tx, scope, id)]);
    for (const entry of await tx.waitlistEntry.findMany({ where: { customerId: id }, select: { id: true } })) {
      await removeEntryWithin(tx, scope, entry.id);
    }
    await tx.$executeRaw`SELECT FROM bookings WHERE customer_id = ${id}::uuid ORDER BY id FOR UPDATE`;
    const bookingsCancelled = cancelUpcoming ? await cancelUpcomingOf(tx, scope, id) : 0;
    await requireSettled(tx, scope, id, forfeitPasses);
    await eraseHistory(tx, customer);
    await eraseAsAttendee(tx, customer);
    await eraseRememberedAnswers(tx, customer);
    await deletePasses(tx, id);
    const bookingsKept = await anonymizeBookings(tx, scope, id);
    // Their own files, codes and memberships go with the record.
    await tx.customer.delete({ where: { id } });
    if (customer.userId) await releaseLogin(tx, scope, customer.userId);
    await audit(tx, scope, "customer.erased", { id });
    return { id, erasedAt: now().toISOString(), bookingsKept, bookingsCancelled };
  });
}
