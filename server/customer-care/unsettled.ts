import { UPCOMING_STATUSES } from "@/lib/booking-status";
import { formatAmount } from "@/lib/money";
import type { ErasurePreview } from "@/lib/schemas/customer-care";
import { sum } from "@/lib/shares";
import { localDate } from "@/lib/time/zones";
import { countOf } from "@/lib/words";
import type { Scope } from "@/server/auth/scope";
import { findCustomer } from "@/server/customers/customer-record";
import { zoneOfOrganization } from "@/server/organizations/settings";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { AppError } from "@/server/platform/errors";
import { refundableFrom, stripePayments } from "@/server/sales/ledger";
import { chargeOf, type Item, orderInclude } from "@/server/sales/order-record";
import { passesOf } from "@/server/sales/passes";
import { statusOf } from "@/server/sales/standing";

const isUpcoming = ({ booking }: Item) => UPCOMING_STATUSES.includes(statusOf(booking)) && booking.startsAt > now();

/** The passes and the money that the customer has not had the use of yet. */
async function unsettledOf(database: Database, scope: Scope, customerId: string): Promise<ErasurePreview> {
  const today = localDate(now().getTime(), await zoneOfOrganization(scope, database));
  const items = { some: { OR: [{ paid: { gt: 0 } }, { passId: { not: null } }] } };
  const orders = await database.order.findMany({
    where: { OR: [{ customerId }, { items: { some: { pass: { customerId } } } }], items },
    include: orderInclude,
    orderBy: { id: "asc" },
  });
  const upcoming = orders.flatMap((order) => order.items.filter(isUpcoming));

  const passes = (await passesOf(database, [customerId]))
    .filter(({ endDate }) => !endDate || endDate >= today)
    .map(({ id, name, usesLeft }) => ({
      id,
      name,
      uses: usesLeft + upcoming.filter((one) => one.passId === id).length,
    }));
  const paid = orders
    .filter((order) => order.customerId === customerId)
    .map((order) => {
      const held = (item: Item) => (isUpcoming(item) ? item.paid : Math.max(0, item.paid - chargeOf(item)));
      const goesBackToCard = (item: Item) =>
        isUpcoming(item) &&
        item.booking.customerId === customerId &&
        sum(stripePayments(order), (payment) => refundableFrom(order, payment)(item)) >= item.paid;
      return {
        id: order.id,
        reference: order.reference,
        amount: { amount: sum(order.items, held), currency: order.currency },
        refundedOnCancel: order.items.every((item) => held(item) === 0 || goesBackToCard(item)),
      };
    });
  return { passes: passes.filter(({ uses }) => uses > 0), orders: paid.filter(({ amount }) => amount.amount > 0) };
}

export async function previewErasure(scope: Scope, id: string): Promise<ErasurePreview> {
  await findCustomer(db(), scope, id);
  return unsettledOf(db(), scope, id);
}

/** Once the customer is nameless, nobody could be given any of it back. */
export async function requireSettled(tx: Database, scope: Scope, id: string, forfeitPasses = false): Promise<void> {
  const { passes, orders } = await unsettledOf(tx, scope, id);
  const details = [
    ...(forfeitPasses ? [] : passes).map(({ name, uses }) => ({
      field: "forfeitPasses",
      message: `The pass “${name}” has ${countOf(uses, "use")} left.`,
    })),
    ...orders.map(({ reference, amount }) => ({
      field: "id",
      message: `Order ${reference} holds ${formatAmount(amount)} of theirs. Cancel what is to come, and refund it.`,
    })),
  ];
  if (details.length > 0) throw new AppError("CUSTOMER_NOT_SETTLED", { details });
}
