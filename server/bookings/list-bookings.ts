import { type BookingStatus, UNLISTED_STATUSES } from "@/lib/booking-status";
import type { Booking, BookingEvent, BookingFilters, ListBookingsInput } from "@/lib/schemas/bookings";
import type { Page } from "@/lib/schemas/lists";
import { addDays, toDay } from "@/lib/time/days";
import { Zone } from "@/lib/time/zones";
import type { Prisma } from "@/prisma/generated/client";
import { seenBookings } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { matchingWordsOrPhone } from "@/server/customers/phone-search";
import { withAnswers } from "@/server/fields/answer-filter";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { anyOf, listPage } from "@/server/trpc/lists";
import { bookingInclude, findBooking, presentBooking } from "./booking-record";
import { talliedCount } from "./tallies";

type Where = Prisma.BookingWhereInput;

function withStatus(statuses: BookingStatus[] | undefined): Where {
  // A hold that was cancelled was never anyone's booking.
  const made = { OR: [{ firstName: { not: null } }, { status: { in: UNLISTED_STATUSES } }] };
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
  // No zone is a day from UTC. These bounds are for the index, which cannot use those above.
  const near = (date: string | undefined, days: number) => date && new Date(addDays(date, days));
  return { startsAt: { gte: near(dateFrom, -1), lt: near(dateTo, 2) }, OR: atLocations };
}

export function withService(serviceIds: string[] | undefined): Where {
  return { services: serviceIds && { some: { serviceId: { in: serviceIds } } } };
}

export function withResource(resourceIds: string[] | undefined): Where {
  return { appointment: resourceIds && { claims: { some: { resourceId: { in: resourceIds } } } } };
}

export async function bookingsMatching(scope: Scope, input: BookingFilters): Promise<Where> {
  const matching = matchingWordsOrPhone<Where>(
    input.search,
    (word) => [{ reference: word }, { firstName: word }, { lastName: word }, { customer: { email: word } }],
    (phone) => [{ phone }, { customer: { phone } }],
  );
  return {
    ...withResource(input.resourceId),
    locationId: anyOf(input.locationId),
    customerId: anyOf(input.customerId),
    portalId: anyOf(input.portalId),
    appointmentId: anyOf(input.appointmentId),
    seriesId: anyOf(input.seriesId),
    crmIdList: input.crmId ? { has: input.crmId } : undefined,
    ...withService(input.serviceId),
    AND: [
      { appointment: input.meetingType && { meetingType: anyOf(input.meetingType) } },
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
    count: async (query) => (await talliedCount(scope, input)) ?? db().booking.count(query),
    find: (query) => db().booking.findMany({ ...query, include: bookingInclude }),
    present: presentBooking,
  });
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
