import { type BookingPayment, type PassBalance, termsAtStake } from "@/lib/booking-payment";
import type { Line } from "@/lib/schemas/quotes";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { awaited } from "./ledger";
import { billingOf, type Item, orderInclude } from "./order-record";
import { passBalances } from "./passes";

type Sold = Item & { order: { currency: string; paymentMethod: string } };

function paymentOf(item: Sold, pass: PassBalance | undefined): BookingPayment {
  const { order, charged, nonRefundable, freeCancellationMinutes } = item;
  const money = (amount: number) => ({ amount, currency: order.currency });
  const billing = billingOf([item], order.currency);
  const policy = { nonRefundable, freeCancellationMinutes, cancellationFee: money(item.cancellationFee) };
  const due = awaited(item);
  return {
    ...billing,
    startsAt: item.booking.startsAt.toISOString(),
    total: money(item.total),
    isInvoiced: order.paymentMethod === "INVOICE",
    dueNow: due > 0 ? money(due) : null,
    pass: pass ?? null,
    isPassUseReturned:
      billing.paidByPass.amount === 0 && stored<Line[]>(item.lines).some((line) => line.pass.amount > 0),
    terms: termsAtStake(policy, charged, pass !== undefined),
  };
}

/** By booking id, for those of the bookings that have an order. */
export async function paymentsOf(database: Database, bookingIds: string[]): Promise<Map<string, BookingPayment>> {
  if (bookingIds.length === 0) return new Map();
  const items = await database.orderItem.findMany({
    where: { bookingId: { in: bookingIds } },
    include: { ...orderInclude.items.include, order: { select: { currency: true, paymentMethod: true } } },
  });
  const passes = await passBalances(
    database,
    items.flatMap(({ passId }) => passId ?? []),
  );
  return new Map(items.map((item) => [item.bookingId, paymentOf(item, passes.get(item.passId ?? ""))]));
}
