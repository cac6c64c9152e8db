import { portalPath } from "@/lib/paths";
import { type PublicOrder, publicOrderOutput } from "@/lib/schemas/orders";
import { type Branding, brandingOf } from "@/lib/storefront";
import type { Scope } from "@/server/auth/scope";
import { portalOfBooking } from "@/server/bookings/customer-view";
import { presentAnswers } from "@/server/fields/answers";
import { db } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { log } from "@/server/platform/log";
import { sumOfShares } from "@/server/sales/documents";
import { hasFailedRefund } from "@/server/sales/ledger";
import { presentOrder, readOrder } from "@/server/sales/order-record";
import { passBalances } from "@/server/sales/passes";
import { remindToPay } from "./settle";
import { connectionOf, isFromStripe } from "./stripe/account";
import { checkWithStripe } from "./stripe/check";
import { isProcessing, payableNow, sessionsOf, startPayment } from "./stripe/sessions";

/** An order as its link shows it. */
export interface BuyerView extends PublicOrder {
  branding: Branding | null;
  /** The portal that it was made on, and the sites that may show it. */
  portalPath: string | null;
  embedOrigins: string[];
}

export async function buyerView(orderId: string): Promise<BuyerView> {
  const order = await readOrder(db(), orderId);
  const { name, slug, paymentMethods, stripeAccount } = await db().organization.findUniqueOrThrow({
    where: { id: order.organizationId },
    include: { stripeAccount: true },
  });
  const { bookings, ...shown } = presentOrder(order);
  const portal = await portalOfBooking(order);
  const amount = sumOfShares(payableNow(order));
  const takesIt = stripeAccount && (shown.status === "PENDING_PAYMENT" || paymentMethods.includes("ONLINE"));
  // Another customer's pass is not the buyer's to see.
  const ownPassIds = bookings.flatMap(({ passId, customerId }) =>
    passId && customerId === order.customerId ? passId : [],
  );
  const passes = await passBalances(db(), ownPassIds);
  const view = {
    ...shown,
    token: order.token,
    organizationName: name,
    isProcessing: isProcessing(order),
    isTest: stripeAccount?.isLive === false,
    hasFailedRefund: hasFailedRefund(order, order.items),
    answers: presentAnswers(order.answers, { toCustomer: true }),
    payable: takesIt && amount > 0 && !isProcessing(order) ? { amount, currency: order.currency } : null,
    bookings: bookings.map((booking, index) => ({
      ...booking,
      token: order.items[index]?.booking.manageToken,
      pass: passes.get(booking.passId ?? "") ?? null,
    })),
  };
  return {
    ...publicOrderOutput.parse(view),
    branding: portal && brandingOf(portal),
    portalPath: portal && portalPath(slug, portal.slug),
    embedOrigins: portal?.embedOrigins ?? [],
  };
}

/** For one who comes back from Stripe's page, and need not wait for the callback. If they have not paid, they get the link. */
export async function refreshOrder(orderId: string): Promise<BuyerView> {
  const sessions = sessionsOf(await readOrder(db(), orderId));
  for (const { id } of sessions) await checkWithStripe(id);
  const view = await buyerView(orderId);
  if (sessions.length > 0 && view.payable) await remindToPay(orderId);
  return view;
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
