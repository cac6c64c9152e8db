import type * as z from "zod";
import { LIMITS } from "@/lib/limits";
import type { portalHoldInput } from "@/lib/schemas/portal-booking";
import type { AddOn, AddOnChoices } from "@/lib/schemas/pricing";
import { HOUR, MINUTE } from "@/lib/time/days";
import type { Portal, Prisma } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { type Database, db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { hashToken } from "@/server/platform/secrets";
import { lock } from "@/server/platform/transaction";
import { goesWith } from "@/server/sales/add-ons";

export type PortalScope = Scope & { portal: Portal };

export interface StoredItem {
  /** Of its hold. */
  id: string;
  visit: Omit<z.output<typeof portalHoldInput>, "portalId" | "token" | "startsAt">;
  startsAt: string;
  addOns: AddOnChoices;
  mainItemId?: string;
  seriesId?: string;
  name?: string;
}

export interface StoredCart {
  hash: string;
  items: StoredItem[];
  voucherCode: string | null;
  heldUntil: Date;
}

export function cartHash({ portal }: PortalScope, token: string): string {
  if (!portal.showsPrices) throw invalid("portalId", "A portal that shows no prices has no cart.");
  return hashToken(`cart ${portal.id} ${token}`);
}

/** A token that has never been used names an empty cart. */
export async function readCart(database: Database, hash: string): Promise<StoredCart> {
  const row = await database.cart.findUnique({ where: { hash } });
  const items = stored<StoredItem[]>(row?.items ?? []);
  const anew = new Date(now().getTime() + LIMITS.cart.longestHoldMinutes * MINUTE);
  return {
    hash,
    items,
    voucherCode: row?.voucherCode ?? null,
    heldUntil: row && items.length > 0 && row.heldUntil > now() ? row.heldUntil : anew,
  };
}

export async function lockCart(tx: Database, hash: string): Promise<StoredCart> {
  await lock(tx, [hash]);
  return readCart(tx, hash);
}

export function holdsEnd({ heldUntil }: StoredCart): Date {
  return new Date(Math.min(heldUntil.getTime(), now().getTime() + LIMITS.cart.holdMinutes * MINUTE));
}

export function liveHoldsOf(items: StoredItem[]): Prisma.BookingWhereInput {
  return { id: { in: items.map(({ id }) => id) }, status: "HELD", expiresAt: { gt: now() } };
}

/** Each change gives the holds that are left their full time again. */
export async function saveCart(tx: Database, scope: Scope, cart: StoredCart): Promise<void> {
  const { hash, items, voucherCode, heldUntil } = cart;
  if (items.length === 0) return void (await tx.cart.deleteMany({ where: { hash } }));
  const data = { items: items as unknown as Prisma.InputJsonArray, voucherCode, heldUntil, changedAt: now() };
  // The token now names a new cart, so checking out is no repeat of the last time.
  await tx.$executeRaw`UPDATE orders SET cart_hash = NULL WHERE cart_hash = ${hash}`;
  await tx.cart.upsert({ where: { hash }, create: { hash, ...tenant(scope), ...data }, update: data });
  await tx.booking.updateMany({ where: liveHoldsOf(items), data: { expiresAt: holdsEnd(cart) } });
}

export async function forgetOldCarts(): Promise<void> {
  await db().cart.deleteMany({ where: { changedAt: { lt: new Date(now().getTime() - LIMITS.cart.hours * HOUR) } } });
}

/** Without what the merchant has stopped selling since it was chosen. */
export function stillOnSale(chosen: AddOnChoices, onSale: AddOn[], serviceIds: string[]): AddOnChoices {
  return chosen.flatMap(({ id, quantity }) => {
    const addOn = onSale.find(
      (one) =>
        one.id === id &&
        goesWith(
          one,
          serviceIds.map((serviceId) => ({ id: serviceId })),
        ),
    );
    return addOn ? { id, quantity: Math.min(quantity, addOn.maxQuantity) } : [];
  });
}
