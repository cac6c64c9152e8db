import { sum } from "@/lib/shares";
import type { Payment } from "@/prisma/generated/client";
import type { Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { enqueue } from "@/server/platform/queue";
import { issueDocument, queueOrderMail, type Shares, sumOfShares } from "./documents";
import { chargeOf, isInvoiced, type Item, type OrderRecord, recordOrderEvent } from "./order-record";
import { statusOf } from "./standing";
import { movable } from "./stripe-amounts";

// All of these take a locked order, and keep it in step with what they write.

export const STRIPE_JOB = "check-with-stripe";

type Ceiling = (item: Item) => number;

/** Spreads the amount up to the first ceiling of every item, then up to the next. What fits under none is left out. */
export function spread(amount: number, items: Item[], ...ceilings: Ceiling[]): Shares {
  const shares: Shares = {};
  for (const ceiling of ceilings) {
    for (const item of items) {
      const had = shares[item.bookingId] ?? 0;
      const more = Math.min(amount - sumOfShares(shares), ceiling(item) - had);
      if (more > 0) shares[item.bookingId] = had + more;
    }
  }
  return shares;
}

export const unpaid: Ceiling = (item) => chargeOf(item) - item.paid;
const overpaid: Ceiling = (item) => item.paid - chargeOf(item);
export const awaited: Ceiling = (item) =>
  statusOf(item.booking) === "PENDING_PAYMENT" ? Math.min(item.due, item.charged) - item.paid : 0;

async function adjust(
  tx: Database,
  order: OrderRecord,
  shares: Shares,
  change: (item: Item, share: number) => Partial<Pick<Item, "charged" | "paid" | "refunded" | "refundPending">>,
) {
  for (const item of order.items) {
    const share = shares[item.bookingId];
    if (!share) continue;
    const data = change(item, share);
    await tx.orderItem.update({ where: { bookingId: item.bookingId }, data });
    Object.assign(item, data);
  }
}

export async function lowerCharges(tx: Database, scope: Scope, order: OrderRecord, shares: Shares): Promise<void> {
  if (sumOfShares(shares) === 0) return;
  await adjust(tx, order, shares, ({ charged }, share) => ({ charged: charged - share }));
  await tx.order.update({ where: { id: order.id }, data: { updatedAt: now() } });
  if (isInvoiced(order)) await issueDocument(tx, scope, order, "CREDIT_NOTE", shares);
}

/** What is owed to the customer goes back first. */
export function spreadRefund(amount: number, items: Item[], room: Ceiling): Shares {
  return spread(amount, items, (item) => Math.min(overpaid(item), room(item)), room);
}

/** For a refund that is not to become a debt. It comes before the refund itself. */
export function lowerForRefund(tx: Database, scope: Scope, order: OrderRecord, shares: Shares): Promise<void> {
  const beyondOwed = (item: Item) => (shares[item.bookingId] ?? 0) - Math.max(0, overpaid(item));
  return lowerCharges(tx, scope, order, spread(Infinity, order.items, beyondOwed));
}

type NewPayment = Pick<Payment, "type" | "tender" | "status"> &
  Partial<Pick<Payment, "refundOfId" | "stripeId" | "checkoutUrl" | "checkAt">>;

export async function addPayment(
  tx: Database,
  order: OrderRecord,
  shares: Shares,
  columns: NewPayment,
): Promise<Payment> {
  const { id: orderId, organizationId } = order;
  const data = { ...columns, organizationId, orderId, shares, amount: sumOfShares(shares), createdAt: now() };
  const payment = await tx.payment.create({ data });
  order.payments.push(payment);
  return payment;
}

export async function receive(
  tx: Database,
  scope: Scope,
  order: OrderRecord,
  { shares, tender }: Payment,
  notify = order.notify,
): Promise<void> {
  await adjust(tx, order, stored<Shares>(shares), ({ paid }, share) => ({ paid: paid + share }));
  await issueDocument(tx, scope, order, "RECEIPT", stored<Shares>(shares), { tender, notify });
  await recordOrderEvent(tx, scope, "paid", order);
}

export async function startRefund(
  tx: Database,
  order: OrderRecord,
  shares: Shares,
  columns: Omit<NewPayment, "type" | "status">,
): Promise<Payment> {
  await adjust(tx, order, shares, ({ paid, refunded, refundPending }, share) => ({
    paid: paid - share,
    refunded: refunded + share,
    refundPending: refundPending + share,
  }));
  return addPayment(tx, order, shares, { ...columns, type: "REFUND", status: "PENDING" });
}

export async function finishRefund(
  tx: Database,
  scope: Scope,
  order: OrderRecord,
  { id, shares, tender }: Payment,
): Promise<void> {
  await tx.payment.update({ where: { id }, data: { status: "SUCCEEDED", checkAt: null, error: null } });
  await adjust(tx, order, stored<Shares>(shares), ({ refundPending }, share) => ({
    refundPending: refundPending - share,
  }));
  await issueDocument(tx, scope, order, "REFUND_RECEIPT", stored<Shares>(shares), { tender });
  await recordOrderEvent(tx, scope, "refunded", order);
}

/** The money is still ours, and so shows as owed to the customer. They and the merchant are mailed. */
export async function failRefund(
  tx: Database,
  scope: Scope,
  order: OrderRecord,
  { id, shares, status }: Payment,
  error: string,
): Promise<void> {
  await tx.payment.update({ where: { id }, data: { status: "FAILED", checkAt: null, error } });
  await adjust(tx, order, stored<Shares>(shares), ({ paid, refunded, refundPending }, share) => ({
    paid: paid + share,
    refunded: refunded - share,
    // A bank can send it back after it has succeeded.
    refundPending: refundPending - (status === "PENDING" ? share : 0),
  }));
  await recordOrderEvent(tx, scope, "refund_failed", order);
  await queueOrderMail(tx, { orderId: order.id, about: "REFUND_FAILED", paymentId: id });
  await queueOrderMail(tx, { orderId: order.id, about: "REFUND_ALERT", paymentId: id });
}

/** Whether money that Stripe could not pay back is still owed for any of these bookings. */
export function hasFailedRefund({ payments }: OrderRecord, items: Item[]): boolean {
  const failed = payments.filter(({ type, status }) => type === "REFUND" && status === "FAILED");
  return items.some(
    (item) => overpaid(item) > 0 && failed.some(({ shares }) => stored<Shares>(shares)[item.bookingId]),
  );
}

/** What is left of each booking's share in a Stripe payment. */
export function refundableFrom({ payments }: OrderRecord, payment: Payment): Ceiling {
  const refunds = payments.filter(({ refundOfId, status }) => refundOfId === payment.id && status !== "FAILED");
  return ({ bookingId }) => {
    const shareIn = ({ shares }: Payment) => stored<Shares>(shares)[bookingId] ?? 0;
    return shareIn(payment) - sum(refunds, shareIn);
  };
}

export function stripePayments({ payments }: OrderRecord): Payment[] {
  return payments.filter(
    ({ type, tender, status }) => type === "PAYMENT" && tender === "STRIPE" && status === "SUCCEEDED",
  );
}

/** Sends back as much of it as came through Stripe, the newest first. A job asks Stripe, so no lock waits for the network. */
export async function refundByStripe(tx: Database, order: OrderRecord, wanted: Shares): Promise<void> {
  const left = { ...wanted };
  for (const payment of stripePayments(order).reverse()) {
    const room = refundableFrom(order, payment);
    const shares = spread(Infinity, order.items, (item) =>
      movable(Math.min(left[item.bookingId] ?? 0, room(item)), order.currency),
    );
    if (sumOfShares(shares) === 0) continue;
    for (const [bookingId, share] of Object.entries(shares)) left[bookingId] = (left[bookingId] ?? 0) - share;
    const { id } = await startRefund(tx, order, shares, { tender: "STRIPE", refundOfId: payment.id, checkAt: now() });
    await enqueue(tx, STRIPE_JOB, { id }, { lane: order.organizationId, subject: order.id });
  }
}

export function refundOverpaid(tx: Database, order: OrderRecord, items: Item[]): Promise<void> {
  return refundByStripe(tx, order, spread(Infinity, items, overpaid));
}

/** What is left over on one booking pays for the others, rather than be owed both ways. */
export async function offsetOverpaid(tx: Database, order: OrderRecord): Promise<void> {
  const to = spread(sumOfShares(spread(Infinity, order.items, overpaid)), order.items, awaited, unpaid);
  await adjust(tx, order, spread(sumOfShares(to), order.items, overpaid), ({ paid }, share) => ({
    paid: paid - share,
  }));
  await adjust(tx, order, to, ({ paid }, share) => ({ paid: paid + share }));
}
