import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { LIMITS } from "@/lib/limits";
import type { Reason } from "@/lib/reasons";
import type {
  AddToCartInput,
  ByCart,
  Cart,
  CartVoucherInput,
  EditInCartInput,
  LinkInCartInput,
  RemoveFromCartInput,
} from "@/lib/schemas/carts";
import { toIso } from "@/lib/time/iso";
import { toMillis } from "@/lib/time/zones";
import type { Scope } from "@/server/auth/scope";
import { type BookingRecord, resourcesOf } from "@/server/bookings/booking-record";
import { claimToken, heldWith } from "@/server/bookings/holds";
import { saveBooking } from "@/server/bookings/save-booking";
import { expire } from "@/server/bookings/seats";
import { startsOf } from "@/server/bookings/series";
import { clashesRefusal, reasonOfRefusal } from "@/server/bookings/series-members";
import { takeTime } from "@/server/bookings/take-time";
import { requireRoomForBooking } from "@/server/organizations/quotas";
import { now } from "@/server/platform/clock";
import { config } from "@/server/platform/config";
import type { Database } from "@/server/platform/database";
import { AppError, found, invalid, notFound } from "@/server/platform/errors";
import { hashToken, randomToken, sign } from "@/server/platform/secrets";
import { lock, transaction } from "@/server/platform/transaction";
import { addOnsOnSale } from "@/server/sales/add-ons";
import { chosenAddOns } from "@/server/sales/quote";
import type { VisitPlan } from "@/server/schedules/plan-visit";
import { linkableTo } from "../wanted";
import { planCart, planItem, quoteCart } from "./price";
import { showCart } from "./show";
import {
  cartHash,
  holdsEnd,
  liveHoldsOf,
  lockCart,
  type PortalScope,
  saveCart,
  type StoredCart,
  type StoredItem,
} from "./store";

/** Changes to one cart run one at a time. Gives the cart as it is shown afterwards. */
async function changingCart(
  scope: PortalScope,
  token: string,
  work: (tx: Database, cart: StoredCart) => Promise<unknown>,
): Promise<Cart> {
  const hash = cartHash(scope, token);
  await transaction(async (tx) => {
    const cart = await lockCart(tx, hash);
    await work(tx, cart);
    await saveCart(tx, scope, cart);
  });
  return showCart(scope, token);
}

const itemIn = ({ items }: StoredCart, itemId: string) =>
  found(
    items.find(({ id }) => id === itemId),
    "CART_ITEM_NOT_FOUND",
    "itemId",
  );

/** Refuses a change that leaves the cart without a price, such as a second currency. */
async function requirePriced(
  tx: Database,
  scope: PortalScope,
  cart: StoredCart,
  voucherCode: string | null = null,
): Promise<void> {
  await quoteCart(tx, scope, await planCart(tx, scope, cart), voucherCode);
}

/** Gives the function that holds a time for the cart, once there is room for that many more. */
async function holdingFor(
  tx: Database,
  scope: Scope,
  cart: StoredCart,
  address: string,
  plan: VisitPlan,
  count: number,
) {
  if (cart.items.length + count > LIMITS.orderBookings) throw new AppError("CART_FULL");
  const holderHash = sign("cart holder", address);
  await lock(tx, [`holder ${holderHash}`]);
  const held = await tx.booking.count({ where: { holderHash, expiresAt: { gt: now() } } });
  if (held + count > LIMITS.orderBookings * config().RATE_LIMIT_MULTIPLIER) {
    throw new AppError("TOO_MANY_HOLDS", { retryAfterSeconds: LIMITS.cart.holdMinutes * 60 });
  }
  await requireRoomForBooking(tx, plan.organization);
  return async (startsAt: string, links: { replacingId?: string; preferredIds?: string[] } = {}) => {
    const columns = {
      status: "HELD",
      holderHash,
      holdTokenHash: hashToken(randomToken()),
      expiresAt: holdsEnd(cart),
    } as const;
    const request = { plan, start: toMillis(startsAt), ...links };
    return (
      await takeTime(tx, scope, request, (place, earlier) =>
        saveBooking(tx, scope, plan, earlier, { ...place, ...columns }),
      )
    ).saved;
  };
}

