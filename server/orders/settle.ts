import { type Scope, systemScope } from "@/server/auth/scope";
import { recordBookingEvent } from "@/server/bookings/booking-events";
import { type BookingRecord, bookingsOfOrder, lockBookings } from "@/server/bookings/booking-record";
import { advanceTogether } from "@/server/bookings/change-status";
import { expire } from "@/server/bookings/seats";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { lock, transaction } from "@/server/platform/transaction";
import { queueOrderMail, type Shares, sumOfShares } from "@/server/sales/documents";
import { awaited, lowerCharges, refundOverpaid, spread, unpaid } from "@/server/sales/ledger";
import { lockOrder, type OrderRecord, orderStatusOf, readOrder, recordOrderEvent } from "@/server/sales/order-record";
import { passesLock } from "@/server/sales/passes";
import { statusOf } from "@/server/sales/standing";
import { canBeCharged, movable } from "@/server/sales/stripe-amounts";
import { voucherLock } from "@/server/sales/vouchers";

/** An order and its bookings, all locked. */
export interface Sale {
  order: OrderRecord;
  bookings: BookingRecord[];
}

async function closeLapsed(tx: Database, { id, organizationId }: OrderRecord): Promise<void> {
  const scope = systemScope(organizationId);
  await expire(tx, { sale: { orderId: id }, expiresAt: { lte: now() } });
  await tx.order.update({ where: { id }, data: { expiresAt: null, remindAt: null } });
  const order = await readOrder(tx, id);
  const lapsed = order.items.filter(({ booking }) => booking.status === "EXPIRED");
  if (lapsed.length === 0) return;
  await tx.orderItem.updateMany({ where: { orderId: id, booking: { status: "EXPIRED" } }, data: { passId: null } });
  await lowerCharges(
    tx,
    scope,
    order,
    spread(Infinity, lapsed, ({ charged }) => charged),
  );
  await refundOverpaid(tx, order, lapsed);
  for (const booking of await bookingsOfOrder(tx, id)) {
    if (booking.status === "EXPIRED") await recordBookingEvent(tx, scope, "booking.expired", booking);
  }
  await recordOrderEvent(tx, scope, "expired", order);
  if (order.notify) await queueOrderMail(tx, { orderId: id, about: "EXPIRED" });
}

/** What has lapsed is closed first, so that nothing is done to an order as it no longer is. */
export async function lockSale(tx: Database, id: string): Promise<Sale> {
  const bookings = await lockBookings(tx, { sale: { orderId: id } });
  const order = await lockOrder(tx, id);
  const { organizationId, voucherCode, expiresAt, items } = order;
  if (!expiresAt) return { order, bookings };
  // A lapsed order's uses are free for others, so it must not be confirmed while someone counts them.
  const passLocks = items.flatMap(({ passId, booking: { customerId } }) =>
    passId && customerId ? passesLock(customerId) : [],
  );
  await lock(tx, [...passLocks, ...(voucherCode ? [voucherLock(organizationId, voucherCode)] : [])]);
  if (expiresAt > now()) return { order, bookings };
  await closeLapsed(tx, order);
  return { order: await readOrder(tx, id), bookings: await bookingsOfOrder(tx, id) };
}

/** What the customer is to pay next: what the bookings wait for, or else the rest. */
export function owedNow(order: OrderRecord): Shares {
  const status = orderStatusOf(order);
  const owed = status === "PENDING_PAYMENT" ? awaited : unpaid;
  const shares = status === "DRAFT" ? {} : spread(Infinity, order.items, (item) => movable(owed(item), order.currency));
  return canBeCharged(sumOfShares(shares), order.currency) ? shares : {};
}

export async function confirmIfPaid(tx: Database, scope: Scope, { order, bookings }: Sale): Promise<void> {
  const waiting = bookings.filter((booking) => statusOf(booking) === "PENDING_PAYMENT");
  if (waiting.length === 0 || sumOfShares(owedNow(order)) > 0) return;
  const isRequest = ({ id }: BookingRecord) => order.items.some((item) => item.bookingId === id && item.needsApproval);
  await advanceTogether(tx, scope, waiting.filter(isRequest), "PENDING_APPROVAL", order);
  await advanceTogether(
    tx,
    scope,
    waiting.filter((booking) => !isRequest(booking)),
    "CONFIRMED",
    order,
  );
  await tx.order.update({ where: { id: order.id }, data: { expiresAt: null, remindAt: null } });
  await recordOrderEvent(tx, scope, "completed", order);
}

/** The booking that was cancelled may be the only one that the others waited for. */
export async function settleAfterCancellation(eventId: string): Promise<void> {
  const booking = { events: { some: { id: eventId } } };
  const order = await db().order.findFirst({ where: { expiresAt: { not: null }, items: { some: { booking } } } });
  if (order)
    await transaction(async (tx) => confirmIfPaid(tx, systemScope(order.organizationId), await lockSale(tx, order.id)));
}

/** Mails the link to pay, once, to a customer who went to pay and has not. */
export function remindToPay(orderId: string): Promise<void> {
  return transaction(async (tx) => {
    const where = { id: orderId, remindAt: { not: null } };
    const { count } = await tx.order.updateMany({ where, data: { remindAt: null } });
    if (count > 0) await queueOrderMail(tx, { orderId, about: "UNPAID" });
  });
}

const SWEEP_BATCH = 500;

export async function sweepUnpaidOrders(): Promise<void> {
  const due = await db().order.findMany({
    where: { remindAt: { lte: now() } },
    select: { id: true },
    take: SWEEP_BATCH,
  });
  for (const { id } of due) await remindToPay(id);
}

export async function sweepLapsedOrders(): Promise<void> {
  const lapsed = await db().order.findMany({
    where: { expiresAt: { lte: now() } },
    select: { id: true },
    take: SWEEP_BATCH,
  });
  for (const { id } of lapsed) await transaction((tx) => lockSale(tx, id));
}
