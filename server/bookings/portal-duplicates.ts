import { fullName } from "@/lib/words";
import type { Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { standing } from "@/server/sales/standing";
import type { BookingRecord } from "./booking-record";

const nameOf = (booking: Pick<BookingRecord, "firstName" | "lastName">) =>
  fullName(booking).normalize().replace(/\s+/g, " ").toLowerCase();

/**
 * Refuses new bookings of which the customer has one already: the same service and start, under the same name.
 * It runs once their times are taken, whose locks make the second of two requests for a class see the first.
 */
export async function refuseDuplicates(tx: Database, bookings: BookingRecord[]): Promise<void> {
  const earlier = await tx.booking.findMany({
    where: {
      ...standing(),
      id: { notIn: bookings.map(({ id }) => id) },
      customerId: { in: bookings.flatMap(({ customerId }) => customerId ?? []) },
      startsAt: { in: bookings.map(({ startsAt }) => startsAt) },
    },
    include: { services: true },
  });
  const isDuplicate = (booking: BookingRecord) =>
    earlier.some(
      (other) =>
        other.customerId === booking.customerId &&
        other.startsAt.getTime() === booking.startsAt.getTime() &&
        nameOf(other) === nameOf(booking) &&
        other.services.some(({ serviceId }) => booking.services.some((sold) => sold.serviceId === serviceId)),
    );
  if (bookings.some(isDuplicate)) throw new AppError("ALREADY_BOOKED");
}
