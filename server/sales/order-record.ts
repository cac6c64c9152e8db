import { RELEASED_STATUSES } from "@/lib/booking-status";
import { documentPath, orderPath, payPath } from "@/lib/paths";
import type { OrderStatus } from "@/lib/payments";
import { id as uuid } from "@/lib/schemas/fields";
import type { Order, OrderDocument } from "@/lib/schemas/orders";
import { recordOf } from "@/lib/schemas/outputs";
import type { Billing, Line } from "@/lib/schemas/quotes";
import { sum } from "@/lib/shares";
import { fullName } from "@/lib/words";
import type { Prisma } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import { seenOrders } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { presentAnswers } from "@/server/fields/answers";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { absoluteUrl } from "@/server/platform/urls";
import { payBy } from "./payment-terms";
import { totalsOf } from "./quote";
import { statusOf } from "./standing";

export const orderInclude = {
  items: {
    orderBy: { position: "asc" },
    include: {
      booking: {
        select: {
          ...{ reference: true, status: true, expiresAt: true, startsAt: true, customerId: true, manageToken: true },
          ...{ firstName: true, lastName: true, customerTimeZone: true },
          location: { select: { timeZone: true } },
          services: { select: { name: true }, orderBy: { position: "asc" } },
        },
      },
    },
  },
  payments: { orderBy: { id: "asc" } },
  documents: { orderBy: { id: "asc" } },
} satisfies Prisma.OrderInclude;

export type OrderRecord = Prisma.OrderGetPayload<{ include: typeof orderInclude }>;
export type Item = OrderRecord["items"][number];

type Billed = Pick<Item, "charged" | "paid" | "refunded" | "refundPending" | "lines" | "passId"> & {
  booking: Parameters<typeof statusOf>[0];
};

/** One that has lapsed costs nothing, whether or not the sweep has come by. */
export function chargeOf({ charged, booking }: Billed): number {
  return statusOf(booking) === "EXPIRED" ? 0 : charged;
}

/** A pass that has got its use back pays nothing. One that has been deleted still paid. */
function paidByPass({ lines, passId, booking }: Billed): number {
  const status = statusOf(booking);
  const isReturned = status === "EXPIRED" || (status === "CANCELLED" && !passId);
  return isReturned ? 0 : sum(stored<Line[]>(lines), ({ pass }) => pass.amount);
}

export function billingOf(items: Billed[], currency: string): Billing {
  const total = (amountOf: (item: Billed) => number) => ({ amount: sum(items, amountOf), currency });
  return {
    charged: total(chargeOf),
    paid: total(({ paid }) => paid),
    refunded: total(({ refunded }) => refunded),
    refundPending: total(({ refundPending }) => refundPending),
    paidByPass: total(paidByPass),
    balance: total((item) => chargeOf(item) - item.paid),
  };
}

export function orderStatusOf({ items }: OrderRecord): OrderStatus {
  const statuses = items.map(({ booking }) => statusOf(booking));
  if (statuses.includes("PENDING_PAYMENT")) return "PENDING_PAYMENT";
  if (statuses.includes("RESERVED")) return "DRAFT";
  if (statuses.some((status) => !RELEASED_STATUSES.includes(status))) return "COMPLETE";
  return statuses.includes("EXPIRED") ? "EXPIRED" : "CANCELLED";
}

export function isInvoiced({ documents }: OrderRecord): boolean {
  return documents.some(({ type }) => type === "INVOICE");
}

export function soldBookingOf({ booking, lines, total }: Item, currency: string): OrderDocument["bookings"][number] {
  return {
    reference: booking.reference,
    serviceNames: booking.services.map(({ name }) => name),
    startsAt: booking.startsAt.toISOString(),
    timeZone: booking.customerTimeZone ?? booking.location.timeZone,
    lines: stored<Line[]>(lines),
    total: { amount: total, currency },
  };
}

export function presentOrder(order: OrderRecord): Order {
  const { reference, token, customerId, portalId, paymentMethod, currency, items, payments, documents } = order;
  const status = orderStatusOf(order);
  const bookings = items.map((item) => ({
    id: item.bookingId,
    status: statusOf(item.booking),
    name: fullName(item.booking),
    customerId: item.booking.customerId,
    passId: item.passId,
    ...soldBookingOf(item, currency),
    ...billingOf([item], currency),
  }));
  return {
    ...{ ...recordOf(order), reference, status, customerId, portalId, paymentMethod, bookings },
    name: fullName(order),
    answers: presentAnswers(order.answers),
    ...totalsOf(
      currency,
      items.map(({ lines, deposit }) => ({ lines: stored<Line[]>(lines), deposit })),
      order.voucherCode,
    ),
    ...billingOf(items, currency),
    expiresAt: status === "PENDING_PAYMENT" && order.expiresAt ? payBy(order.expiresAt).toISOString() : null,
    url: absoluteUrl(orderPath(token)),
    paymentUrl: status === "PENDING_PAYMENT" ? absoluteUrl(payPath(token)) : null,
    payments: payments.map(({ id, type, tender, status, amount, shares, error, createdAt }) => ({
      id,
      type,
      tender,
      status,
      error,
      amount: { amount, currency },
      bookingIds: Object.keys(stored<Record<string, number>>(shares)),
      createdAt: createdAt.toISOString(),
    })),
    documents: documents.map(({ id, type, number, content, createdAt }) => ({
      ...{ id, type, number, amount: stored<OrderDocument>(content).amount, createdAt: createdAt.toISOString() },
      url: absoluteUrl(documentPath(token, id)),
    })),
  };
}

export function readOrder(database: Database, id: string): Promise<OrderRecord> {
  return database.order.findUniqueOrThrow({ where: { id }, include: orderInclude });
}

export async function findOrder(database: Database, scope: Scope, idOrReference: string): Promise<OrderRecord> {
  const { data: id } = uuid.safeParse(idOrReference);
  const where = { ...seenOrders(scope), ...(id ? { id } : { reference: idOrReference.toUpperCase() }) };
  return found(await database.order.findFirst({ where, include: orderInclude }), "ORDER_NOT_FOUND");
}

/** Every change to an order's money takes this, after any lock on its bookings. */
export async function lockOrder(tx: Database, id: string): Promise<OrderRecord> {
  await tx.$executeRaw`SELECT FROM orders WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  return readOrder(tx, id);
}

export type OrderEvent = "created" | "completed" | "paid" | "refunded" | "refund_failed" | "invoiced" | "expired";

export async function recordOrderEvent(
  tx: Database,
  scope: Scope,
  event: OrderEvent,
  { id, reference }: Pick<OrderRecord, "id" | "reference">,
): Promise<void> {
  if (event !== "created") await tx.order.update({ where: { id }, data: { updatedAt: now() } });
  await audit(tx, scope, `order.${event}`, { id, name: reference });
}
