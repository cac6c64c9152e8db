import Stripe from "stripe";
import * as z from "zod";
import { line } from "@/lib/schemas/fields";
import { DAY } from "@/lib/time/days";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { enqueue } from "@/server/platform/queue";
import { queueOrderMail } from "@/server/sales/documents";
import { STRIPE_JOB } from "@/server/sales/ledger";
import { sweepUnpaidOrders } from "../settle";
import { connectionOf, isFinal, isFromStripe } from "./account";
import { failRefunds, syncRefunds } from "./refunds";
import { checkSession, failPayment, nextCheck } from "./sessions";

const PATIENCE_DAYS = 30;

/** Brings a payment, or a refund, into step with Stripe. It is safe to repeat. */
export async function checkWithStripe(id: string): Promise<void> {
  const named = await db().payment.findUnique({ where: { id } });
  const payment = named?.refundOfId ? await db().payment.findUnique({ where: { id: named.refundOfId } }) : named;
  if (!named || !payment || payment.status === "FAILED") return;
  const [check, fail] = payment.status === "PENDING" ? [checkSession, failPayment] : [syncRefunds, failRefunds];
  const connection = await connectionOf(payment.organizationId);
  let [error, needsMending] = ["Stripe is not connected.", true];
  try {
    if (connection) return await check(connection.stripe, payment);
  } catch (thrown) {
    if (!isFromStripe(thrown)) throw thrown;
    const isKeyRefused = thrown instanceof Stripe.errors.StripeAuthenticationError;
    needsMending = isKeyRefused || isFinal(thrown);
    error = isKeyRefused
      ? "Stripe refuses the key."
      : isFinal(thrown)
        ? thrown.message
        : "Stripe could not be reached.";
  }
  // A question that is refused says nothing of the money, so it is asked again, until someone can have mended the key.
  if (named.status !== "PENDING") throw new Error(error);
  if (now().getTime() - named.createdAt.getTime() > PATIENCE_DAYS * DAY)
    return fail(payment, `${error} Look it up at Stripe.`);
  await db().payment.updateMany({ where: { id, status: "PENDING" }, data: { checkAt: nextCheck(named), error } });
  if (named.type === "REFUND" && needsMending && named.error !== error)
    await queueOrderMail(db(), { orderId: named.orderId, about: "REFUND_ALERT", paymentId: id });
}

const SWEEP_BATCH = 500;

/** Finds what a missed callback would have told, and who has yet to pay. */
export async function sweepPayments(): Promise<void> {
  const due = await db().payment.findMany({
    where: { checkAt: { lte: now() } },
    orderBy: { checkAt: "asc" },
    take: SWEEP_BATCH,
  });
  for (const { id, orderId, organizationId } of due)
    await enqueue(db(), STRIPE_JOB, { id }, { lane: organizationId, subject: orderId, onlyOnce: id });
  await sweepUnpaidOrders();
}

const SIGNATURE_SECONDS = 300;
const callback = z.object({ data: z.object({ object: z.object({ id: line(), payment_intent: line().nullish() }) }) });

function verified(body: Buffer, signature: string, secret: string): unknown {
  try {
    return Stripe.webhooks.constructEvent(body, signature, secret, SIGNATURE_SECONDS, undefined, now().getTime());
  } catch {
    return undefined;
  }
}

/** A callback only says which payment to ask about. Gives false for one that Stripe has not signed. */
export async function receiveCallback(organizationId: string, body: Buffer, signature: string): Promise<boolean> {
  const secret = z.guid().safeParse(organizationId).success && (await connectionOf(organizationId))?.signingSecret;
  const event = secret && verified(body, signature, secret);
  if (!event) return false;
  const about = callback.safeParse(event).data?.data.object;
  if (!about) return true;
  const OR = [{ stripeId: about.id }, ...(about.payment_intent ? [{ stripeIntentId: about.payment_intent }] : [])];
  const payment = await db().payment.findFirst({ where: { organizationId, OR } });
  if (payment) await enqueue(db(), STRIPE_JOB, { id: payment.id }, { lane: organizationId, subject: payment.orderId });
  return true;
}
