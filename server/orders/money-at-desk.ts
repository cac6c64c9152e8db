import { formatAmount, type Money } from "@/lib/money";
import type { RecordPaymentInput, RefundInput } from "@/lib/schemas/orders";
import { sum } from "@/lib/shares";
import type { Scope } from "@/server/auth/scope";
import { AppError, found, invalid, refused } from "@/server/platform/errors";
import { sumOfShares } from "@/server/sales/documents";
import {
  addPayment,
  awaited,
  finishRefund,
  lowerForRefund,
  receive,
  refundableFrom,
  refundByStripe,
  spread,
  spreadRefund,
  startRefund,
  stripePayments,
  unpaid,
} from "@/server/sales/ledger";
import type { Item, OrderRecord } from "@/server/sales/order-record";
import { movable } from "@/server/sales/stripe-amounts";
import { changingOrder } from "./change-order";
import { confirmIfPaid } from "./settle";

function requireCurrency({ currency }: OrderRecord, money: Money): number {
  if (money.currency !== currency) throw invalid("amount.currency", `Must be ${currency}, as the order is.`);
  return money.amount;
}

function itemsFor({ items }: OrderRecord, bookingId: string | undefined): Item[] {
  if (!bookingId) return items;
  return [
    found(
      items.find((item) => item.bookingId === bookingId),
      "BOOKING_NOT_FOUND",
      "bookingId",
    ),
  ];
}

/** It goes first to what the bookings wait for, and confirms them once that is covered. */
export function recordPayment(
  scope: Scope,
  { id, amount: money, tender, bookingId }: RecordPaymentInput,
): Promise<OrderRecord> {
  return changingOrder(scope, id, async (tx, sale) => {
    const { order } = sale;
    const amount = requireCurrency(order, money);
    const shares = spread(amount, itemsFor(order, bookingId), awaited, unpaid);
    if (sumOfShares(shares) < amount) throw refused("PAYMENT_TOO_LARGE", "amount");
    await receive(
      tx,
      scope,
      order,
      await addPayment(tx, order, shares, { type: "PAYMENT", tender, status: "SUCCEEDED" }),
    );
    await confirmIfPaid(tx, scope, sale);
  });
}

export function refund(
  scope: Scope,
  { id, amount: money, tender = "STRIPE", bookingId, lowersPrice = true }: RefundInput,
): Promise<OrderRecord> {
  return changingOrder(scope, id, async (tx, { order }) => {
    const amount = requireCurrency(order, money);
    const items = itemsFor(order, bookingId);
    if (amount > sum(items, ({ paid }) => paid)) throw refused("REFUND_TOO_LARGE", "amount");

    const viaStripe = (item: Item) => sum(stripePayments(order), (payment) => refundableFrom(order, payment)(item));
    const shares = spreadRefund(amount, items, (item) =>
      tender === "STRIPE" ? Math.min(item.paid, viaStripe(item)) : item.paid,
    );
    if (sumOfShares(shares) < amount) {
      const message = `Only ${formatAmount({ ...money, amount: sumOfShares(shares) })} of it can go back through Stripe.`;
      throw new AppError("REFUND_TOO_LARGE", { message, details: [{ field: "amount", message }] });
    }
    if (tender === "STRIPE" && Object.values(shares).some((share) => movable(share, order.currency) !== share)) {
      throw invalid("amount", "Stripe moves this currency in steps of 0.010.");
    }
    if (lowersPrice) await lowerForRefund(tx, scope, order, shares);
    if (tender === "STRIPE") await refundByStripe(tx, order, shares);
    else await finishRefund(tx, scope, order, await startRefund(tx, order, shares, { tender }));
  });
}
