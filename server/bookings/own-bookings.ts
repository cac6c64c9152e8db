import { UNLISTED_STATUSES } from "@/lib/booking-status";
import { LIMITS } from "@/lib/limits";
import { managePath } from "@/lib/paths";
import type { Booking } from "@/lib/schemas/bookings";
import { namesOf } from "@/lib/words";
import { reachOf, type Session } from "@/server/auth/session";
import { db } from "@/server/platform/database";
import { bookingInclude, presentBooking } from "./booking-record";

export interface OwnBooking extends Pick<Booking, "status" | "startsAt" | "endsAt" | "timeZone"> {
  what: string;
  organizationName: string;
  managePath: string;
}

/** A signed-in customer's bookings at every organization in which the session counts, latest first. */
export async function ownBookings(session: Session): Promise<OwnBooking[]> {
  const records = await db().booking.findMany({
    where: { ...reachOf(session), customer: { userId: session.user.id }, status: { notIn: UNLISTED_STATUSES } },
    include: { ...bookingInclude, organization: { select: { name: true } } },
    orderBy: { startsAt: "desc" },
    take: LIMITS.pageSize.max,
  });
  return records.map((record) => {
    const { status, startsAt, endsAt, timeZone, services } = presentBooking(record);
    return {
      ...{ status, startsAt, endsAt, timeZone },
      what: namesOf(services),
      organizationName: record.organization.name,
      managePath: managePath(record.manageToken),
    };
  });
}
