import type { Prisma } from "@/prisma/generated/client";
import type { Database } from "@/server/platform/database";
import { StaleRead } from "@/server/platform/transaction";

/** The last one to leave frees the resources. */
export async function releaseSeats(tx: Database, booking: { appointmentId: string; seats: number }): Promise<void> {
  const { appointmentId, seats } = booking;
  const { seatsTaken } = await tx.appointment.update({
    where: { id: appointmentId },
    data: { seatsTaken: { decrement: seats } },
  });
  if (seatsTaken === 0) await tx.claim.updateMany({ where: { appointmentId }, data: { released: true } });
}

export async function addSeats(tx: Database, appointmentId: string, seats: number, capacity: number): Promise<void> {
  const { count } = await tx.appointment.updateMany({
    where: { id: appointmentId, seatsTaken: { gt: 0, lte: capacity - seats } },
    data: { seatsTaken: { increment: seats }, capacity },
  });
  // Since we looked, the last one may have cancelled, or someone may have joined through another of its resources.
  if (count === 0) throw new StaleRead();
}

/** Ends holds that match, and gives their seats back. */
export async function expire(tx: Database, where: Prisma.BookingWhereInput): Promise<number> {
  const expired = await tx.booking.updateManyAndReturn({
    where: { AND: [where, { expiresAt: { not: null } }] },
    data: { status: "EXPIRED", expiresAt: null, holdTokenHash: null, holderHash: null },
    select: { appointmentId: true, seats: true },
  });
  for (const booking of expired.sort((a, b) => a.appointmentId.localeCompare(b.appointmentId))) {
    await releaseSeats(tx, booking);
  }
  return expired.length;
}

/** Removes an appointment that its only booking has moved away from. */
export async function discardIfUnused(tx: Database, id: string): Promise<void> {
  if ((await tx.booking.count({ where: { appointmentId: id } })) > 0) return;
  await tx.claim.deleteMany({ where: { appointmentId: id } });
  await tx.appointment.delete({ where: { id } });
}
