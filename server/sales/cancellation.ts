import type { BookingStatus } from "@/lib/booking-status";
import type { Cancellation } from "@/lib/schemas/quotes";
import { sum } from "@/lib/shares";
import { MINUTE } from "@/lib/time/days";
import type { OrderItem } from "@/prisma/generated/client";
import type { Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { lowerCharges, offsetOverpaid, refundOverpaid } from "./ledger";
import { isInvoiced, type Item, lockOrder, type OrderRecord, readOrder } from "./order-record";

/** A booking with its order item, as it was before it ended. */
interface Sold {
  status: BookingStatus;
  startsAt: Date;
  sale: Pick<OrderItem, "orderId" | "bookingId"> | null;
}

/** Under `POLICY`, the terms that it was sold with apply. `FREE` is for when the merchant cancels. */
export type Ending = "FREE" | "POLICY" | "NO_SHOW";

/** Only a booking that was confirmed can cost anything to give up. */
function outcomeOf(order: OrderRecord, item: Item, { status, startsAt }: Sold, ending: Ending) {
  const { charged, paid, cancellationFee, nonRefundable, freeCancellationMinutes } = item;
  if (ending === "FREE" || (status !== "CONFIRMED" && status !== "CHECKED_IN")) return { fee: 0, keepsPassUse: false };
  if (ending === "NO_SHOW" || nonRefundable) {
    return {
      fee: isInvoiced(order) ? charged : Math.min(charged, Math.max(paid, cancellationFee)),
      keepsPassUse: true,
    };
  }
  const isLate = now().getTime() >= startsAt.getTime() - freeCancellationMinutes * MINUTE;
  return { fee: isLate ? Math.min(charged, cancellationFee) : 0, keepsPassUse: isLate };
}

async function outcomesByOrder(bookings: Sold[], ending: Ending, read: (orderId: string) => Promise<OrderRecord>) {
  const outcomes = [];
  for (const orderId of [...new Set(bookings.flatMap(({ sale }) => sale?.orderId ?? []))].sort()) {
    const order = await read(orderId);
    const ended = order.items.flatMap((item) => {
      const booking = bookings.find(({ sale }) => sale?.bookingId === item.bookingId);
      return booking ? { item, ...outcomeOf(order, item, booking, ending) } : [];
    });
    outcomes.push({ order, ended });
  }
  return outcomes;
}

/** What ending these bookings now would cost, and give back. */
export async function foreseeEnding(database: Database, bookings: Sold[], ending: Ending): Promise<Cancellation> {
  const outcomes = await outcomesByOrder(bookings, ending, (id) => readOrder(database, id));
  const [currency, all] = [outcomes[0]?.order.currency, outcomes.flatMap(({ ended }) => ended)];
  if (!currency) return null;
  const onPass = all.filter(({ item }) => item.passId);
  return {
    fee: { amount: sum(all, ({ fee }) => fee), currency },
    refund: { amount: sum(all, ({ item, fee }) => Math.max(0, item.paid - fee)), currency },
    passUsesReturned: onPass.filter(({ keepsPassUse }) => !keepsPassUse).length,
    passUsesLost: onPass.filter(({ keepsPassUse }) => keepsPassUse).length,
  };
}

/** Lowers the price to the fee, gives pass uses back, and refunds what came through Stripe. Gives the fee. */
export async function settleEnding(tx: Database, scope: Scope, bookings: Sold[], ending: Ending): Promise<number> {
  const outcomes = await outcomesByOrder(bookings, ending, (id) => lockOrder(tx, id));
  for (const { order, ended } of outcomes) {
    const returned = ended.flatMap(({ item, keepsPassUse }) => (item.passId && !keepsPassUse ? item.bookingId : []));
    if (returned.length > 0)
      await tx.orderItem.updateMany({ where: { bookingId: { in: returned } }, data: { passId: null } });
    await lowerCharges(
      tx,
      scope,
      order,
      Object.fromEntries(ended.map(({ item, fee }) => [item.bookingId, item.charged - fee])),
    );
    await refundOverpaid(
      tx,
      order,
      ended.map(({ item }) => item),
    );
    await offsetOverpaid(tx, order);
  }
  return sum(
    outcomes.flatMap(({ ended }) => ended),
    ({ fee }) => fee,
  );
}
