import { isLimited, seenBookings } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import type { Interval } from "./unavailable-time";

/** Time that is taken out of a member's reach still shows as taken, but not by what. */
export async function hideUnseen(scope: Scope, intervals: Interval[]): Promise<Interval[]> {
  if (!isLimited(scope)) return intervals;
  const ids = intervals.flatMap(({ source, sourceId }) => (source === "BOOKING" && sourceId ? sourceId : []));
  const bookings = await db().booking.findMany({
    where: { ...seenBookings(scope), id: { in: ids } },
    select: { id: true },
  });
  const seenIds = new Set<string | null>(bookings.map(({ id }) => id));
  const { resourceId } = scope.reach;
  return intervals.map((one) => {
    if (one.source === "BOOKING")
      return seenIds.has(one.sourceId) ? one : { ...one, sourceId: null, label: "Another booking" };
    const isColleagues = resourceId && one.ownerType === "RESOURCE" && one.ownerId !== resourceId;
    return isColleagues && one.sourceId ? { ...one, sourceId: null, label: "Blocked" } : one;
  });
}
