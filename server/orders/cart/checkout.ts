import type { CheckoutInput } from "@/lib/schemas/carts";
import type { AddOn } from "@/lib/schemas/pricing";
import { bookingsOfOrder } from "@/server/bookings/booking-record";
import { refuseDuplicates } from "@/server/bookings/portal-duplicates";
import { provenContact } from "@/server/bookings/portal-booking";
import { found, notFound } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { addOnsOnSale } from "@/server/sales/add-ons";
import { placeOrder } from "../place-order";
import type { Wanted } from "../wanted";
import { cartHash, lockCart, type PortalScope, stillOnSale, type StoredItem } from "./store";

/** Refusals name a booking by its place among the cart's items. */
function wantedFrom(items: StoredItem[], onSale: AddOn[], { bookings = [], language }: CheckoutInput): Wanted[] {
  const stray = bookings.findIndex(({ itemId }) => !items.some(({ id }) => id === itemId));
  if (stray >= 0) throw notFound("CART_ITEM_NOT_FOUND", `bookings.${stray}.itemId`);
  const wanted: Wanted[] = [];
  for (const [index, { id, visit, startsAt, addOns, mainItemId, seriesId, name }] of items.entries()) {
    const { itemId, ...details } = bookings.find((one) => one.itemId === id) ?? {};
    const input = { ...visit, ...details, startsAt, language, addOns: stillOnSale(addOns, onSale, visit.serviceIds) };
    const main = mainItemId ? wanted.find(({ holdId }) => holdId === mainItemId) : undefined;
    wanted.push({ input, path: `bookings.${index}.`, holdId: id, main, seriesId, name });
  }
  return wanted;
}

/** A second submit gets the order of the first. A refusal leaves the cart as it was. */
export async function checkOut(
  scope: PortalScope,
  input: CheckoutInput,
): Promise<{ orderId: string; existing: boolean }> {
  const { portal } = scope;
  const { token, acceptedIds, timeZone: customerTimeZone } = input;
  const hash = cartHash(scope, token);
  const customer = await provenContact(scope, portal, { ...input, holdToken: token });
  return transaction(async (tx) => {
    const { items, voucherCode } = await lockCart(tx, hash);
    if (items.length === 0)
      return {
        orderId: found(await tx.order.findUnique({ where: { cartHash: hash } }), "CART_EMPTY").id,
        existing: true,
      };

    const wanted = wantedFrom(items, await addOnsOnSale(tx, scope.organizationId), input);
    const request = { ...input, customer, voucherCode, cartHash: hash };
    const orderId = await placeOrder(tx, scope, request, wanted, { portal, acceptedIds, customerTimeZone });
    if (input.refuseDuplicate) await refuseDuplicates(tx, await bookingsOfOrder(tx, orderId));
    await tx.cart.delete({ where: { hash } });
    return { orderId, existing: false };
  });
}
