import type { CreateBookingInput } from "@/lib/schemas/bookings";
import { requirePermission, type Scope } from "@/server/auth/scope";

/** What the caller asks to be let off, once they are known to be allowed. */
export function staffPowers(
  scope: Scope,
  { bookedBy, checkAvailability }: Pick<CreateBookingInput, "bookedBy" | "checkAvailability">,
): { byStaff: boolean; force: boolean } {
  const force = checkAvailability === false;
  const byStaff = force || bookedBy === "STAFF";
  if (byStaff) requirePermission(scope, "bookings:override");
  return { byStaff, force };
}
