import type { OrderStatus } from "@/lib/payments";
import type { Page } from "@/lib/schemas/lists";
import type { ListOrdersInput, Order } from "@/lib/schemas/orders";
import type { Prisma } from "@/prisma/generated/client";
import { seenOrders } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { matchingWordsOrPhone } from "@/server/customers/phone-search";
import { db } from "@/server/platform/database";
import { orderInclude, presentOrder } from "@/server/sales/order-record";
import { notLapsed, standing } from "@/server/sales/standing";
import { anyOf, listPage } from "@/server/trpc/lists";

type Where = Prisma.OrderWhereInput;

const having = (booking: Prisma.BookingWhereInput): Where => ({ items: { some: { booking } } });

/** As `orderStatusOf`: an order has the first status whose kind of booking it has. */
function withStatus(wanted: OrderStatus): Where {
  const signs: [OrderStatus, Where][] = [
    ["PENDING_PAYMENT", having({ ...notLapsed(), status: "PENDING_PAYMENT" })],
    ["DRAFT", having({ status: "RESERVED" })],
    ["COMPLETE", having(standing())],
    ["EXPIRED", { NOT: { items: { every: { booking: notLapsed() } } } }],
    ["CANCELLED", {}],
  ];
  const place = signs.findIndex(([status]) => status === wanted);
  return { AND: signs.slice(0, place + 1).map(([, sign], index) => (index < place ? { NOT: sign } : sign)) };
}

function withBalance(balance: ListOrdersInput["balance"]): Where {
  const { charged } = db().orderItem.fields;
  if (balance === "UNPAID") return { items: { some: { paid: { lt: charged }, booking: notLapsed() } } };
  return balance ? { items: { some: { paid: { gt: charged } } } } : {};
}

export function listOrders(scope: Scope, input: ListOrdersInput): Promise<Page<Order>> {
  const { search, status, customerId, balance } = input;
  const matching = matchingWordsOrPhone<Where>(
    search,
    (word) => [
      ...[{ reference: word }, { firstName: word }, { lastName: word }, { voucherCode: word }],
      { customer: { email: word } },
    ],
    (phone) => [{ customer: { phone } }],
  );
  const filters: Where[] = [
    seenOrders(scope),
    matching,
    withBalance(balance),
    status ? { OR: status.map(withStatus) } : {},
  ];
  return listPage(input, {
    where: { AND: filters, customerId: anyOf(customerId) },
    count: (query) => db().order.count(query),
    find: (query) => db().order.findMany({ ...query, include: orderInclude }),
    present: presentOrder,
  });
}
