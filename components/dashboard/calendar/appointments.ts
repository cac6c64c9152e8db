import type { BookingStatus } from "@/lib/booking-status";
import type { Booking } from "@/lib/schemas/bookings";
import { namesOf } from "@/lib/words";
import { bookerOf } from "../bookings/booker";
import type { Entry } from "./time-grid";

type Seated = Booking & { capacity: number };

/** Those who share one time: a class, or a single booking. */
export type Appointment = [Seated, ...Seated[]];

export function appointmentsOf(bookings: Seated[]): Appointment[] {
  const byId = new Map<string, Appointment>();
  for (const booking of bookings) {
    const fellows = byId.get(booking.appointmentId);
    if (fellows) fellows.push(booking);
    else byId.set(booking.appointmentId, [booking]);
  }
  return [...byId.values()];
}

export function seatsOf(appointment: Appointment): string {
  return `${appointment.reduce((sum, { seats }) => sum + seats, 0)} of ${appointment[0].capacity} seats`;
}

const LOOKS: Partial<Record<BookingStatus, Entry["look"]>> = {
  CONFIRMED: "booked",
  CHECKED_IN: "booked",
  COMPLETED: "over",
  NO_SHOW: "over",
};

export function entryOf(appointment: Appointment): Entry {
  const [booking] = appointment;
  const { startsAt, endsAt, services, resources } = booking;
  const look = LOOKS[booking.status] ?? "tentative";
  return booking.capacity > 1
    ? {
        startsAt,
        endsAt,
        look: look === "over" ? look : "booked",
        title: namesOf(services),
        detail: seatsOf(appointment),
      }
    : { startsAt, endsAt, look, title: bookerOf(booking), detail: `${namesOf(services)} · ${namesOf(resources)}` };
}
