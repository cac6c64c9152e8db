import { fullName } from "@/lib/words";
import type { Customer } from "@/prisma/generated/client";
import { seenBookings } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";

type Contact = Pick<Customer, "id" | "firstName" | "lastName" | "phone">;

/**
 * A booking keeps the name and number that it was made with, and its messages use those. A correction reaches the
 * bookings to come that had the old value. With `renameAll`, so does the name where it was another, such as a child's.
 */
export async function correctComingBookings(
  tx: Database,
  scope: Scope,
  { before, after, renameAll }: { before: Contact; after: Contact; renameAll?: boolean },
): Promise<void> {
  const coming = { customerId: after.id, endsAt: { gt: now() } };
  if (before.phone && after.phone !== before.phone) {
    await tx.booking.updateMany({ where: { ...coming, phone: before.phone }, data: { phone: after.phone } });
  }
  if (!renameAll && before.firstName === after.firstName && before.lastName === after.lastName) return;

  const data = { firstName: after.firstName, lastName: after.lastName };
  // A hold has no name, and must not get one.
  const named = { ...coming, firstName: { not: null } };
  const bookings = await tx.booking.findMany({
    where: renameAll ? { ...seenBookings(scope), ...named } : named,
    select: { id: true, firstName: true, lastName: true },
  });
  const hadOldName = (one: (typeof bookings)[number]) => fullName(one).toLowerCase() === fullName(before).toLowerCase();
  const ids = bookings.filter((one) => renameAll || hadOldName(one)).map(({ id }) => id);
  await tx.booking.updateMany({ where: { id: { in: ids } }, data });
  // An invoice names its buyer through the order, and is never changed.
  const uninvoiced = { customerId: after.id, documents: { none: { type: "INVOICE" as const } } };
  await tx.order.updateMany({ where: { ...uninvoiced, items: { some: { bookingId: { in: ids } } } }, data });
}
