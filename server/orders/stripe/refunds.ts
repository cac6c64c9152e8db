import type Stripe from "stripe";
import { HOUR } from "@/lib/time/days";
import type { Payment } from "@/prisma/generated/client";
import { type Scope, systemScope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { transaction } from "@/server/platform/transaction";
import { sumOfShares } from "@/server/sales/documents";
import {
  failRefund,
  finishRefund,
  lowerForRefund,
  refundableFrom,
  spreadRefund,
  startRefund,
} from "@/server/sales/ledger";
import { lockOrder, type OrderRecord, readOrder } from "@/server/sales/order-record";
import { fromStripe, toStripe } from "@/server/sales/stripe-amounts";
import { isFinal } from "./account";
import { nextCheck } from "./sessions";

const hasFailed = ({ status }: Stripe.Refund) => status === "failed" || status === "canceled";
const isOf = (ours: Payment, theirs: Stripe.Refund) =>
  ours.stripeId === theirs.id || theirs.metadata?.paymentId === ours.id;

/** Marks the payment's open refunds, or just the one, as failed. */
export function failRefunds({ id, orderId, organizationId }: Payment, error: string, onlyId?: string): Promise<void> {
  return transaction(async (tx) => {
    const order = await lockOrder(tx, orderId);
    for (const one of order.payments.filter(({ refundOfId, status }) => refundOfId === id && status === "PENDING")) {
      if (one.id === (onlyId ?? one.id)) await failRefund(tx, systemScope(organizationId), order, one, error);
    }
  });
}

/** One that was made in Stripe's own dashboard. */
async function adopt(
  tx: Database,
  scope: Scope,
  order: OrderRecord,
  source: Payment,
  theirs: Stripe.Refund,
): Promise<Payment | undefined> {
  const room = refundableFrom(order, source);
  const shares = spreadRefund(fromStripe(theirs.amount, order.currency), order.items, (item) =>
    Math.min(item.paid, room(item)),
  );
  if (hasFailed(theirs) || sumOfShares(shares) === 0) return undefined;
  await lowerForRefund(tx, scope, order, shares);
  return startRefund(tx, order, shares, { tender: "STRIPE", refundOfId: source.id });
}

function record(source: Payment, theirs: Stripe.Refund): Promise<void> {
  const scope = systemScope(source.organizationId);
  return transaction(async (tx) => {
    const order = await lockOrder(tx, source.orderId);
    const ours = order.payments.find((one) => isOf(one, theirs)) ?? (await adopt(tx, scope, order, source, theirs));
    if (!ours || ours.status === "FAILED") return;
    const checkAt = ours.status === "PENDING" ? nextCheck(ours) : null;
    await tx.payment.update({ where: { id: ours.id }, data: { stripeId: theirs.id, checkAt, error: null } });
    // A bank can send it back after it has succeeded.
    if (hasFailed(theirs))
      await failRefund(
        tx,
        scope,
        order,
        ours,
        `Stripe could not pay it back (${theirs.failure_reason ?? theirs.status}).`,
      );
    else if (theirs.status === "succeeded" && ours.status === "PENDING") await finishRefund(tx, scope, order, ours);
  });
}

/** Makes Stripe's refunds of a payment and ours agree. It looks before it asks, so that a lost answer cannot pay twice. */
export async function syncRefunds(stripe: Stripe, source: Payment): Promise<void> {
  const payment_intent = source.stripeIntentId ?? "";
  const { currency, payments } = await readOrder(db(), source.orderId);
  const known = await stripe.refunds.list({ payment_intent, limit: 100 }).autoPagingToArray({ limit: 1000 });
  const unsent = payments.filter(
    (one) => one.refundOfId === source.id && one.status === "PENDING" && !known.some((theirs) => isOf(one, theirs)),
  );
  for (const { id, amount } of unsent) {
    // Stripe repeats its first answer to a key, even a fault of its own, so each hour has a new one.
    const idempotencyKey = `${id} ${Math.floor(now().getTime() / HOUR)}`;
    try {
      known.push(
        await stripe.refunds.create(
          { payment_intent, amount: toStripe({ amount, currency }), metadata: { paymentId: id } },
          { idempotencyKey },
        ),
      );
    } catch (error) {
      if (!isFinal(error)) throw error;
      await failRefunds(source, error.message, id);
    }
  }
  for (const theirs of known) await record(source, theirs);
}
