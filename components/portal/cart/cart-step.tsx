"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import { Plus, ShoppingBag } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect, useState } from "react";
import { useQueries } from "@/components/api";
import { Sums, useOrderWords } from "@/components/orders/amounts";
import { useHydrated } from "@/components/ui/browser";
import { Button } from "@/components/ui/button";
import { useLocale } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { Empty, Failed, Loaded } from "@/components/ui/states";
import { managePath, orderPath, payPath } from "@/lib/paths";
import type { Cart, CartItem } from "@/lib/schemas/carts";
import type { PublicOrder } from "@/lib/schemas/orders";
import { ChoiceLink, useChoices } from "../choice-link";
import { useCarried } from "../here";
import { Countdown } from "../hold-status";
import { usePortal } from "../portal-context";
import { typedDetails } from "../typed-details";
import { useCartChange } from "./change";
import { Checkout } from "./checkout";
import { Item } from "./item";
import { cartKey, setCartCount, startNewCart } from "./memory";
import { VoucherBox } from "./voucher";

function Contents({
  cart,
  fetchedAt,
  onDone,
}: {
  cart: Cart;
  fetchedAt: number;
  onDone: (orderToken: string) => void;
}): ReactNode {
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

function pathAfterCheckout({ token, status, bookings: [only, ...others] }: PublicOrder): string {
  if (status === "PENDING_PAYMENT") return payPath(token);
  return only && others.length === 0 ? `${managePath(only.token)}?booked` : orderPath(token);
}

/** Leaves for the order's payment or its confirmation, and starts this tab afresh. */
function Ordered({ token }: { token: string }): ReactNode {
  const { portalId } = usePortal().storefront;
  const [{ words }, router, carried] = [useOrderWords(), useRouter(), useCarried()];
  const query = useQuery(useQueries().publicOrders.page.queryOptions({ token }));
  const address = query.data && carried(pathAfterCheckout(query.data));
  useEffect(() => {
    if (!address) return;
    startNewCart(portalId);
    typedDetails.forget();
    router.replace(address);
  }, [address, portalId, router]);
  return query.isError ? <Failed query={query} /> : <Notice tone="good">{words.placed}</Notice>;
}

export function CartStep(): ReactNode {
  const { portalId } = usePortal().storefront;
  const [orderToken, setOrderToken] = useState<string>();
  const query = useQuery({
    ...useQueries().publicCarts.get.queryOptions(useHydrated() && !orderToken ? cartKey(portalId) : skipToken),
    // To show it when a hold has lapsed.
    refetchInterval: ({ state: { data } }) => (data?.secondsHeld ? (data.secondsHeld + 2) * 1000 : false),
  });
  // The cart knows of its order even where the checkout's answer was lost.
  if (!orderToken && query.data?.orderToken) setOrderToken(query.data.orderToken);
  const count = orderToken ? undefined : query.data?.items.length;
  useEffect(() => (count === undefined ? undefined : setCartCount(portalId, count)), [portalId, count]);

  if (orderToken) return <Ordered token={orderToken} />;
  return (
    <Loaded query={query} rows={6}>
      {(cart) => <Contents cart={cart} fetchedAt={query.dataUpdatedAt} onDone={setOrderToken} />}
    </Loaded>
  );
}
