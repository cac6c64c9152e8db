import { type BookingStatus, UNLISTED_STATUSES } from "@/lib/booking-status";
import { bookingFilters, type BookingFilters } from "@/lib/schemas/bookings";
import { type Scope, tenant } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { anyOf } from "@/server/trpc/lists";

/** These lapse by the clock, which no trigger sees. */
const UNTALLIED: BookingStatus[] = ["HELD", "EXPIRED", "PENDING_PAYMENT"];

/** An exact count that costs the same however long the history is. Null where the filters ask more than tallies know. */
export async function talliedCount(
  scope: Scope,
  filters: BookingFilters & { updatedSince?: string },
): Promise<number | null> {
  const { status, locationId } = filters;
  const names = [...bookingFilters.keyof().options, "updatedSince" as const];
  const asksMore = names.some((name) => name !== "status" && name !== "locationId" && filters[name] !== undefined);
  if (asksMore || scope.reach.resourceId || status?.some((one) => UNTALLIED.includes(one))) return null;
  const { _sum } = await db().bookingTally.aggregate({
    where: {
      ...tenant(scope),
      status: anyOf(status) ?? { notIn: UNLISTED_STATUSES },
      AND: [{ locationId: anyOf(locationId) }, { locationId: anyOf(scope.reach.locationIds ?? undefined) }],
    },
    _sum: { count: true },
  });
  return _sum.count ?? 0;
}

/** Sums each tally's rows into one. */
export async function compactTallies(): Promise<void> {
  await db().$executeRaw`
    WITH parts AS (
      DELETE FROM booking_tallies WHERE (organization_id, location_id, status) IN (
        SELECT organization_id, location_id, status FROM booking_tallies GROUP BY 1, 2, 3 HAVING count(*) > 1
      ) RETURNING *
    )
    INSERT INTO booking_tallies (organization_id, location_id, status, count)
    SELECT organization_id, location_id, status, sum(count) FROM parts GROUP BY 1, 2, 3`;
}
