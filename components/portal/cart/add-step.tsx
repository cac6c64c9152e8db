"use client";

import { useMutation, type UseMutationResult, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { useApi, useQueries } from "@/components/api";
import { useOrderWords } from "@/components/orders/amounts";
import { Button } from "@/components/ui/button";
import { useFailureWords } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { refusalOf } from "@/lib/failure";
import type { Cart } from "@/lib/schemas/carts";
import { useChoices } from "../choice-link";
import { BACK_TO, type Order } from "../choices";
import { holdToken, inTurn, useHold } from "../hold";
import { HoldStatus } from "../hold-status";
import { type Repetition, useRepetition } from "../repeat-choice";
import { cartKey, setCartCount } from "./memory";

interface Props {
  order: Order;
  startsAt: string;
}

/** The cart takes over the page's hold, and is then shown. */
export function useAddToCart(
  { order: { visit }, startsAt }: Props,
  { repeat, occurrences }: Repetition,
): UseMutationResult<Cart, Error, void> {
  const [{ publicCarts }, queries, cache] = [useApi(), useQueries(), useQueryClient()];
  const [, choose] = useChoices();
  const series = repeat && { repeat, skipClashes: occurrences.some(({ reason }) => reason) };
  return useMutation({
    mutationFn: () =>
      inTurn(() =>
        publicCarts.add.mutate({
          ...visit,
          ...cartKey(visit.portalId),
          ...series,
          startsAt,
          holdToken: holdToken.get(),
        }),
      ),
    onSuccess(cart) {
      cache.setQueryData(queries.publicCarts.get.queryKey(cartKey(visit.portalId)), cart);
      choose({ ...BACK_TO.service, cart: "1" }, "replace");
      setCartCount(visit.portalId, cart.items.length);
    },
  });
}

/** Goes on by itself, unless the time can be made a series. */
export function AddStep({ order, startsAt }: Props): ReactNode {
  const [{ words }, describe] = [useOrderWords(), useFailureWords()];
  const repetition = useRepetition(order, startsAt);
  const asks = Boolean(repetition.inputs);
  const hold = useHold(order.visit, startsAt, asks);
  const { mutate: add, error, isPending } = useAddToCart({ order, startsAt }, repetition);
  useEffect(() => (asks ? undefined : add()), [asks, add]);

  const isTaken = error && !repetition.repeat && refusalOf(error).code === "SLOT_UNAVAILABLE";
  if (isTaken) return <HoldStatus hold={{ state: "refused", error, renew: add }} order={order} startsAt={startsAt} />;
  if (!asks && !error) return <Notice>{words.adding}</Notice>;
  return (
    <div className="@container space-y-4">
      {asks && <HoldStatus hold={hold} order={order} startsAt={startsAt} />}
      {repetition.inputs}
      {error && <Notice tone="bad">{describe(error)}</Notice>}
      <Button variant="primary" size="large" className="w-full" busy={isPending} onClick={() => add()}>
        {words.addToCart}
      </Button>
    </div>
  );
}
