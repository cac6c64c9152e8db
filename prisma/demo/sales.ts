import { randomUUID } from "node:crypto";
import type { Prisma } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { recordPayment } from "@/server/orders/money-at-desk";
import { now, whileClockShows } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { newReference } from "@/server/platform/references";
import { randomToken } from "@/server/platform/secrets";
import { hasPrice, policyOf, quote } from "@/server/sales/quote";
import type { VisitPlan } from "@/server/schedules/plan-visit";

/** Most of those who came have paid at the desk, and have a receipt. */
export async function takePayments(scope: Scope): Promise<void> {
  const items = await db().orderItem.findMany({
    where: { ...tenant(scope), booking: { status: "COMPLETED" }, order: { notify: false } },
    include: { booking: true },
    orderBy: { booking: { endsAt: "asc" } },
  });
  for (const [index, { orderId: id, charged, booking }] of items.entries()) {
    if (index % 12 === 11) continue;
    const payment = {
      id,
      amount: { amount: charged, currency: "DKK" },
      tender: index % 5 === 0 ? "CASH" : "CARD",
    } as const;
    await whileClockShows(booking.endsAt, () => recordPayment(scope, payment));
  }
}

/** For the earlier weeks, in bulk as their bookings are. They are paid, but have no receipts. */
export async function sellInBulk(
  scope: Scope,
  plan: VisitPlan,
  bookings: Prisma.BookingCreateManyInput[],
): Promise<void> {
  if (!hasPrice(plan)) return;
  const {
    currency,
    bookings: [priced],
  } = await quote(db(), scope, [{ plan, startsAt: now() }], {});
  const [orders, items, payments] = [
    [] as Prisma.OrderCreateManyInput[],
    [] as Prisma.OrderItemCreateManyInput[],
    [] as Prisma.PaymentCreateManyInput[],
  ];
  for (const { id: bookingId, customerId, firstName, lastName, status, createdAt, endsAt } of bookings) {
    if (!priced || !bookingId || !customerId || !firstName || !createdAt) continue;
    const [orderId, paid] = [randomUUID(), status === "COMPLETED" ? priced.total : 0];
    orders.push({
      ...{ ...tenant(scope), id: orderId, reference: newReference(), token: randomToken(), createdAt },
      ...{ customerId, firstName, lastName, currency, paymentMethod: "ON_SITE" },
    });
    items.push({
      ...tenant(scope),
      ...priced,
      ...policyOf(plan),
      orderId,
      bookingId,
      position: 0,
      due: 0,
      charged: paid,
      paid,
      needsApproval: false,
    });
    if (paid > 0)
      payments.push({
        ...tenant(scope),
        orderId,
        type: "PAYMENT",
        tender: "CARD",
        status: "SUCCEEDED",
        amount: paid,
        shares: { [bookingId]: paid },
        createdAt: endsAt,
      });
  }
  await db().order.createMany({ data: orders });
  await db().orderItem.createMany({ data: items });
  await db().payment.createMany({ data: payments });
}
