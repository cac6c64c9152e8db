import { RELEASED_STATUSES, UNLISTED_STATUSES } from "@/lib/booking-status";
import { LIMITS } from "@/lib/limits";
import { REMOTE_TYPES } from "@/lib/routing";
import type { Appointment, ListAppointmentsInput } from "@/lib/schemas/appointments";
import type { RoutingRequest } from "@/lib/schemas/routing";
import { MINUTE, toDay } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import { fullName } from "@/lib/words";
import type { Prisma } from "@/prisma/generated/client";
import { seenBookings } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { wholeDays } from "@/server/availability/spans";
import { getLocation } from "@/server/catalog/locations";
import { requireOwn } from "@/server/catalog/references";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { found, invalid } from "@/server/platform/errors";
import { bookingInclude } from "./booking-record";
import { withResource, withService } from "./list-bookings";

const select = {
  ...{ id: true, reference: true, status: true, seats: true, seriesId: true, firstName: true, lastName: true },
  ...{ appointmentId: true, locationId: true, startsAt: true, endsAt: true, routingRequest: true },
  location: { select: { timeZone: true } },
  services: { select: { serviceId: true, name: true }, orderBy: { position: "asc" } },
  appointment: bookingInclude.appointment,
} satisfies Prisma.BookingSelect;

/** Read through their bookings, which is where a member's reach and the index on time are. */
async function appointmentsOf(scope: Scope, where: Prisma.BookingWhereInput, limit?: number): Promise<Appointment[]> {
  const rows = await db().booking.findMany({
    where: { ...seenBookings(scope), ...where, status: { notIn: [...RELEASED_STATUSES, ...UNLISTED_STATUSES] } },
    select,
    orderBy: [{ startsAt: "asc" }, { id: "asc" }],
    take: limit && limit + 1,
  });
  if (limit && rows.length > limit) {
    throw invalid("", `There are over ${limit} bookings here. Choose fewer days, or one person, room or service.`);
  }
  const byId = new Map<string, Appointment>();
  for (const { appointmentId: id, appointment, ...row } of rows) {
    const known = byId.get(id) ?? {
      id,
      startsAt: row.startsAt.toISOString(),
      endsAt: row.endsAt.toISOString(),
      timeZone: row.location.timeZone,
      locationId: row.locationId,
      services: row.services.map(({ serviceId, name }) => ({ id: serviceId, name })),
      resources: appointment.claims.map((claim) => claim.resource),
      meetingType: appointment.meetingType,
      furtherResourceIds: stored<RoutingRequest>(row.routingRequest).furtherResourceIds ?? [],
      capacity: appointment.capacity,
      bookings: [],
    };
    const { reference, status, seats, seriesId } = row;
    known.bookings.push({ id: row.id, reference, status, seats, seriesId, name: fullName(row) });
    byId.set(id, known);
  }
  return [...byId.values()];
}

/** Asked apart, so that an organization without such meetings keeps to the index on location and time. */
async function remoteMeetingsOfStaffAt(scope: Scope, locationId: string): Promise<Prisma.BookingWhereInput[]> {
  const isOffered = await db().service.findFirst({
    where: { ...tenant(scope), meetingTypes: { hasSome: REMOTE_TYPES } },
    select: { id: true },
  });
  const claims = { some: { resource: { locations: { some: { locationId } } } } };
  return isOffered ? [{ appointment: { meetingType: { in: REMOTE_TYPES }, claims } }] : [];
}

/** All that takes time at a location on the dates, with the remote meetings that its staff hold for other locations. */
export async function listAppointments(scope: Scope, input: ListAppointmentsInput): Promise<Appointment[]> {
  const { id: locationId, timeZone } = await getLocation(scope, input.locationId);
  await requireOwn(db(), scope, "resource", "resourceId", input.resourceId);
  await requireOwn(db(), scope, "service", "serviceId", input.serviceId);
  const { start, end } = wholeDays(Zone.of(timeZone), toDay(input.dateFrom), toDay(input.dateTo));
  const where = {
    ...withResource(input.resourceId),
    ...withService(input.serviceId),
    OR: [{ locationId }, ...(await remoteMeetingsOfStaffAt(scope, locationId))],
    startsAt: { lt: new Date(end), gte: new Date(start - LIMITS.durationMinutes * MINUTE) },
    endsAt: { gt: new Date(start) },
  };
  return appointmentsOf(scope, where, LIMITS.calendarBookings);
}

export async function getAppointment(scope: Scope, appointmentId: string): Promise<Appointment> {
  return found((await appointmentsOf(scope, { appointmentId }))[0], "APPOINTMENT_NOT_FOUND");
}
