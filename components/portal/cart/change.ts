import { useMutation, useQueryClient } from "@tanstack/react-query";
import type { TRPCClient } from "@trpc/client";
import { useApi, useQueries } from "@/components/api";
import { useFailureWords } from "@/components/ui/locale";
import type { ByCart, Cart } from "@/lib/schemas/carts";
import type { AppRouter } from "@/server/api/root";
import { inTurn } from "../hold";
import { usePortal } from "../portal-context";
import { cartKey } from "./memory";

type Change = (carts: TRPCClient<AppRouter>["publicCarts"], key: ByCart) => Promise<Cart>;

/** One change to the cart, with how it went. Changes are sent in the order in which they were made. */
export function useCartChange(): {
  change: (what: Change, then?: () => void) => void;
  isPending: boolean;
  problem: string | null;
} {
  const { portalId } = usePortal().storefront;
  const [{ publicCarts }, queries, cache, describe] = [useApi(), useQueries(), useQueryClient(), useFailureWords()];
  const { mutate, isPending, error } = useMutation({
    mutationFn: (what: Change) => inTurn(() => what(publicCarts, cartKey(portalId))),
    onSuccess: (cart) => void cache.setQueryData(queries.publicCarts.get.queryKey(cartKey(portalId)), cart),
  });
  return { change: (what, then) => mutate(what, { onSettled: then }), isPending, problem: error && describe(error) };
}
