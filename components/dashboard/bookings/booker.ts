import type { Booking } from "@/lib/schemas/bookings";
import { fullName } from "@/lib/words";

export function bookerOf({ contact }: Pick<Booking, "contact">): string {
  return contact ? fullName(contact) : "Held for a visitor";
}
