import type { Usage } from "@/lib/schemas/organizations";
import { addMonths } from "@/lib/time/days";
import type { Organization } from "@/prisma/generated/client";
import type { Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { db, type Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { lock } from "@/server/platform/transaction";

function monthStart(monthsAhead: number): Date {
  return new Date(`${addMonths(now().toISOString().slice(0, 7), monthsAhead)}-01`);
}

/** A hold has no customer yet, and one that was never paid for was never made. */
function bookingsThisMonth(tx: Database, organizationId: string): Promise<number> {
  return tx.booking.count({
    where: { organizationId, customerId: { not: null }, status: { not: "EXPIRED" }, createdAt: { gte: monthStart(0) } },
  });
}

/** Spares a customer from filling in a form for nothing. It is `enforceBookingQuota` that holds. */
export async function requireRoomForBooking(
  tx: Database,
  { id, maxBookingsPerMonth: limit }: Organization,
): Promise<void> {
  if (limit !== null && (await bookingsThisMonth(tx, id)) >= limit) throw new AppError("BOOKING_QUOTA_REACHED");
}

/** For after the booking is written, so that this lock is taken last and held briefly. Without a quota there is none. */
export async function enforceBookingQuota(
  tx: Database,
  { id, maxBookingsPerMonth: limit }: Organization,
): Promise<void> {
  if (limit === null) return;
  await lock(tx, [`booking quota ${id}`]);
  if ((await bookingsThisMonth(tx, id)) > limit) throw new AppError("BOOKING_QUOTA_REACHED");
}

export async function usageOf({ id, maxBookingsPerMonth, maxMembers, apiAccess }: Organization): Promise<Usage> {
  return {
    bookings: { used: await bookingsThisMonth(db(), id), limit: maxBookingsPerMonth },
    members: { used: await db().membership.count({ where: { organizationId: id } }), limit: maxMembers },
    apiAccess,
    resetsAt: monthStart(1).toISOString(),
  };
}

export async function getUsage(scope: Scope): Promise<Usage> {
  return usageOf(await db().organization.findUniqueOrThrow({ where: { id: scope.organizationId } }));
}
