import { isDeepStrictEqual } from "node:util";
import type Stripe from "stripe";
import { RELEASED_STATUSES } from "@/lib/booking-status";
import { asciiEmail } from "@/lib/email";
import { languageOf } from "@/lib/i18n/languages";
import { ORDER_WORDS } from "@/lib/i18n/orders";
import { orderPath } from "@/lib/paths";
import { HOUR, MINUTE } from "@/lib/time/days";
import { listOf } from "@/lib/words";
import type { Payment } from "@/prisma/generated/client";
import { systemScope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { transaction } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";
import { queueOrderMail, type Shares, sumOfShares } from "@/server/sales/documents";
import { addPayment, receive, refundOverpaid } from "@/server/sales/ledger";
import { lockOrder, type OrderRecord, orderStatusOf, readOrder } from "@/server/sales/order-record";
import { payBy } from "@/server/sales/payment-terms";
import { statusOf } from "@/server/sales/standing";
import { toStripe } from "@/server/sales/stripe-amounts";
import { inLanguage } from "@/server/templates/values";
import { confirmIfPaid, lockSale, owedNow } from "../settle";
import { isFinal } from "./account";

/** Stripe takes from 30 minutes to 24 hours. A session that outlives its order is ended by `checkSession`. */
const SESSION_MINUTES = 35;

export function payableNow(order: OrderRecord): Shares {
  const isOver = orderStatusOf(order) === "PENDING_PAYMENT" && order.expiresAt && payBy(order.expiresAt) <= now();
  return isOver ? {} : owedNow(order);
}

export function sessionsOf({ payments }: OrderRecord): Payment[] {
  return payments.filter(({ type, status }) => type === "PAYMENT" && status === "PENDING");
}

/** A payment has been made, and Stripe has yet to say how it went. */
export function isProcessing(order: OrderRecord): boolean {
  return sessionsOf(order).some(({ checkoutUrl }) => !checkoutUrl);
}

function takeMoney({ id, orderId, organizationId }: Payment, stripeIntentId: string | undefined): Promise<void> {
  const scope = systemScope(organizationId);
  return transaction(async (tx) => {
    const sale = await lockSale(tx, orderId);
    const { order } = sale;
    const payment = sessionsOf(order).find((one) => one.id === id);
    if (!payment) return;
    const data = { status: "SUCCEEDED", stripeIntentId, checkAt: null, checkoutUrl: null, error: null } as const;
    Object.assign(payment, await tx.payment.update({ where: { id }, data }));
    const items = order.items.filter(({ bookingId }) => stored<Shares>(payment.shares)[bookingId]);
    const isLate = items.every(
      ({ booking, charged }) => RELEASED_STATUSES.includes(statusOf(booking)) && charged === 0,
    );
    // Whoever has paid online gets a receipt, however the order was made.
    await receive(tx, scope, order, payment, !isLate);
    await refundOverpaid(tx, order, items);
    if (isLate) await queueOrderMail(tx, { orderId, about: "LATE" });
    await confirmIfPaid(tx, scope, sale);
  });
}

export async function failPayment({ id }: Payment, error: string): Promise<void> {
  await db().payment.updateMany({
    where: { id, status: "PENDING" },
    data: { status: "FAILED", checkAt: null, checkoutUrl: null, error },
  });
}

/** Asks Stripe how the session stands now. Nothing else confirms a payment, so the order of callbacks cannot matter. */
export async function checkSession(stripe: Stripe, payment: Payment): Promise<void> {
  const [sessionId, where] = [payment.stripeId ?? "", { id: payment.id, status: "PENDING" } as const];
  const order = await readOrder(db(), payment.orderId);
  // It is refused where the session has ended already, which the next request shows.
  if (payment.checkoutUrl && !isDeepStrictEqual(payment.shares, payableNow(order))) {
    await stripe.checkout.sessions.expire(sessionId).catch((error: unknown) => isFinal(error) || Promise.reject(error));
  }
  const session = await stripe.checkout.sessions.retrieve(sessionId, { expand: ["payment_intent"] });
  const intent = typeof session.payment_intent === "object" ? session.payment_intent : null;

  if (session.payment_status === "paid") {
    const isRight =
      session.currency === order.currency.toLowerCase() &&
      session.amount_total === toStripe({ ...order, amount: payment.amount });
    return isRight
      ? takeMoney(payment, intent?.id)
      : failPayment(payment, "Stripe took another amount than was asked for.");
  }
  if (session.status === "expired") return void (await db().payment.deleteMany({ where }));
  const isSent = session.status === "complete";
  if (isSent && (intent?.status === "requires_payment_method" || intent?.status === "canceled"))
    return failPayment(payment, "The payment did not go through.");
  await db().payment.updateMany({
    where,
    data: { checkAt: isSent ? nextCheck(payment) : now(), error: null, ...(isSent && { checkoutUrl: null }) },
  });
}

/** The longer that it has taken, the longer until we ask again: up to an hour. */
export function nextCheck({ createdAt }: Payment): Date {
  const at = now().getTime();
  return new Date(at + Math.min(HOUR, (at - createdAt.getTime()) / 4));
}

async function openSession(stripe: Stripe, order: OrderRecord, amount: number): Promise<Stripe.Checkout.Session> {
  const { id, reference, token, currency, customerId, items } = order;
  const { email } = await db().customer.findUniqueOrThrow({ where: { id: customerId } });
  const language = languageOf(order.language) ?? "en";
  const back = inLanguage(absoluteUrl(orderPath(token)), language);
  const names = new Set(items.flatMap(({ booking }) => booking.services.map(({ name }) => name)));
  const name = `${ORDER_WORDS[language].order(reference)}: ${listOf([...names], language)}`
    .slice(0, 250)
    .toWellFormed();
  return stripe.checkout.sessions.create({
    mode: "payment",
    locale: language,
    client_reference_id: id,
    customer_email: email ? asciiEmail(email) : undefined,
    line_items: [
      {
        quantity: 1,
        price_data: {
          currency: currency.toLowerCase(),
          unit_amount: toStripe({ amount, currency }),
          product_data: { name },
        },
      },
    ],
    payment_intent_data: { description: name },
    success_url: back,
    cancel_url: back,
    expires_at: Math.round((now().getTime() + SESSION_MINUTES * MINUTE) / 1000),
  });
}

/** Gives the page to pay on, or null where there turns out to be nothing to pay. */
export async function startPayment(stripe: Stripe, orderId: string): Promise<string | null> {
  for (const payment of sessionsOf(await readOrder(db(), orderId))) await checkSession(stripe, payment);
  const order = await readOrder(db(), orderId);
  const [shares, [begun]] = [payableNow(order), sessionsOf(order)];
  if (begun || sumOfShares(shares) === 0) return begun?.checkoutUrl ?? null;

  const { id: stripeId, url: checkoutUrl } = await openSession(stripe, order, sumOfShares(shares));
  return transaction(async (tx) => {
    const locked = await lockOrder(tx, orderId);
    // After two presses at once, one session is never shown to anyone, and lapses.
    const columns = {
      type: "PAYMENT",
      tender: "STRIPE",
      status: "PENDING",
      stripeId,
      checkoutUrl,
      checkAt: now(),
    } as const;
    return (sessionsOf(locked)[0] ?? (await addPayment(tx, locked, shares, columns))).checkoutUrl;
  });
}
