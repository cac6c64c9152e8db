import type { Cart } from "@/lib/schemas/carts";
import type { Order } from "@/lib/schemas/orders";
import { STRIPE_KEY } from "@/scripts/stand-ins/stripe/accounts";
import { Api, type Fields } from "./api";
import { kr, orderOf, placed } from "./sales";
import { guest, type Shop } from "./shop";
import { tokenIn } from "./staff";

const DAY = "2027-06-21";

async function cartInputs(
  shop: Shop,
  serviceId: string,
  linkedId: string,
  addOnId: string,
): Promise<Record<string, Fields>> {
  const { id: portalId } = await shop.api.create("/portals", { name: "Shop", slug: "shop" });
  const visit = { locationId: shop.locationId, serviceIds: [serviceId], startsAt: shop.at(`${DAY} 10:00`) };
  const filled = async (token: string) => {
    const { items } = await new Api().create<Cart>(`/public-portals/${portalId}/carts/${token}/items`, visit);
    return [{ portalId, token }, items[0]!.id] as const;
  };
  const [[cart, itemId], [other, otherItemId]] = [
    await filled("a-front-ends-token-for-a-cart"),
    await filled("a-front-ends-token-for-another"),
  ];
  return {
    "publicCarts.get": cart,
    "publicCarts.add": { ...cart, ...visit, startsAt: shop.at(`${DAY} 11:00`) },
    "publicCarts.link": { ...cart, itemId, serviceId: linkedId },
    "publicCarts.edit": { ...cart, itemId, name: "Kim", addOns: [{ id: addOnId, quantity: 1 }] },
    "publicCarts.setVoucher": { ...cart, voucherCode: "SAMPLE" },
    "publicCarts.checkOut": { ...cart, customer: guest(), bookings: [{ itemId, notes: "Hi" }] },
    "publicCarts.remove": { ...other, itemIds: [otherItemId] },
    "publicCarts.clear": other,
  };
}

export async function orderInputs(shop: Shop): Promise<Record<string, Fields>> {
  const { api } = shop;
  const linkedId = await shop.addService("Projector", {
    resourceIds: [await shop.addResource("Projector", { kind: "EQUIPMENT" })],
  });
  const serviceId = await shop.addService("Workshop", { capacity: 1000, price: kr(100), linkedServiceIds: [linkedId] });
  const { id: addOnId } = await api.create("/add-ons", { name: "Lunch", price: kr(50) });
  await api.create("/vouchers", { code: "SAMPLE", percentOff: 10 });
  const each = { serviceIds: [serviceId], addOns: [{ id: addOnId, quantity: 1 }] };
  const order = (fields?: Fields) => placed(shop, [`${DAY} 09:00`], fields, each);
  const { id, customerId, url, bookings } = await order();
  const { documents } = await api.create<Order>(`/orders/${id}/payments`, { amount: kr(50), tender: "CASH" });
  const [token, documentId, wanted] = [
    tokenIn(url),
    documents[0]!.id,
    orderOf(shop, [`${DAY} 09:00`], { customerId }, each),
  ];
  return {
    "orders.list": {},
    "orders.calculate": { ...wanted, voucherCode: "SAMPLE" },
    "orders.form": { bookings: [{ serviceIds: [serviceId] }] },
    "orders.create": wanted,
    "orders.complete": { id: (await order({ draft: true })).id },
    "orders.recordPayment": { id, amount: kr(10), tender: "CARD" },
    "orders.refund": { id, amount: kr(10), tender: "CASH", bookingId: bookings[0]!.id },
    "orders.document": { id, documentId },
    ...Object.fromEntries(["get", "invoice", "resend", "cancel"].map((name) => [`orders.${name}`, { id }])),
    "stripeAccount.get": {},
    "stripeAccount.connect": { secretKey: STRIPE_KEY },
    "stripeAccount.disconnect": {},
    ...(await cartInputs(shop, serviceId, linkedId, addOnId)),
    ...Object.fromEntries(["get", "page", "pay", "refresh"].map((name) => [`publicOrders.${name}`, { token }])),
    "publicOrders.document": { token, documentId },
  };
}
