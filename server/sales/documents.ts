import { randomUUID } from "node:crypto";
import * as z from "zod";
import type { DocumentType, Tender } from "@/lib/payments";
import { partOfLines, taxesOf } from "@/lib/pricing";
import type { Order, OrderDocument } from "@/lib/schemas/orders";
import { sum } from "@/lib/shares";
import { addDays } from "@/lib/time/days";
import { localDate } from "@/lib/time/zones";
import { fullName } from "@/lib/words";
import type { Prisma } from "@/prisma/generated/client";
import type { Scope } from "@/server/auth/scope";
import { presentAnswers } from "@/server/fields/answers";
import { zoneOfOrganization } from "@/server/organizations/settings";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { enqueue } from "@/server/platform/queue";
import { lock } from "@/server/platform/transaction";
import { billingOf, chargeOf, type OrderRecord, presentOrder, recordOrderEvent, soldBookingOf } from "./order-record";

export const ORDER_MAIL_JOB = "mail-order";

export const orderMail = z.object({
  orderId: z.string(),
  /** `LATE` tells of money that came after the time was lost. `REFUND_ALERT` goes to the merchant. */
  about: z.enum(["ORDER", "DOCUMENT", "UNPAID", "EXPIRED", "LATE", "REFUND_FAILED", "REFUND_ALERT"]),
  documentId: z.string().optional(),
  paymentId: z.string().optional(),
  key: z.string(),
});
export type OrderMail = z.output<typeof orderMail>;

export function queueOrderMail(tx: Database, mail: Omit<OrderMail, "key">): Promise<void> {
  return enqueue(tx, ORDER_MAIL_JOB, { ...mail, key: randomUUID() }, { subject: mail.orderId });
}

/** An amount, by booking id. */
export type Shares = Record<string, number>;

export function sumOfShares(shares: Shares): number {
  return sum(Object.values(shares), (share) => share);
}

type Content = Omit<OrderDocument, keyof Omit<Order["documents"][number], "amount"> | "buyer">;

/** The number is taken in the transaction that makes the document true, so one that is rolled back leaves no gap. */
export async function issueDocument(
  tx: Database,
  scope: Scope,
  order: OrderRecord,
  type: DocumentType,
  shares: Shares,
  { tender = null, notify = order.notify }: { tender?: Tender | null; notify?: boolean } = {},
): Promise<void> {
  const { id: orderId, organizationId, currency } = order;
  const { name, sellerDetails, invoiceDays } = await tx.organization.findUniqueOrThrow({
    where: { id: organizationId },
  });
  const items = order.items.filter(({ bookingId }) => shares[bookingId]);
  const date = localDate(now(), await zoneOfOrganization(scope, tx));
  const bookings = items.map((item) => {
    const [sold, amount] = [soldBookingOf(item, currency), shares[item.bookingId] ?? 0];
    if (amount === item.total) return sold;
    return { ...sold, lines: partOfLines(sold.lines, amount), total: { amount, currency }, isPart: true };
  });
  const content: Content = {
    ...{ orderReference: order.reference, date, tender, seller: { name, details: sellerDetails } },
    bookings,
    amount: { amount: sumOfShares(shares), currency },
    taxes: taxesOf(bookings.flatMap(({ lines }) => lines.map(({ tax }) => tax))),
    paid: type === "INVOICE" ? billingOf(items, currency).paid : null,
    dueDate: type === "INVOICE" ? addDays(date, invoiceDays) : null,
  };

  await lock(tx, [`documents ${organizationId}`]);
  const { _max: last } = await tx.document.aggregate({ where: { organizationId, type }, _max: { number: true } });
  const { id: documentId } = await tx.document.create({
    data: {
      organizationId,
      orderId,
      type,
      number: (last.number ?? 0) + 1,
      content: content as Prisma.InputJsonObject,
      createdAt: now(),
    },
  });
  if (notify) await queueOrderMail(tx, { orderId, about: "DOCUMENT", documentId });
}

/** For all that the order costs now. Gives false where that is nothing. */
export async function issueInvoice(tx: Database, scope: Scope, order: OrderRecord): Promise<boolean> {
  const shares = Object.fromEntries(order.items.map((item) => [item.bookingId, chargeOf(item)]));
  if (sumOfShares(shares) === 0) return false;
  await issueDocument(tx, scope, order, "INVOICE", shares);
  await recordOrderEvent(tx, scope, "invoiced", order);
  return true;
}

export function presentDocument(order: OrderRecord, id: string): OrderDocument {
  const index = order.documents.findIndex((one) => one.id === id);
  return {
    ...stored<Content>(found(order.documents[index], "DOCUMENT_NOT_FOUND").content),
    ...found(presentOrder(order).documents[index], "DOCUMENT_NOT_FOUND"),
    buyer: { name: fullName(order), answers: presentAnswers(order.answers, { toCustomer: true }) },
  };
}
