import { type PublicOrder, publicOrderOutput } from "@/lib/schemas/orders";
import { type Branding, brandingOf } from "@/lib/storefront";
import type { Scope } from "@/server/auth/scope";
import { portalOfBooking } from "@/server/bookings/customer-view";
import { presentAnswers } from "@/server/fields/answers";
import { db } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { log } from "@/server/platform/log";
import { sumOfShares } from "@/server/sales/documents";
import { presentOrder, readOrder } from "@/server/sales/order-record";
import { connectionOf, isFromStripe } from "./stripe/account";
import { checkWithStripe } from "./stripe/check";
import { payableNow, sessionsOf, startPayment } from "./stripe/sessions";

/** An order as its link shows it. */
export type BuyerView = PublicOrder & { branding: Branding | null };

export async function buyerView(orderId: string): Promise<BuyerView> {
  const order = await readOrder(db(), orderId);
  const { name, paymentMethods, stripeAccount } = await db().organization.findUniqueOrThrow({
    where: { id: order.organizationId },
    include: { stripeAccount: true },
  });
  const { bookings, ...shown } = presentOrder(order);
  const portal = await portalOfBooking(order);
  const amount = sumOfShares(payableNow(order));
  const isProcessing = sessionsOf(order).some(({ checkoutUrl }) => !checkoutUrl);
  const takesIt = stripeAccount && (shown.status === "PENDING_PAYMENT" || paymentMethods.includes("ONLINE"));
  const view = {
    ...{ ...shown, token: order.token, organizationName: name, isProcessing, isTest: stripeAccount?.isLive === false },
    answers: presentAnswers(order.answers, { toCustomer: true }),
    payable: takesIt && amount > 0 && !isProcessing ? { amount, currency: order.currency } : null,
    bookings: bookings.map((booking, index) => ({ ...booking, token: order.items[index]?.booking.manageToken })),
  };
  return { ...publicOrderOutput.parse(view), branding: portal && brandingOf(portal) };
}

/** For one who comes back from paying, and need not wait for the callback. */
export async function refreshOrder(orderId: string): Promise<BuyerView> {
  for (const { id } of sessionsOf(await readOrder(db(), orderId))) await checkWithStripe(id);
  return buyerView(orderId);
}

export async function payOrder({ organizationId }: Scope, orderId: string): Promise<{ url: string | null }> {
  const connection = (await buyerView(orderId)).payable && (await connectionOf(organizationId));
  if (!connection) return { url: null };
  try {
    return { url: await startPayment(connection.stripe, orderId) };
  } catch (error) {
    if (!isFromStripe(error)) throw error;
    log().warn({ organizationId, kind: error.name }, "A payment could not be started");
    throw new AppError("PAYMENT_UNAVAILABLE", { retryAfterSeconds: 5 });
  }
}
