"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useQueries } from "@/components/api";
import { Loaded } from "@/components/ui/states";
import { Aside } from "@/components/ui/table";
import type { Booking, BookingEvent } from "@/lib/schemas/bookings";
import { METHOD_NAMES, type Method } from "@/lib/sign-in";
import { formatInstant } from "@/lib/time/format";
import type { BookingEventData, BookingEventType } from "@/server/bookings/booking-events";

const DEEDS: Record<BookingEventType, string> = {
  "booking.created": "Booked",
  "booking.confirmed": "Confirmed",
  "booking.requested": "Paid, and sent on for approval",
  "booking.expired": "Released, since it was not paid for",
  "booking.rescheduled": "Moved",
  "booking.cancelled": "Cancelled",
  "booking.checked_in": "Checked in",
  "booking.completed": "Completed",
  "booking.no_show": "Marked as a no-show",
  "booking.updated": "Details changed",
  "booking.confirmation_resent": "Confirmation sent again",
  "booking.overbooked": "Overbooked on purpose",
};

function doerOf({ type, name, signedInWith }: BookingEvent["actor"]): string {
  if (signedInWith) return ` by the customer, signed in with ${METHOD_NAMES[signedInWith as Method]}`;
  if (type === "VISITOR" || type === "CUSTOMER") return " by the customer";
  if (!name) return "";
  if (type === "PARTNER") return ` by the partner ${name}`;
  return type === "API_CLIENT" ? ` with the API key “${name}”` : ` by ${name}`;
}

export function BookingHistory({ booking: { id, timeZone } }: { booking: Booking }): ReactNode {
  const events = useQuery(useQueries().bookings.events.queryOptions({ id }));
  const when = (instant: string) => formatInstant(instant, timeZone, { width: "short" });

  function sentenceOf({ type, actor, data }: BookingEvent): string {
    const { previous, overridden } = data as BookingEventData;
    if (overridden === "PAST") return `Booked in the past on purpose${doerOf(actor)}`;
    const from = type === "booking.rescheduled" && previous ? ` from ${when(previous.startsAt)}` : "";
    return DEEDS[type as BookingEventType] + from + doerOf(actor);
  }

  return (
    <Loaded query={events} rows={1}>
      {(all) => (
        <ol className="space-y-2.5">
          {all.map((event) => (
            <li key={event.id}>
              {sentenceOf(event)}
              <Aside>{when(event.createdAt)}</Aside>
            </li>
          ))}
        </ol>
      )}
    </Loaded>
  );
}
