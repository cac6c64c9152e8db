import { type BookingStatus, canBecome, STATUS_LABELS } from "@/lib/booking-status";
import type { CancelBookingInput } from "@/lib/schemas/bookings";
import type { SeriesExtent } from "@/lib/schemas/repeat";
import { MINUTE } from "@/lib/time/days";
import type { Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { type BookingChange, recordChanges, stateOf } from "./booking-events";
import { bookingInclude, type BookingRecord, findBooking, statusOf } from "./booking-record";
import { releaseSeats } from "./seats";
import { lockExtent } from "./series-members";

const EVENTS = {
  CONFIRMED: "booking.confirmed",
  CHECKED_IN: "booking.checked_in",
  COMPLETED: "booking.completed",
  NO_SHOW: "booking.no_show",
  CANCELLED: "booking.cancelled",
} as const satisfies Partial<Record<BookingStatus, string>>;

export type NextStatus = Exclude<keyof typeof EVENTS, "CANCELLED">;

export function refuseChange(status: BookingStatus, wanted: string): never {
  const message = `The booking's status is “${STATUS_LABELS[status]}”, so it cannot be ${wanted}.`;
  throw new AppError("INVALID_TRANSITION", { message });
}

type Change = "move" | "cancel";

/** A request that has not been approved can be withdrawn until it would begin. */
export function deadlineFor(change: Change, booking: BookingRecord): Date {
  const { startsAt, status, moveNoticeMinutes, cancelNoticeMinutes } = booking;
  const minutes = change === "move" ? moveNoticeMinutes : status === "PENDING_APPROVAL" ? 0 : cancelNoticeMinutes;
  return new Date(startsAt.getTime() - minutes * MINUTE);
}

export function isOpenToCustomer(change: Change, booking: BookingRecord): boolean {
  return now() < deadlineFor(change, booking) && booking.status !== "CHECKED_IN";
}

/** The policy binds customers. Staff and programs can always change a booking. */
function isWithinPolicy({ actor }: Scope, booking: BookingRecord, change: Change): boolean {
  return actor.type !== "CUSTOMER" || isOpenToCustomer(change, booking);
}

export function assertWithinPolicy(scope: Scope, booking: BookingRecord, change: Change): void {
  if (!isWithinPolicy(scope, booking, change)) throw new AppError("POLICY_WINDOW_CLOSED");
}

async function transition(
  tx: Database,
  booking: BookingRecord,
  status: keyof typeof EVENTS,
  reason?: string | null,
): Promise<BookingChange> {
  const from = statusOf(booking);
  if (!canBecome(from, status)) refuseChange(from, `changed to “${STATUS_LABELS[status]}”`);
  if (from === "HELD" && status !== "CANCELLED")
    refuseChange(from, "confirmed without a customer: book it with its hold token");
  const cancellation = status === "CANCELLED" && {
    cancellationReason: reason,
    revision: { increment: 1 },
    holdTokenHash: null,
  };
  const changed = await tx.booking.update({
    where: { id: booking.id },
    data: { status, expiresAt: null, ...cancellation },
    include: bookingInclude,
  });
  return { booking: changed, previous: stateOf(booking) };
}

/** For locked bookings of one customer, who is told once. */
export async function cancelTogether(
  tx: Database,
  scope: Scope,
  bookings: BookingRecord[],
  { reason, notify }: Pick<CancelBookingInput, "reason" | "notify">,
): Promise<BookingRecord[]> {
  const changes = [];
  for (const booking of bookings) {
    changes.push(await transition(tx, booking, "CANCELLED", reason));
    assertWithinPolicy(scope, booking, "cancel");
    await releaseSeats(tx, booking);
  }
  await recordChanges(tx, scope, "booking.cancelled", changes, { notify });
  return changes.map(({ booking }) => booking);
}

export function cancelBooking(scope: Scope, input: CancelBookingInput): Promise<BookingRecord> {
  return transaction(async (tx) => {
    const { named, all } = await lockExtent(
      tx,
      scope,
      input,
      (other) => canBecome(other.status, "CANCELLED") && isWithinPolicy(scope, other, "cancel"),
    );
    await cancelTogether(tx, scope, all, input);
    return findBooking(tx, scope, named.id);
  });
}

export function advanceBooking(
  scope: Scope,
  id: string,
  status: NextStatus,
  series?: SeriesExtent,
): Promise<BookingRecord> {
  return transaction(async (tx) => {
    const { named, all } = await lockExtent(tx, scope, { id, series }, (other) => canBecome(other.status, status));
    const changes = [];
    for (const booking of all) changes.push(await transition(tx, booking, status));
    await recordChanges(tx, scope, EVENTS[status], changes);
    return findBooking(tx, scope, named.id);
  });
}
