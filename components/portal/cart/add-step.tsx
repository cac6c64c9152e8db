"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useCallback, useEffect } from "react";
import { useApi, useQueries } from "@/components/api";
import { useOrderWords } from "@/components/orders/amounts";
import { Button } from "@/components/ui/button";
import { useFailureWords } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { refusalOf } from "@/lib/failure";
import type { AddToCartInput, Cart, CartItem } from "@/lib/schemas/carts";
import { useChoices } from "../choice-link";
import { BACK_TO, type Order } from "../choices";
import { holdToken, inTurn, useHold } from "../hold";
import { HoldStatus } from "../hold-status";
import { type Repetition, useRepetition } from "../repeat-choice";
import { tabMemory } from "@/components/ui/tab-memory";
import { moveTypedToItem } from "../typed-details";
import { cartKey, setCartCount } from "./memory";

interface Props {
  order: Order;
  startsAt: string;
}

type Series = Pick<AddToCartInput, "repeat" | "skipClashes">;

/** A time that was sent to the cart without an answer. */
const unanswered = tabMemory<{ wish: string; series: Series } | false>("adding", () => false);

/** The booking that was just added: the last of its kind, or the first date of its series. */
function addedItem({ items }: Cart, serviceIds: string[]): CartItem | undefined {
  const last = items.findLast((item) => !item.mainItemId && item.serviceIds.join() === serviceIds.join());
  return last?.seriesId ? items.find(({ seriesId }) => seriesId === last.seriesId) : last;
}

/** The cart takes over the page's hold, and is then shown. */
export function useAddToCart(
  { order: { visit }, startsAt }: Props,
  { repeat, occurrences }: Repetition,
): { add: () => void; isPending: boolean; error: Error | null } {
  const [{ publicCarts }, queries, cache] = [useApi(), useQueries(), useQueryClient()];
  const [, choose] = useChoices();
  const wish = JSON.stringify([visit, startsAt]);
  const chosen = repeat ? { repeat, skipClashes: occurrences.some(({ reason }) => reason) } : {};
  const { mutate, isPending, error } = useMutation({
    mutationFn(earlier: Series | undefined) {
      const series = earlier ?? chosen;
      unanswered.set({ wish, series });
      const input = { ...visit, ...cartKey(visit.portalId), ...series, startsAt, holdToken: holdToken.get() };
      return inTurn(() => publicCarts.add.mutate(input));
    },
    onError: (error) => refusalOf(error).code && unanswered.forget(),
    onSuccess(cart) {
      unanswered.forget();
      const added = addedItem(cart, visit.serviceIds);
      if (added) moveTypedToItem(added.id);
      cache.setQueryData(queries.publicCarts.get.queryKey(cartKey(visit.portalId)), cart);
      choose({ ...BACK_TO.service, cart: "1" }, "replace");
      setCartCount(visit.portalId, cart.items.length);
    },
  });
  // After a reload it is sent again, which adds nothing if it arrived the first time.
  useEffect(() => {
    const earlier = unanswered.get();
    if (earlier && earlier.wish === wish) mutate(earlier.series);
  }, [wish, mutate]);
  return { add: useCallback(() => mutate(undefined), [mutate]), isPending, error };
}

/** Goes on by itself, unless the time can be made a series. */
export function AddStep({ order, startsAt }: Props): ReactNode {
  const [{ words }, describe] = [useOrderWords(), useFailureWords()];
  const repetition = useRepetition(order, startsAt);
  const asks = Boolean(repetition.inputs);
  const { add, error, isPending } = useAddToCart({ order, startsAt }, repetition);
  const hold = useHold(order.visit, startsAt, asks);
  useEffect(() => (asks ? undefined : add()), [asks, add]);

  const isTaken = error && !repetition.repeat && refusalOf(error).code === "SLOT_UNAVAILABLE";
  if (isTaken) return <HoldStatus hold={{ state: "refused", error, renew: add }} order={order} startsAt={startsAt} />;
  if (!asks && !error) return <Notice>{words.adding}</Notice>;
  return (
    <div className="@container space-y-4">
      {asks && <HoldStatus hold={hold} order={order} startsAt={startsAt} />}
      {repetition.inputs}
      {error && <Notice tone="bad">{describe(error)}</Notice>}
      <Button variant="primary" size="large" className="w-full" busy={isPending} onClick={add}>
        {words.addToCart}
      </Button>
    </div>
  );
}
