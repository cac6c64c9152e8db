import { type BookingStatus, canBecome, STATUS_LABELS } from "@/lib/booking-status";
import type { CancelBookingInput, CancellationInput } from "@/lib/schemas/bookings";
import type { Cancellation } from "@/lib/schemas/quotes";
import type { SeriesExtent } from "@/lib/schemas/repeat";
import { MINUTE } from "@/lib/time/days";
import { requirePermission, type Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { type Ending, foreseeEnding, settleEnding } from "@/server/sales/cancellation";
import { invoiceIfComplete } from "@/server/sales/sell";
import { statusOf } from "@/server/sales/standing";
import { type BookingChange, recordEach, stateOf } from "./booking-events";
import { bookingInclude, type BookingRecord, findBooking, lockBookings } from "./booking-record";
import { releaseSeats } from "./seats";
import { lockExtent } from "./series-members";

const EVENTS = {
  PENDING_APPROVAL: "booking.requested",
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

/** One that has not been approved, or paid for, can be withdrawn until it would begin. */
export function deadlineFor(change: Change, booking: BookingRecord): Date {
  const { startsAt, status, moveNoticeMinutes, cancelNoticeMinutes } = booking;
  const minutes =
    change === "move"
      ? moveNoticeMinutes
      : status === "PENDING_APPROVAL" || status === "PENDING_PAYMENT"
        ? 0
        : cancelNoticeMinutes;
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

/** Locks the bookings that follow these, as far as they can take the status. */
async function linkedTo(tx: Database, bookings: BookingRecord[], status: BookingStatus): Promise<BookingRecord[]> {
  const ids = bookings.flatMap(({ id, sale }) => (sale ? id : []));
  if (ids.length === 0) return [];
  const linked = await lockBookings(tx, { parentId: { in: ids }, id: { notIn: ids } });
  return linked.filter((booking) => canBecome(statusOf(booking), status));
}

function endingFor({ actor }: Scope, applyPolicy?: boolean): Ending {
  return applyPolicy || actor.type === "CUSTOMER" ? "POLICY" : "FREE";
}

/** For locked bookings. Those of one series are told of once. */
export async function cancelTogether(
  tx: Database,
  scope: Scope,
  bookings: BookingRecord[],
  { reason, notify, applyPolicy, expectedFee }: Omit<CancelBookingInput, "id" | "series">,
): Promise<void> {
  const all = [...bookings, ...(await linkedTo(tx, bookings, "CANCELLED"))];
  const changes = [];
  for (const booking of all) {
    changes.push(await transition(tx, booking, "CANCELLED", reason));
    if (bookings.includes(booking)) assertWithinPolicy(scope, booking, "cancel");
    await releaseSeats(tx, booking);
  }
  const fee = await settleEnding(tx, scope, all, endingFor(scope, applyPolicy));
  if (expectedFee && fee > expectedFee.amount) throw new AppError("PRICE_CHANGED");
  await recordEach(tx, scope, "booking.cancelled", changes, { notify });
}

function lockToCancel(tx: Database, scope: Scope, input: CancellationInput) {
  return lockExtent(
    tx,
    scope,
    input,
    (other) => canBecome(statusOf(other), "CANCELLED") && isWithinPolicy(scope, other, "cancel"),
  );
}

export function cancelBooking(scope: Scope, input: CancelBookingInput): Promise<BookingRecord> {
  return transaction(async (tx) => {
    const { named, all } = await lockToCancel(tx, scope, input);
    await cancelTogether(tx, scope, all, input);
    return findBooking(tx, scope, named.id);
  });
}

export function foreseeCancellation(scope: Scope, input: CancellationInput): Promise<Cancellation> {
  return transaction(async (tx) => {
    const { named, all } = await lockToCancel(tx, scope, input);
    if (!canBecome(statusOf(named), "CANCELLED")) refuseChange(statusOf(named), "cancelled");
    return foreseeEnding(tx, [...all, ...(await linkedTo(tx, all, "CANCELLED"))], endingFor(scope, input.applyPolicy));
  });
}

/** For locked bookings. */
export async function advanceTogether(
  tx: Database,
  scope: Scope,
  bookings: BookingRecord[],
  status: NextStatus,
  options?: { notify?: boolean },
): Promise<void> {
  const changes = [];
  for (const booking of bookings) changes.push(await transition(tx, booking, status));
  if (status === "NO_SHOW") await settleEnding(tx, scope, bookings, "NO_SHOW");
  await recordEach(tx, scope, EVENTS[status], changes, options);
}

export function advanceBooking(
  scope: Scope,
  id: string,
  status: NextStatus,
  series?: SeriesExtent,
): Promise<BookingRecord> {
  return transaction(async (tx) => {
    const { named, all } = await lockExtent(tx, scope, { id, series }, (other) => canBecome(statusOf(other), status));
    const changed = [...all, ...(await linkedTo(tx, all, status))];
    const unsettled = changed.flatMap(({ status: from, sale }) =>
      sale && (from === "RESERVED" || from === "PENDING_PAYMENT") ? sale : [],
    );
    const waivesDeposit = unsettled.some(({ paid, due }) => paid < due) || named.status === "PENDING_PAYMENT";
    if (status === "CONFIRMED" && waivesDeposit && scope.actor.type !== "MEMBER")
      requirePermission(scope, "bookings:override");
    await advanceTogether(tx, scope, changed, status);
    for (const orderId of new Set(unsettled.map((sale) => sale.orderId))) await invoiceIfComplete(tx, scope, orderId);
    return findBooking(tx, scope, named.id);
  });
}
