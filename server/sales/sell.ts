import { isDeepStrictEqual } from "node:util";
import type { Money } from "@/lib/money";
import type { PaymentMethod } from "@/lib/payments";
import { MINUTE } from "@/lib/time/days";
import type { Booking, Order, Organization } from "@/prisma/generated/client";
import { portalOf } from "@/server/auth/actor";
import { type Scope, tenant } from "@/server/auth/scope";
import { answersColumn, type StoredAnswers } from "@/server/fields/answers";
import { isCustomer } from "@/server/fields/definitions";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { newReference } from "@/server/platform/references";
import { randomToken } from "@/server/platform/secrets";
import { lock } from "@/server/platform/transaction";
import { issueInvoice, queueOrderMail } from "./documents";
import { isInvoiced, lockOrder, orderStatusOf, readOrder, recordOrderEvent } from "./order-record";
import { passesLock } from "./passes";
import { chooseMethod, duesOf, paymentDeadline } from "./payment-terms";
import { policyOf, quote, type Saleable, totalsOf } from "./quote";
import { voucherLock } from "./vouchers";

export interface Terms {
  buyer: Pick<Order, "customerId" | "firstName" | "lastName">;
  voucherCode?: string | null;
  paymentMethod?: PaymentMethod;
  expectedTotal?: Money;
  answers?: StoredAnswers;
  language?: string | null;
  notify?: boolean;
  cartHash?: string;
}

/** Long enough for most to have paid, and well within the shortest time to pay. */
const REMIND_AFTER_MINUTES = 3;

/** Makes the bookings wait for their money, and asks for it: a little later, if the customer is on their way to pay. */
export async function awaitPayment(
  tx: Database,
  scope: Scope,
  organization: Organization,
  order: Pick<Order, "id" | "notify">,
  bookingIds: string[],
): Promise<void> {
  if (bookingIds.length === 0) return;
  const { _min: first } = await tx.booking.aggregate({ where: { id: { in: bookingIds } }, _min: { startsAt: true } });
  const expiresAt = paymentDeadline(organization, first.startsAt ?? now());
  await tx.booking.updateMany({ where: { id: { in: bookingIds } }, data: { status: "PENDING_PAYMENT", expiresAt } });
  const isPresent = isCustomer(scope) && !portalOf(scope.actor)?.forPartners;
  const remindAt = isPresent ? new Date(now().getTime() + REMIND_AFTER_MINUTES * MINUTE) : null;
  await tx.order.update({ where: { id: order.id }, data: { expiresAt, remindAt } });
  if (order.notify && !isPresent) await queueOrderMail(tx, { orderId: order.id, about: "UNPAID" });
}

/**
 * Writes the order for bookings that have just got their times, and gives its id. Where anything is due in advance, they
 * all wait for it, so that an order stands or lapses as a whole.
 */
export async function sell(
  tx: Database,
  scope: Scope,
  sold: (Saleable & { booking: Booking })[],
  terms: Terms,
): Promise<string> {
  const { buyer, voucherCode, expectedTotal, language, notify = true, cartHash } = terms;
  const [first] = sold;
  if (!first) throw new Error("An order has at least one booking.");
  const { organization } = first.plan;
  const passHolders = sold.flatMap(({ customerId }) => (customerId ? passesLock(customerId) : []));
  await lock(tx, [...passHolders, ...(voucherCode ? [voucherLock(organization.id, voucherCode)] : [])]);

  const quoted = await quote(tx, scope, sold, { voucherCode, customerId: buyer.customerId });
  const { currency, voucher } = quoted;
  const { total } = totalsOf(currency, quoted.bookings);
  if (expectedTotal && !isDeepStrictEqual(total, expectedTotal)) throw new AppError("PRICE_CHANGED");
  const paymentMethod = await chooseMethod(tx, scope, organization, quoted, terms.paymentMethod);
  const dues = duesOf(paymentMethod, quoted);

  const order = await tx.order.create({
    data: {
      ...{ ...tenant(scope), customerId: buyer.customerId, firstName: buyer.firstName, lastName: buyer.lastName },
      ...{ currency, paymentMethod, language, notify, cartHash, voucherId: voucher?.id, voucherCode: voucher?.code },
      ...{ reference: newReference(), token: randomToken(), portalId: first.booking.portalId, createdAt: now() },
      answers: answersColumn(terms.answers ?? {}),
    },
  });
  await tx.orderItem.createMany({
    data: sold.flatMap(({ booking, plan }, position) => {
      const priced = quoted.bookings[position];
      if (!priced) return [];
      return {
        ...{ ...tenant(scope), ...priced, ...policyOf(plan), orderId: order.id, bookingId: booking.id, position },
        ...{ charged: priced.total, due: dues[position] ?? 0, passId: quoted.passIds[position] },
        needsApproval: booking.status === "PENDING_APPROVAL",
      };
    }),
  });
  await recordOrderEvent(tx, scope, "created", order);

  if (first.booking.status === "RESERVED") return order.id;
  if (dues.some(Boolean))
    await awaitPayment(
      tx,
      scope,
      organization,
      order,
      sold.map(({ booking }) => booking.id),
    );
  if (paymentMethod === "INVOICE") await issueInvoice(tx, scope, await readOrder(tx, order.id));
  return order.id;
}

/** For a draft, once the last of its bookings is confirmed. */
export async function invoiceIfComplete(tx: Database, scope: Scope, orderId: string): Promise<void> {
  const order = await lockOrder(tx, orderId);
  if (order.paymentMethod === "INVOICE" && orderStatusOf(order) === "COMPLETE" && !isInvoiced(order))
    await issueInvoice(tx, scope, order);
}
