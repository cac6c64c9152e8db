import type { Booking } from "@/lib/schemas/bookings";
import { fullName } from "@/lib/words";

export function bookerOf({ contact, title }: Pick<Booking, "contact" | "title">): string {
  return title ?? (contact ? fullName(contact) : "Held for a visitor");
}
