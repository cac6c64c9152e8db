import type { Cart, CartItem } from "@/lib/schemas/carts";
import type { AddOn } from "@/lib/schemas/pricing";
import type { Offer, Storefront } from "@/lib/storefront";
import type { Scope } from "@/server/auth/scope";
import { bookingInclude, resourcesOf } from "@/server/bookings/booking-record";
import { fieldsFor } from "@/server/fields/definitions";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { guestStorefront } from "@/server/portals/public-catalog";
import { goesWith } from "@/server/sales/add-ons";
import { customerMethods } from "@/server/sales/payment-terms";
import { policyOf, type Quoted, totalsOf } from "@/server/sales/quote";
import { statusOf } from "@/server/sales/standing";
import { linkableTo } from "../wanted";
import { planCart, type PlannedCart, quoteCart, refusalWords } from "./price";
import { cartHash, type PortalScope, readCart, type StoredItem } from "./store";

/** A cart that cannot be priced must still be shown, or nothing could be taken out of it. */
async function quoteAsFarAsItGoes(
  scope: Scope,
  cart: PlannedCart,
  voucherCode: string | null,
): Promise<Quoted & { voucherProblem?: string }> {
  try {
    return await quoteCart(db(), scope, cart, voucherCode);
  } catch (error) {
    const problem = refusalWords(error);
    if (voucherCode) return { ...(await quoteAsFarAsItGoes(scope, cart, null)), voucherProblem: problem };
    for (const { item } of cart.planned.splice(0)) cart.problems.set(item.id, problem);
    return quoteCart(db(), scope, cart, null);
  }
}

/** Those of the services that the portal has for a guest at the location. */
function offered({ branches }: Storefront, locationId: string, serviceIds: string[]): CartItem["linkable"] {
  const offers: Offer[] = branches.find(({ id }) => id === locationId)?.offers ?? [];
  return offers
    .filter(({ serviceId }) => serviceIds.includes(serviceId))
    .map(({ serviceId: id, name, price = null }) => ({ id, name, price }));
}

export async function showCart(scope: PortalScope, token: string): Promise<Cart> {
  const { portal } = scope;
  const hash = cartHash(scope, token);
  const { items, voucherCode } = await readCart(db(), hash);
  const order = items.length === 0 ? await db().order.findUnique({ where: { cartHash: hash } }) : null;
  const cart = await planCart(db(), scope, { items });
  const { voucherProblem = null, ...quoted } = await quoteAsFarAsItGoes(scope, cart, voucherCode);
  const money = (amount = 0) => ({ amount, currency: quoted.currency });
  const holds = await db().booking.findMany({
    where: { id: { in: items.map(({ id }) => id) } },
    include: bookingInclude,
  });
  const organization = await db().organization.findUniqueOrThrow({
    where: { id: scope.organizationId },
    include: { vouchers: { take: 1 } },
  });
  const storefront = await guestStorefront(portal);
  const inCart = (serviceId: string, among: StoredItem[]) =>
    among.some(({ visit }) => visit.serviceIds.includes(serviceId));

  const hasPrices = quoted.bookings.some(({ lines }) => lines.some(({ unitPrice }) => unitPrice.amount > 0));
  const canBeAdded = ({ price }: AddOn) => !hasPrices || price.amount === 0 || price.currency === quoted.currency;

  function present({ id, visit, startsAt, mainItemId, seriesId, name }: StoredItem): CartItem[] {
    const hold = holds.find((one) => one.id === id);
    if (!hold) return [];
    const place = cart.planned.findIndex(({ item }) => item.id === id);
    const [{ plan, addOns = [] } = {}, priced] = [cart.planned[place], quoted.bookings[place]];
    const services = plan?.services ?? [];
    const linked = items.filter((other) => other.mainItemId === id);
    const isLaterDate = seriesId && items.find((other) => other.seriesId === seriesId)?.id !== id;
    return [
      {
        ...{
          id,
          startsAt,
          mainItemId: mainItemId ?? null,
          seriesId: seriesId ?? null,
          name: name ?? null,
          seats: hold.seats,
        },
        ...{ locationId: visit.locationId, locationName: hold.location.name, timeZone: hold.location.timeZone },
        ...{
          serviceIds: visit.serviceIds,
          serviceNames: hold.services.map((sold) => sold.name),
        },
        endsAt: portal.showsDurations ? hold.endsAt.toISOString() : undefined,
        resourceNames: portal.allowsStaffChoice ? resourcesOf(hold).map((resource) => resource.name) : [],
        meetingType: hold.appointment.meetingType,
        isHeld: statusOf(hold) === "HELD",
        problem: cart.problems.get(id) ?? null,
        ...{ lines: priced?.lines ?? [], total: money(priced?.total) },
        fields: isLaterDate
          ? []
          : fieldsFor(scope, [mainItemId ? [] : portal.fields, ...services.map(({ fields }) => fields)]),
        policy: { ...policyOf({ services }), cancellationFee: money(priced?.cancellationFee) },
        addOns: cart.onSale
          .filter((addOn) => goesWith(addOn, services) && canBeAdded(addOn))
          .map((addOn) => ({ ...addOn, quantity: addOns.find((one) => one.id === addOn.id)?.quantity ?? 0 })),
        linkable: mainItemId
          ? []
          : offered(
              storefront,
              visit.locationId,
              linkableTo({ services }).filter((one) => !inCart(one, linked)),
            ),
      },
    ];
  }

  const related = cart.planned.flatMap(({ plan: { services, location } }) => {
    const serviceIds = services
      .flatMap(({ relatedServiceIds }) => relatedServiceIds)
      .filter((one) => !inCart(one, items));
    return offered(storefront, location.id, serviceIds).map((service) => ({ ...service, locationId: location.id }));
  });
  const ends = holds.flatMap((hold) => (statusOf(hold) === "HELD" && hold.expiresAt ? hold.expiresAt.getTime() : []));
  return {
    ...totalsOf(quoted.currency, quoted.bookings, voucherCode),
    items: items.flatMap(present),
    orderToken: order?.token ?? null,
    secondsHeld: ends.length > 0 ? Math.floor((Math.min(...ends) - now().getTime()) / 1000) : 0,
    takesVouchers: organization.vouchers.length > 0,
    voucherProblem,
    suggestions: [...new Map(related.map((one) => [one.id, one])).values()],
    fields: fieldsFor(scope, [organization.orderFields]),
    paymentMethods: await customerMethods(db(), organization, quoted),
  };
}
