import { useQueryState } from "nuqs";
import { isClass } from "@/components/dashboard/calendar/appointments";
import type { Appointment } from "@/lib/schemas/appointments";

/** The booking whose panel is open. It can be, on any page of the dashboard. */
export function useOpenBooking(): [id: string | null, open: (id: string | null) => void] {
  const [id, setId] = useQueryState("booking");
  return [id, (next) => void setId(next)];
}

/** The same for a class's roster. */
export function useOpenClass(): [id: string | null, open: (id: string | null) => void] {
  const [id, setId] = useQueryState("class");
  return [id, (next) => void setId(next)];
}

/** Opens a class's roster, or else the one booking. */
export function useOpenAppointment(): (appointment: Appointment) => void {
  const [[, openBooking], [, openClass]] = [useOpenBooking(), useOpenClass()];
  return (appointment) =>
    isClass(appointment) ? openClass(appointment.id) : openBooking(appointment.bookings[0]?.id ?? null);
}
