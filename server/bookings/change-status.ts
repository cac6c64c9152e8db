import { canBecome, STATUS_LABELS, type BookingStatus } from "@/lib/booking-status";
import type { CancelBookingInput } from "@/lib/schemas/bookings";
import { MINUTE } from "@/lib/time/days";
import type { Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { recordBookingEvent, stateOf } from "./booking-events";
import { bookingInclude, lockBooking, statusOf, type BookingRecord } from "./booking-record";
import { releaseSeats } from "./seats";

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
export function assertWithinPolicy({ actor }: Scope, booking: BookingRecord, change: Change): void {
  if (actor.type === "CUSTOMER" && !isOpenToCustomer(change, booking)) throw new AppError("POLICY_WINDOW_CLOSED");
}

async function transition(
  tx: Database,
  scope: Scope,
  booking: BookingRecord,
  status: keyof typeof EVENTS,
  { reason, notify }: Pick<CancelBookingInput, "reason" | "notify"> = {},
): Promise<BookingRecord> {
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
  await recordBookingEvent(tx, scope, EVENTS[status], changed, { previous: stateOf(booking), notify });
  return changed;
}

export async function cancelWithin(
  tx: Database,
  scope: Scope,
  { id, ...options }: CancelBookingInput,
): Promise<BookingRecord> {
  const booking = await lockBooking(tx, scope, id);
  const cancelled = await transition(tx, scope, booking, "CANCELLED", options);
  assertWithinPolicy(scope, booking, "cancel");
  await releaseSeats(tx, booking);
  return cancelled;
}

export function cancelBooking(scope: Scope, input: CancelBookingInput): Promise<BookingRecord> {
  return transaction((tx) => cancelWithin(tx, scope, input));
}

export function advanceBooking(scope: Scope, id: string, status: NextStatus): Promise<BookingRecord> {
  return transaction(async (tx) => transition(tx, scope, await lockBooking(tx, scope, id), status));
}
