"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import { Plus, ShoppingBag } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { useQueries } from "@/components/api";
import { Sums, useOrderWords } from "@/components/orders/amounts";
import { useHydrated } from "@/components/ui/browser";
import { Button } from "@/components/ui/button";
import { useLocale } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { Empty, Loaded } from "@/components/ui/states";
import type { Cart, CartItem } from "@/lib/schemas/carts";
import { ChoiceLink, useChoices } from "../choice-link";
import { Countdown } from "../hold-status";
import { usePortal } from "../portal-context";
import { typedDetails } from "../typed-details";
import { useCartChange } from "./change";
import { Checkout } from "./checkout";
import { Item } from "./item";
import { cartKey, setCartCount } from "./memory";
import { VoucherBox } from "./voucher";

function Contents({ cart, fetchedAt, onDone }: { cart: Cart; fetchedAt: number; onDone: () => void }): ReactNode {
  const { items, suggestions, secondsHeld } = cart;
  const { branches, questions } = usePortal().storefront;
  const [
    { words },
    {
      money,
      words: { details },
    },
  ] = [useOrderWords(), useLocale()];
  const [, choose] = useChoices();
  const { change, problem } = useCartChange();
  const [lost, setLost] = useState<Record<string, string>>({});
  const another = (
    <Button icon={Plus} onClick={() => choose({ cart: null })}>
      {words.addAnother}
    </Button>
  );
  if (items.length === 0)
    return (
      <Empty icon={ShoppingBag} title={words.empty}>
        {another}
      </Empty>
    );

  const seriesFrom = (item: CartItem) => {
    const dates = items.filter(({ seriesId }) => seriesId && seriesId === item.seriesId);
    return dates[0] === item ? dates.map(({ id }) => id) : [];
  };
  const clear = () => change((carts, key) => carts.remove.mutate({ ...key, itemIds: items.map(({ id }) => id) }));
  return (
    <>
      {secondsHeld > 0 && <Countdown until={fetchedAt + secondsHeld * 1000} />}
      <ul className="divide-y rounded-box border">
        {items.map((item) => (
          <Item key={item.id} item={item} seriesIds={seriesFrom(item)} lost={lost[item.id]} />
        ))}
      </ul>
      <div className="flex flex-wrap justify-between gap-2">
        {another}
        {items.length > 1 && (
          <Button variant="quiet" onClick={clear}>
            {words.clear}
          </Button>
        )}
      </div>
      {problem && <Notice tone="bad">{problem}</Notice>}
      {suggestions.length > 0 && (
        <p className="flex flex-wrap items-center gap-x-3">
          <span className="text-muted">{words.suggestions}:</span>
          {suggestions.map(({ id, name, price, locationId }) => (
            <ChoiceLink
              key={id}
              className="py-1 link"
              to={{ cart: null, location: branches.find((one) => one.id === locationId)?.slug, services: [id] }}
            >
              {name}
              {price && ` · ${money(price)}`}
            </ChoiceLink>
          ))}
        </p>
      )}
      <div className="space-y-2 border-y py-4 empty:hidden">
        {items.some(({ lines }) => lines.length > 0) && (
          <div aria-live="polite">
            <Sums totals={cart} />
          </div>
        )}
        <VoucherBox cart={cart} />
      </div>
      <h3 className="text-base font-semibold">{questions.forPartners ? details.ofCustomer : details.title}</h3>
      <Checkout cart={cart} onLost={setLost} onDone={onDone} />
    </>
  );
}

export function CartStep(): ReactNode {
  const { portalId } = usePortal().storefront;
  const { words } = useOrderWords();
  const [isDone, setDone] = useState(false);
  const query = useQuery({
    ...useQueries().publicCarts.get.queryOptions(useHydrated() && !isDone ? cartKey(portalId) : skipToken),
    // To show it when a hold has lapsed.
    refetchInterval: ({ state: { data } }) => (data?.secondsHeld ? (data.secondsHeld + 2) * 1000 : false),
  });
  const count = isDone ? 0 : query.data?.items.length;
  useEffect(() => (count === undefined ? undefined : setCartCount(portalId, count)), [portalId, count]);
  useEffect(() => (isDone ? typedDetails.forget() : undefined), [isDone]);

  if (isDone) return <Notice tone="good">{words.placed}</Notice>;
  return (
    <Loaded query={query} rows={6}>
      {(cart) => <Contents cart={cart} fetchedAt={query.dataUpdatedAt} onDone={() => setDone(true)} />}
    </Loaded>
  );
}
