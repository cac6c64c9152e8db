import type { OrderForm, OrderFormInput, OrderInput } from "@/lib/schemas/orders";
import type { Quote } from "@/lib/schemas/quotes";
import { seenCustomers, seenServices } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { staffPowers } from "@/server/bookings/staff-powers";
import { fieldsFor } from "@/server/fields/definitions";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { addOnsOnSale, goesWith } from "@/server/sales/add-ons";
import { quote, type Quoted, type Saleable, totalsOf } from "@/server/sales/quote";
import { planVisit } from "@/server/schedules/plan-visit";
import { about, linkableTo, linkedMinutesOf, type Wanted, wantedIn } from "./wanted";

type Who = Pick<OrderInput, "customer" | "customerId">;

/** One who is new has no passes, and has used no voucher. */
async function knownCustomerId(scope: Scope, { customer, customerId }: Who): Promise<string | undefined> {
  const where = customerId ? { id: customerId } : customer?.email && { email: customer.email };
  const row = where ? await db().customer.findFirst({ where: { ...seenCustomers(scope), ...where } }) : null;
  return (customerId ? found(row, "CUSTOMER_NOT_FOUND", "customerId") : row)?.id;
}

function presentQuote({ currency, bookings, voucher }: Quoted): Quote {
  return {
    ...totalsOf(currency, bookings, voucher?.code),
    bookings: bookings.map(({ lines, total }) => ({ lines, total: { amount: total, currency } })),
  };
}

/** Looks at no calendar, and saves nothing. */
export async function calculateOrder(scope: Scope, order: OrderInput): Promise<Quote> {
  const buyerId = await knownCustomerId(scope, order);
  const planned = new Map<Wanted | undefined, Saleable>();
  for (const wanted of wantedIn(order)) {
    const { input, path } = wanted;
    const main = planned.get(wanted.main);
    await about(wanted, async () => {
      const customerId =
        (input.customer ?? input.customerId) ? await knownCustomerId(scope, input) : main ? main.customerId : buyerId;
      const { byStaff } = staffPowers(scope, input);
      const soldMinutes = main && [linkedMinutesOf(main.plan, input)];
      const plan = await planVisit(db(), scope, {
        ...input,
        customerId,
        byStaff,
        soldMinutes,
        requireAll: input.requireAll ?? true,
      });
      planned.set(wanted, { ...input, plan, path, customerId });
    });
  }
  return presentQuote(
    await quote(db(), scope, [...planned.values()], { voucherCode: order.voucherCode, customerId: buyerId }),
  );
}

export async function orderForm(scope: Scope, { bookings }: OrderFormInput): Promise<OrderForm> {
  const { orderFields, customerFields, services } = await db().organization.findUniqueOrThrow({
    where: { id: scope.organizationId },
    include: {
      services: {
        where: {
          ...seenServices(scope),
          id: { in: bookings.flatMap(({ serviceIds }) => serviceIds) },
          archivedAt: null,
        },
      },
    },
  });
  const addOns = await addOnsOnSale(db(), scope.organizationId);
  return {
    fields: fieldsFor(scope, [orderFields]),
    customerFields: fieldsFor(scope, [customerFields]),
    bookings: bookings.map(({ serviceIds }, index) => {
      const own = serviceIds.map((id) =>
        found(
          services.find((one) => one.id === id),
          "SERVICE_NOT_FOUND",
          `bookings.${index}.serviceIds`,
        ),
      );
      return {
        fields: fieldsFor(
          scope,
          own.map(({ fields }) => fields),
        ),
        addOns: addOns.filter((addOn) => goesWith(addOn, own)),
        linkedServiceIds: linkableTo({ services: own }),
      };
    }),
  };
}
