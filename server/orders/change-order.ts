import { UPCOMING_STATUSES } from "@/lib/booking-status";
import type { CancelOrderInput, CompleteOrderInput, ResendOrderInput } from "@/lib/schemas/orders";
import { requirePermission, type Scope } from "@/server/auth/scope";
import { advanceTogether, cancelTogether } from "@/server/bookings/change-status";
import { requireMailable } from "@/server/bookings/resend-confirmation";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { issueInvoice, queueOrderMail } from "@/server/sales/documents";
import {
  findOrder,
  isInvoiced,
  type OrderRecord,
  orderStatusOf,
  readOrder,
  recordOrderEvent,
} from "@/server/sales/order-record";
import { chooseMethod, duesOf } from "@/server/sales/payment-terms";
import { awaitPayment, invoiceIfComplete } from "@/server/sales/sell";
import { statusOf } from "@/server/sales/standing";
import { confirmIfPaid, lockSale, type Sale } from "./settle";

/** Runs `work` on an order that the caller can see, and gives the order as that leaves it. */
export function changingOrder(
  scope: Scope,
  idOrReference: string,
  work: (tx: Database, sale: Sale) => Promise<void>,
): Promise<OrderRecord> {
  return transaction(async (tx) => {
    const { id } = await findOrder(tx, scope, idOrReference);
    await work(tx, await lockSale(tx, id));
    return readOrder(tx, id);
  });
}

const notNow = (message: string) => new AppError("INVALID_TRANSITION", { message });

export function completeOrder(
  scope: Scope,
  { id, paymentMethod: asked, notify }: CompleteOrderInput,
): Promise<OrderRecord> {
  requirePermission(scope, "bookings:write");
  return changingOrder(scope, id, async (tx, { order, bookings }) => {
    const reserved = bookings.filter(({ status }) => status === "RESERVED");
    if (reserved.length === 0) throw notNow("Only a draft can be completed.");
    const items = order.items.filter(({ booking }) => booking.status === "RESERVED");
    const priced = { currency: order.currency, bookings: items };
    const organization = await tx.organization.findUniqueOrThrow({ where: { id: order.organizationId } });
    const paymentMethod = asked ? await chooseMethod(tx, scope, organization, priced, asked) : order.paymentMethod;
    const dues = duesOf(paymentMethod, priced);
    for (const [index, { bookingId }] of items.entries())
      await tx.orderItem.update({ where: { bookingId }, data: { due: dues[index] } });
    const changed = await tx.order.update({ where: { id: order.id }, data: { paymentMethod, notify } });

    if (items.some(({ paid }, index) => paid < (dues[index] ?? 0))) {
      await awaitPayment(
        tx,
        scope,
        organization,
        changed,
        reserved.map((booking) => booking.id),
      );
      return confirmIfPaid(tx, scope, await lockSale(tx, order.id));
    }
    await advanceTogether(tx, scope, reserved, "CONFIRMED", changed);
    await recordOrderEvent(tx, scope, "completed", order);
    await invoiceIfComplete(tx, scope, order.id);
  });
}

/** Free of charge, and only what has yet to take place. */
export function cancelOrder(scope: Scope, { id, ...input }: CancelOrderInput): Promise<OrderRecord> {
  requirePermission(scope, "bookings:write");
  return changingOrder(scope, id, async (tx, { bookings }) => {
    const open = bookings.filter(
      (booking) =>
        UPCOMING_STATUSES.includes(statusOf(booking)) && (booking.status !== "CONFIRMED" || booking.endsAt > now()),
    );
    if (open.length === 0) throw notNow("None of the order's bookings lies ahead.");
    await cancelTogether(tx, scope, open, input);
  });
}

export function invoiceOrder(scope: Scope, id: string): Promise<OrderRecord> {
  return changingOrder(scope, id, async (tx, { order }) => {
    const status = orderStatusOf(order);
    if (status === "DRAFT" || status === "PENDING_PAYMENT")
      throw notNow("The order must be complete before it is invoiced.");
    if (isInvoiced(order)) throw notNow("The order has an invoice already.");
    if (!(await issueInvoice(tx, scope, order))) throw notNow("The order costs nothing.");
  });
}

export async function resendOrder(scope: Scope, { id, documentId }: ResendOrderInput): Promise<OrderRecord> {
  const order = await findOrder(db(), scope, id);
  if (documentId)
    found(
      order.documents.find((one) => one.id === documentId),
      "DOCUMENT_NOT_FOUND",
      "documentId",
    );
  else if (orderStatusOf(order) === "DRAFT") throw notNow("A draft has no confirmation.");
  await requireMailable(scope, await db().customer.findUnique({ where: { id: order.customerId } }), order.id);
  await queueOrderMail(db(), { orderId: order.id, about: documentId ? "DOCUMENT" : "ORDER", documentId });
  return order;
}
