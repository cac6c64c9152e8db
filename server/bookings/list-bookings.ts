import { type BookingStatus, RELEASED_STATUSES, UNLISTED_STATUSES } from "@/lib/booking-status";
import { LIMITS } from "@/lib/limits";
import type { Booking, BookingEvent, BookingFilters, CalendarInput, ListBookingsInput } from "@/lib/schemas/bookings";
import type { Page } from "@/lib/schemas/lists";
import { toDay } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import type { Prisma } from "@/prisma/generated/client";
import { seenBookings } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { wholeDays } from "@/server/availability/spans";
import { getLocation } from "@/server/catalog/locations";
import { requireOwn } from "@/server/catalog/references";
import { withAnswers } from "@/server/fields/answer-filter";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { anyOf, listPage, matchingWords } from "@/server/trpc/lists";
import { bookingInclude, findBooking, presentBooking } from "./booking-record";

type Where = Prisma.BookingWhereInput;

function withStatus(statuses: BookingStatus[] | undefined): Where {
  // A hold that was cancelled was never anyone's booking.
  const made = { OR: [{ customerId: { not: null } }, { status: { in: UNLISTED_STATUSES } }] };
  if (!statuses) return { status: { notIn: UNLISTED_STATUSES }, ...made };
  const lapsed = { expiresAt: { lte: now() } };
  const live = { OR: [{ expiresAt: null }, { expiresAt: { gt: now() } }] };
  return { OR: [{ status: { in: statuses }, AND: [live, made] }, ...(statuses.includes("EXPIRED") ? [lapsed] : [])] };
}

/** Each location reads the dates in its own zone. */
async function onDates(scope: Scope, { dateFrom, dateTo }: BookingFilters): Promise<Where> {
  if (!dateFrom && !dateTo) return {};
  const locations = await db().location.findMany({ where: tenant(scope), select: { id: true, timeZone: true } });
  const atLocations = locations.map(({ id, timeZone }) => {
    const midnight = (date: string, later: number) => new Date(Zone.of(timeZone).instant(toDay(date) + later));
    return { locationId: id, startsAt: { gte: dateFrom && midnight(dateFrom, 0), lt: dateTo && midnight(dateTo, 1) } };
  });
  return { OR: atLocations };
}

function withResource(resourceIds: string[] | undefined): Where {
  return { appointment: resourceIds && { claims: { some: { resourceId: { in: resourceIds } } } } };
}

export async function bookingsMatching(scope: Scope, input: BookingFilters): Promise<Where> {
  const matching = matchingWords<Where>(input.search, (word) => [
    { reference: word },
    { firstName: word },
    { lastName: word },
    { customer: { email: word } },
  ]);
  return {
    ...withResource(input.resourceId),
    locationId: anyOf(input.locationId),
    customerId: anyOf(input.customerId),
    portalId: anyOf(input.portalId),
    appointmentId: anyOf(input.appointmentId),
    services: input.serviceId && { some: { serviceId: anyOf(input.serviceId) } },
    AND: [
      seenBookings(scope),
      withStatus(input.status),
      await onDates(scope, input),
      matching,
      withAnswers(input.answer),
    ],
  };
}

export async function listBookings(scope: Scope, input: ListBookingsInput): Promise<Page<Booking>> {
  return listPage(input, {
    where: await bookingsMatching(scope, input),
    count: (query) => db().booking.count(query),
    find: (query) => db().booking.findMany({ ...query, include: bookingInclude }),
    present: presentBooking,
  });
}

/** All that takes time at a location on the dates, each with the capacity of its appointment. */
export async function calendarBookings(
  scope: Scope,
  input: CalendarInput,
): Promise<(Booking & { capacity: number })[]> {
  const { id: locationId, timeZone } = await getLocation(scope, input.locationId);
  await requireOwn(db(), scope, "resource", "resourceId", input.resourceId);
  const { start, end } = wholeDays(Zone.of(timeZone), toDay(input.dateFrom), toDay(input.dateTo));
  const records = await db().booking.findMany({
    where: {
      ...seenBookings(scope),
      ...withResource(input.resourceId ? [input.resourceId] : undefined),
      locationId,
      status: { notIn: [...RELEASED_STATUSES, ...UNLISTED_STATUSES] },
      startsAt: { lt: new Date(end), gte: new Date(start - LIMITS.durationMinutes * 60_000) },
      endsAt: { gt: new Date(start) },
    },
    include: bookingInclude,
    orderBy: [{ startsAt: "asc" }, { id: "asc" }],
    take: LIMITS.calendarBookings + 1,
  });
  if (records.length > LIMITS.calendarBookings) {
    throw invalid(
      "",
      `There are over ${LIMITS.calendarBookings} bookings here. Choose one day, or one person or room.`,
    );
  }
  return records.map((record) => ({ ...presentBooking(record), capacity: record.appointment.capacity }));
}

export async function listBookingEvents(scope: Scope, idOrReference: string): Promise<BookingEvent[]> {
  const { id } = await findBooking(db(), scope, idOrReference);
  const events = await db().event.findMany({ where: { ...tenant(scope), bookingId: id }, orderBy: { serial: "asc" } });
  return events.map((event) => ({
    id: event.id,
    type: event.type,
    actor: stored<BookingEvent["actor"]>(event.actor),
    data: stored<BookingEvent["data"]>(event.data),
    createdAt: event.createdAt.toISOString(),
  }));
}
