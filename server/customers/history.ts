import { UNLISTED_STATUSES, UPCOMING_STATUSES, type BookingStatus } from "@/lib/booking-status";
import type { CustomerHistory } from "@/lib/schemas/customers";
import { seenBookings } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { findCustomer } from "./customer-record";

/** Counts only the bookings within reach. */
export async function customerHistory(scope: Scope, customerId: string): Promise<CustomerHistory> {
  await findCustomer(db(), scope, customerId);
  const where = { ...seenBookings(scope), customerId, status: { notIn: UNLISTED_STATUSES } };
  const [groups, upcoming] = await Promise.all([
    db().booking.groupBy({ by: ["status"], where, _count: true }),
    db().booking.count({ where: { ...where, status: { in: UPCOMING_STATUSES }, startsAt: { gt: now() } } }),
  ]);
  const countOf = (wanted: BookingStatus) => groups.find(({ status }) => status === wanted)?._count ?? 0;
  return {
    bookings: groups.reduce((sum, group) => sum + group._count, 0),
    upcoming,
    attended: countOf("CHECKED_IN") + countOf("COMPLETED"),
    noShows: countOf("NO_SHOW"),
    cancellations: countOf("CANCELLED"),
  };
}
