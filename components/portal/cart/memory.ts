import { useSyncExternalStore } from "react";
import type { ByCart } from "@/lib/schemas/carts";
import { newToken } from "../hold";
import { type Memory, tabMemory } from "@/components/ui/tab-memory";

interface Remembered {
  token: string;
  /** Kept here, so that a visitor without a cart makes no request for one. */
  count: number;
}

const memories = new Map<string, Memory<Remembered>>();
const listeners = new Set<() => void>();

function memoryOf(portalId: string): Memory<Remembered> {
  const memory = memories.get(portalId) ?? tabMemory(`cart.${portalId}`, () => ({ token: newToken(), count: 0 }));
  memories.set(portalId, memory);
  return memory;
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** What names this tab's cart on the portal. */
export function cartKey(portalId: string): ByCart {
  return { portalId, token: memoryOf(portalId).get().token };
}

export function setCartCount(portalId: string, count: number): void {
  memoryOf(portalId).set({ ...memoryOf(portalId).get(), count });
  for (const listener of listeners) listener();
}

/** After a checkout. The old token goes on naming its order. */
export function startNewCart(portalId: string): void {
  memoryOf(portalId).forget();
  setCartCount(portalId, 0);
}

/** Unknown on the server. */
export function useCartCount(portalId: string): number | undefined {
  return useSyncExternalStore(
    subscribe,
    () => memoryOf(portalId).get().count,
    () => undefined,
  );
}
