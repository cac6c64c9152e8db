import { STATUS_LABELS } from "@/lib/booking-status";
import { decimalsOf } from "@/lib/money";
import type { Booking, BookingFilters } from "@/lib/schemas/bookings";
import { localDate, localTime } from "@/lib/time/zones";
import { sentenceCase } from "@/lib/words";
import { tenant, type Scope } from "@/server/auth/scope";
import { bookingInclude, presentBooking } from "@/server/bookings/booking-record";
import { bookingsMatching } from "@/server/bookings/list-bookings";
import { db } from "@/server/platform/database";
import type { ExportSource } from "./export-source";
import type { OutCell } from "./tables/cells";

const names = (things: { name: string }[]) => things.map(({ name }) => name).join("; ");

/** Times are the location's. The manage link is left out, since whoever has it can cancel the booking. */
function columnsOf(portalNames: Map<string | null, string>): Record<string, (booking: Booking) => OutCell> {
  const decimals = new Map<string, number>();
  function inMajorUnits({ amount, currency }: NonNullable<Booking["price"]>): number {
    const places = decimals.get(currency) ?? decimalsOf(currency);
    decimals.set(currency, places);
    return amount / 10 ** places;
  }
  return {
    Reference: ({ reference }) => reference,
    Status: ({ status }) => STATUS_LABELS[status],
    Date: ({ startsAt, timeZone }) => ({ date: localDate(startsAt, timeZone) }),
    Start: ({ startsAt, timeZone }) => localTime(startsAt, timeZone),
    "End date": ({ endsAt, timeZone }) => ({ date: localDate(endsAt, timeZone) }),
    End: ({ endsAt, timeZone }) => localTime(endsAt, timeZone),
    "Time zone": ({ timeZone }) => timeZone,
    Location: ({ location }) => location.name,
    Services: ({ services }) => names(services),
    With: ({ resources }) => names(resources),
    "First name": ({ contact }) => contact?.firstName ?? null,
    "Last name": ({ contact }) => contact?.lastName ?? null,
    Email: ({ contact }) => contact?.email ?? null,
    Phone: ({ contact }) => contact?.phone ?? null,
    Seats: ({ seats }) => seats,
    Attendees: ({ attendees }) => names(attendees),
    Price: ({ price }) => price && inMajorUnits(price),
    Currency: ({ price }) => price?.currency ?? null,
    Notes: ({ notes }) => notes,
    "Note to the customer": ({ publicNotes }) => publicNotes,
    "Internal note": ({ internalNotes }) => internalNotes,
    "Cancellation reason": ({ cancellationReason }) => cancellationReason,
    "Booked by": ({ bookedBy }) => sentenceCase(bookedBy),
    Portal: ({ portalId }) => portalNames.get(portalId) ?? null,
    "Booked on": ({ createdAt, timeZone }) => ({ date: localDate(createdAt, timeZone) }),
    "Customer ID": ({ customerId }) => customerId,
  };
}

export async function bookingSource(scope: Scope, filters: BookingFilters): Promise<ExportSource> {
  const matching = await bookingsMatching(scope, filters);
  const portals = await db().portal.findMany({ where: tenant(scope), select: { id: true, name: true } });
  const columns = columnsOf(new Map(portals.map(({ id, name }) => [id, name])));
  const headings = Object.keys(columns);
  return {
    headings,
    fields: [],
    answerHeading({ key, label }, all) {
      const isTaken = headings.includes(label) || all.some((other) => other.label === label && other.key !== key);
      return isTaken ? `${label} (${key})` : label;
    },
    async scan({ after, take }) {
      const where = { AND: [matching, { id: { gt: after } }] };
      const select = { id: true, answers: true, startsAt: true };
      const rows = await db().booking.findMany({ where, take, orderBy: { id: "asc" }, select });
      return rows.map(({ startsAt, ...row }) => ({ ...row, rank: startsAt.getTime() }));
    },
    async read(ids) {
      const where = { AND: [matching, { id: { in: ids } }] };
      return (await db().booking.findMany({ where, include: bookingInclude })).map((record) => {
        const booking = presentBooking(record);
        const cells = Object.values(columns).map((cellOf) => cellOf(booking));
        return { id: record.id, answers: record.answers, cells };
      });
    },
  };
}
