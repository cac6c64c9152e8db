import { v5 as idFrom, v7 as newId } from "uuid";
import { routingPart } from "@/lib/schemas/routing";
import type { Prisma } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { addSeats } from "@/server/bookings/seats";
import { answersColumn } from "@/server/fields/answers";
import { now } from "@/server/platform/clock";
import { priceColumns } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { randomToken } from "@/server/platform/secrets";
import type { Sitting } from "./diary";
import { claimedSpan, totalMinutes, type PlannedBooking } from "./plan-booking";

/** Whom a booking is for, and the name that it was made under. */
export type Party = Pick<Prisma.BookingCreateManyInput, "firstName" | "lastName" | "phone"> & { customerId?: string };

export interface SeatedBooking {
  booking: PlannedBooking;
  sitting: Sitting;
  /** Whether it opened the appointment. */
  isNew: boolean;
  reference: string;
}

/** History must not look like this month's sales. */
const madeAt = ({ given, start }: PlannedBooking) => new Date(given.createdAt ?? Math.min(start, now().getTime()));

async function writeAppointments(tx: Database, scope: Scope, seated: SeatedBooking[]): Promise<void> {
  const opened = seated.filter(({ isNew }) => isNew);
  await tx.appointment.createMany({
    data: opened.map(
      ({ booking, sitting: { id, locationId, serviceId, capacity, seatsTaken, joinable, start, end } }) => ({
        ...{ ...tenant(scope), id, locationId, serviceId, capacity, seatsTaken, joinable },
        meetingType: booking.given.meetingType ?? booking.services[0]?.meetingTypes[0],
        ...{ startsAt: new Date(start), endsAt: new Date(end) },
      }),
    ),
  });
  await tx.claim.createMany({
    data: opened.flatMap(({ sitting, booking }) => {
      const { id: appointmentId, bufferBeforeMinutes, bufferAfterMinutes, overbooked } = sitting;
      const { start, end } = claimedSpan(sitting);
      return sitting.resourceIds.map((resourceId, position) => ({
        ...{
          ...tenant(scope),
          appointmentId,
          resourceId,
          position,
          bufferBeforeMinutes,
          bufferAfterMinutes,
          overbooked,
        },
        ...{ startsAt: new Date(start), endsAt: new Date(end), createdAt: madeAt(booking) },
        released: sitting.seatsTaken === 0,
      }));
    }),
  });
  const written = new Set(opened.map(({ sitting }) => sitting));
  for (const { sitting, booking } of seated) {
    if (!written.has(sitting)) await addSeats(tx, sitting.id, booking.seats, sitting.capacity);
  }
}

function bookingColumns(scope: Scope, { booking, sitting, reference }: SeatedBooking) {
  const { given, services, status, seats } = booking;
  const { externalId, notes, internalNotes, publicNotes, attendees, language, customerTimeZone, cancellationReason } =
    given;
  const policy = (name: "cancelNoticeMinutes" | "moveNoticeMinutes") =>
    given[name] ?? Math.max(...services.map((one) => one[name]));
  return {
    ...{ ...tenant(scope), id: newId(), appointmentId: sitting.id, locationId: sitting.locationId, status, seats },
    ...{ externalId, notes, internalNotes, publicNotes, attendees, language, customerTimeZone, cancellationReason },
    reference,
    manageToken: randomToken(),
    startsAt: new Date(booking.start),
    endsAt: new Date(booking.end),
    answers: answersColumn(given.answers),
    ...{ videoUrl: given.videoUrl, meetingPhone: given.meetingPhone, meetingAddress: given.meetingAddress },
    routingRequest: routingPart.parse(given),
    seriesId: given.series && idFrom(given.series, scope.organizationId),
    bookedBy: given.bookedBy ?? "STAFF",
    resourcesChosen: given.resourceIds !== undefined,
    cancelNoticeMinutes: policy("cancelNoticeMinutes"),
    moveNoticeMinutes: policy("moveNoticeMinutes"),
    createdAt: madeAt(booking),
  };
}

/** No event is recorded, so no message and no webhook follows. */
export async function writeBookings(
  tx: Database,
  scope: Scope,
  seated: (SeatedBooking & { party: Party })[],
): Promise<void> {
  await writeAppointments(tx, scope, seated);
  const rows = seated.map((one) => ({
    columns: { ...bookingColumns(scope, one), ...one.party },
    sold: one.booking.sold,
  }));
  await tx.booking.createMany({ data: rows.map(({ columns }) => columns) });
  await tx.bookingService.createMany({
    data: rows.flatMap(({ columns, sold }) =>
      sold.map(({ price, ...service }, position) => ({
        ...{ ...tenant(scope), ...service, ...priceColumns(price), bookingId: columns.id, position },
        offsetMinutes: totalMinutes(sold.slice(0, position)),
      })),
    ),
  });
}