export function addToCart(scope: PortalScope, input: AddToCartInput, address: string): Promise<Cart> {
  const { portalId, token, startsAt: first, repeat, skipClashes, holdToken, ...asked } = input;
  const visit = JSON.parse(JSON.stringify(asked)) as StoredItem["visit"];
  return changingCart(scope, token, async (tx, cart) => {
    const plan = await planItem(tx, scope, visit);
    const starts = repeat ? startsOf(scope, plan, first, repeat) : [toIso(toMillis(first))];
    // A second press adds nothing. To book a class twice, name whom the first is for.
    const same = cart.items.filter(
      (item) => !item.name && starts.includes(item.startsAt) && isDeepStrictEqual(item.visit, visit),
    );
    if (
      (await tx.booking.count({ where: liveHoldsOf(same) })) > 0 &&
      same.every(({ seriesId }) => !seriesId === !repeat)
    )
      return;
    await takeOut(
      tx,
      cart,
      same.map(({ id }) => id),
    );

    const replacingId = holdToken && (await heldWith(tx, await claimToken(tx, scope, holdToken)));
    const hold = await holdingFor(tx, scope, cart, address, plan, starts.length);
    const seriesId = repeat && randomUUID();
    const [clashes, held] = [[] as { startsAt: string; reason: Reason }[], [] as BookingRecord[]];
    for (const startsAt of starts) {
      try {
        const booking = await hold(
          startsAt,
          held[0] ? { preferredIds: resourcesOf(held[0]).map(({ id }) => id) } : { replacingId },
        );
        held.push(booking);
        cart.items.push({ id: booking.id, visit, startsAt, seriesId, addOns: [] });
      } catch (error) {
        if (!repeat) throw error;
        clashes.push({ startsAt, reason: reasonOfRefusal(error) });
      }
    }
    if (held.length === 0 || (clashes.length > 0 && !skipClashes))
      throw clashesRefusal(clashes, plan.location.timeZone);
    await requirePriced(tx, scope, cart);
  });
}

export function linkInCart(
  scope: PortalScope,
  { token, itemId, serviceId }: LinkInCartInput,
  address: string,
): Promise<Cart> {
  return changingCart(scope, token, async (tx, cart) => {
    const main = itemIn(cart, itemId);
    if (main.mainItemId) throw invalid("itemId", "Is itself linked to another.");
    if (cart.items.some(({ mainItemId, visit }) => mainItemId === itemId && visit.serviceIds.includes(serviceId)))
      return;
    const visit = {
      locationId: main.visit.locationId,
      customerTypeId: main.visit.customerTypeId,
      serviceIds: [serviceId],
    };
    const mainPlan = await planItem(tx, scope, main.visit);
    if (!linkableTo(mainPlan).includes(serviceId)) throw notFound("SERVICE_NOT_FOUND", "serviceId");
    const plan = await planItem(tx, scope, visit, mainPlan);
    const { id } = await (await holdingFor(tx, scope, cart, address, plan, 1))(main.startsAt);
    cart.items.splice(cart.items.indexOf(main) + 1, 0, {
      id,
      visit,
      startsAt: main.startsAt,
      mainItemId: itemId,
      addOns: [],
    });
    await requirePriced(tx, scope, cart);
  });
}

export function editInCart(scope: PortalScope, { token, itemId, addOns, name }: EditInCartInput): Promise<Cart> {
  return changingCart(scope, token, async (tx, cart) => {
    const item = itemIn(cart, itemId);
    if (name !== undefined) item.name = name ?? undefined;
    if (!addOns) return;
    chosenAddOns(await addOnsOnSale(tx, scope.organizationId), { plan: await planItem(tx, scope, item.visit), addOns });
    item.addOns = addOns;
    await requirePriced(tx, scope, cart);
  });
}

/** What is linked to them goes too. */
async function takeOut(tx: Database, cart: StoredCart, itemIds: string[]): Promise<void> {
  const gone = cart.items.filter(({ id, mainItemId }) => itemIds.includes(id) || itemIds.includes(mainItemId ?? ""));
  if (gone.length > 0) await expire(tx, liveHoldsOf(gone));
  cart.items = cart.items.filter((item) => !gone.includes(item));
}

/** All of them, unless some are named. */
export function removeFromCart(
  scope: PortalScope,
  { token, itemIds }: ByCart & Partial<RemoveFromCartInput>,
): Promise<Cart> {
  return changingCart(scope, token, (tx, cart) => takeOut(tx, cart, itemIds ?? cart.items.map(({ id }) => id)));
}

export function setCartVoucher(scope: PortalScope, { token, voucherCode = null }: CartVoucherInput): Promise<Cart> {
  return changingCart(scope, token, async (tx, cart) => {
    if (voucherCode && cart.items.length === 0) throw new AppError("CART_EMPTY");
    if (voucherCode) await requirePriced(tx, scope, cart, voucherCode);
    cart.voucherCode = voucherCode;
  });
}
