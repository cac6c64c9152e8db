import { languageOf } from "@/lib/i18n/languages";
import { type Money, priceOf, totalPrice } from "@/lib/money";
import { managePath, payPath } from "@/lib/paths";
import type { Attendee, Booking } from "@/lib/schemas/bookings";
import { id as uuid } from "@/lib/schemas/fields";
import { recordOf } from "@/lib/schemas/outputs";
import type { RoutingRecord, RoutingRequest } from "@/lib/schemas/routing";
import type { Prisma } from "@/prisma/generated/client";
import { seenBookings } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { presentAnswers } from "@/server/fields/answers";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { absoluteUrl } from "@/server/platform/urls";
import { billingOf } from "@/server/sales/order-record";
import { statusOf } from "@/server/sales/standing";

export const bookingInclude = {
  location: true,
  organization: { select: { meetingTypes: true } },
  customer: { select: { email: true, phone: true, language: true, channelPreference: true } },
  partner: { select: { name: true, email: true } },
  services: { orderBy: { position: "asc" } },
  sale: { include: { order: { select: { token: true, currency: true, customerId: true, paymentMethod: true } } } },
  appointment: {
    select: {
      capacity: true,
      meetingType: true,
      videoUrl: true,
      claims: { orderBy: { position: "asc" }, select: { resource: { select: { id: true, name: true, kind: true } } } },
    },
  },
} satisfies Prisma.BookingInclude;

export type BookingRecord = Prisma.BookingGetPayload<{ include: typeof bookingInclude }>;

export function resourcesOf(record: BookingRecord): Booking["resources"] {
  return record.appointment.claims.map((claim) => claim.resource);
}

/** Holds and imported bookings have no order. */
function priceAsSold({ sale, services, seats }: BookingRecord): Money | null {
  const listed = totalPrice(services.map(priceOf), seats);
  return sale && (listed || sale.total > 0) ? { amount: sale.total, currency: sale.order.currency } : listed;
}

export function presentBooking(record: BookingRecord): Booking {
  const { reference, locationId, customerId, appointmentId, portalId, seats, notes, bookedBy, cancellationReason } =
    record;
  const { location, customer, firstName, lastName, sale } = record;
  const resources = resourcesOf(record);
  const asked = stored<RoutingRequest>(record.routingRequest);
  return {
    ...recordOf(record),
    externalId: record.externalId,
    reference,
    status: statusOf(record),
    startsAt: record.startsAt.toISOString(),
    endsAt: record.endsAt.toISOString(),
    timeZone: location.timeZone,
    locationId,
    serviceIds: record.services.map((sold) => sold.serviceId),
    resourceIds: resources.map((resource) => resource.id),
    customerId,
    appointmentId,
    portalId,
    seats,
    revision: record.revision,
    price: priceAsSold(record),
    orderId: sale?.orderId ?? null,
    passId: sale?.passId ?? null,
    billing: sale && billingOf([{ ...sale, booking: record }], sale.order.currency),
    paymentUrl:
      sale?.order.customerId === customerId && statusOf(record) === "PENDING_PAYMENT"
        ? absoluteUrl(payPath(sale.order.token))
        : null,
    mainBookingId: record.parentId,
    crmIds: stored<Booking["crmIds"]>(record.crmIds),
    notes,
    title: customerId ? null : firstName,
    meetingType: record.appointment.meetingType,
    videoUrl: record.videoUrl ?? record.appointment.videoUrl,
    meetingPhone: record.meetingPhone,
    meetingAddress: record.meetingAddress,
    customerTypeId: asked.customerTypeId ?? null,
    furtherResourceIds: asked.furtherResourceIds ?? [],
    routing: stored<RoutingRecord | null>(record.routing),
    internalNotes: record.internalNotes,
    publicNotes: record.publicNotes,
    seriesId: record.seriesId,
    answers: presentAnswers(record.answers),
    attendees: stored<Attendee[]>(record.attendees).map(({ name, email = null }) => ({ name, email })),
    acceptances: stored<Booking["acceptances"]>(record.acceptances),
    language: languageOf(record.language),
    partner: record.partner,
    bookedBy,
    cancellationReason,
    expiresAt: record.expiresAt?.toISOString() ?? null,
    manageUrl: absoluteUrl(managePath(record.manageToken)),
    contact:
      customer && firstName
        ? { firstName, lastName, email: customer.email, phone: record.phone ?? customer.phone }
        : null,
    location: { id: location.id, name: location.name, address: location.address },
    services: record.services.map(({ serviceId, name, durationMinutes }) => ({ id: serviceId, name, durationMinutes })),
    resources,
  };
}

export async function findBooking(database: Database, scope: Scope, idOrReference: string): Promise<BookingRecord> {
  const { data: id } = uuid.safeParse(idOrReference);
  const where = { ...seenBookings(scope), ...(id ? { id } : { reference: idOrReference.toUpperCase() }) };
  return found(await database.booking.findFirst({ where, include: bookingInclude }), "BOOKING_NOT_FOUND");
}

/** Keeps others from changing the booking until the transaction ends, and reads it once they are done. */
export async function lockBooking(tx: Database, scope: Scope, idOrReference: string): Promise<BookingRecord> {
  const { data: id = null } = uuid.safeParse(idOrReference);
  await tx.$executeRaw`
    SELECT FROM bookings
    WHERE organization_id = ${scope.organizationId}::uuid AND (id = ${id}::uuid OR reference = ${idOrReference.toUpperCase()})
    FOR NO KEY UPDATE`;
  return findBooking(tx, scope, idOrReference);
}

export function bookingsOfOrder(database: Database, orderId: string): Promise<BookingRecord[]> {
  return database.booking.findMany({
    where: { sale: { orderId } },
    include: bookingInclude,
    orderBy: { sale: { position: "asc" } },
  });
}

export function soldMinutesOf({ services }: BookingRecord): number[] {
  return services.map((sold) => sold.durationMinutes);
}

/** As `lockBooking`, for all that still match once they are locked, in order of time. */
export async function lockBookings(tx: Database, where: Prisma.BookingWhereInput): Promise<BookingRecord[]> {
  const ids = (await tx.booking.findMany({ where, select: { id: true } })).map(({ id }) => id);
  await tx.$executeRaw`SELECT FROM bookings WHERE id = ANY(${ids}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  return tx.booking.findMany({
    where: { AND: [where, { id: { in: ids } }] },
    include: bookingInclude,
    orderBy: [{ startsAt: "asc" }, { id: "asc" }],
  });
}

/** The list is there to be searched. */
export function crmIdColumns(crmIds: Booking["crmIds"] | undefined): {
  crmIds?: Booking["crmIds"];
  crmIdList?: string[];
} {
  return { crmIds, crmIdList: crmIds && Object.values(crmIds) };
}
