import { canMove } from "@/lib/booking-status";
import type { Appointment } from "@/lib/schemas/appointments";
import { namesOf } from "@/lib/words";
import type { Column } from "./columns";
import type { Entry } from "./entry";

export function isClass({ capacity }: Appointment): boolean {
  return capacity > 1;
}

export function seatsOf({ bookings, capacity }: Appointment): string {
  return `${bookings.reduce((sum, { seats }) => sum + seats, 0)} of ${capacity} seats`;
}

function lookOf(appointment: Appointment): Entry["look"] {
  const statuses = appointment.bookings.map(({ status }) => status);
  if (statuses.every((status) => status === "COMPLETED" || status === "NO_SHOW")) return "over";
  return isClass(appointment) || statuses[0] === "CONFIRMED" || statuses[0] === "CHECKED_IN" ? "booked" : "tentative";
}

export function entryOf(appointment: Appointment): Entry {
  const { id, startsAt, endsAt, services, resources, bookings } = appointment;
  const movable = bookings.every(({ status }) => canMove(status));
  const words = isClass(appointment)
    ? { title: namesOf(services), detail: seatsOf(appointment) }
    : { title: bookings[0]?.name, detail: `${namesOf(services)} · ${namesOf(resources)}` };
  return {
    id,
    startsAt,
    endsAt,
    ...words,
    look: lookOf(appointment),
    movable,
    resizable: movable && services.length === 1,
  };
}

/** Someone from another location, such as a central advisor, gets a column on the days that they have a meeting here. */
export function withVisitors(own: Column[], appointments: Appointment[]): Column[] {
  const columns = new Map(own.map((column) => [column.id, column]));
  for (const { resources } of appointments) {
    if (resources[0] && !resources.some(({ id }) => columns.has(id))) columns.set(resources[0].id, resources[0]);
  }
  return [...columns.values()];
}
