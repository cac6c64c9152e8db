import { afterAll, afterEach, beforeAll } from "vitest";
import type { Order } from "@/lib/schemas/orders";
import { startStandIns } from "@/scripts/stand-ins/stand-ins";
import { STRIPE_KEY } from "@/scripts/stand-ins/stripe/accounts";
import type { StripeStandIn } from "@/scripts/stand-ins/stripe/stand-in";
import { handleStripeCallback } from "@/server/api/stripe-callback";
import { runDueJobs } from "@/server/jobs/worker";
import { sweepLapsedOrders } from "@/server/orders/settle";
import { sweepPayments } from "@/server/orders/stripe/check";
import { reloadConfig } from "@/server/platform/config";
import { Api, type Fields, succeeded } from "./api";
import { guest, setTime, Shop } from "./shop";
import { tokenIn } from "./staff";

export const kr = (kroner: number) => ({ amount: Math.round(kroner * 100), currency: "DKK" });

/** A haircut costs 500 kr., and 100 of them are asked for in advance. */
export const WITH_DEPOSIT = { price: kr(500), deposit: kr(100), freeCancellationMinutes: 24 * 60 };

export function orderOf(shop: Shop, times: string[], fields: Fields = {}, each?: Fields): Fields {
  const bookings = times.map((when) => ({ ...shop.visit, startsAt: shop.at(when), ...each }));
  return { ...(!fields.customerId && { customer: guest() }), bookings, ...fields };
}

export const placing = (...args: Parameters<typeof orderOf>) => args[0].api.post<Order>("/orders", orderOf(...args));
export const placed = (...args: Parameters<typeof orderOf>) => succeeded(placing(...args));
export const reread = (shop: Shop, { id }: { id: string | null }) => shop.api.read<Order>(`/orders/${id}`);

/** What it costs now, what is paid and what is refunded, in kroner. */
export const sums = ({ charged, paid, refunded }: Pick<Order, "charged" | "paid" | "refunded">) =>
  [charged, paid, refunded].map(({ amount }) => amount / 100);

export async function sweepOrdersAt(instant?: string): Promise<void> {
  if (instant) setTime(instant);
  await sweepLapsedOrders();
  await sweepPayments();
  await runDueJobs();
}

/** Runs the stand-in for the tests of a file. Its callbacks wait in `callbacks` until a test delivers them. */
export function useStripe() {
  const stripe = {
    standIn: undefined as unknown as StripeStandIn,
    callbacks: [] as Request[],

    async deliver(callbacks: Request[] = stripe.callbacks.splice(0)) {
      const statuses = [];
      for (const one of callbacks)
        statuses.push((await handleStripeCallback(one.url.split("/").at(-1)!, one.clone())).status);
      await runDueJobs();
      return statuses;
    },

    /** A shop with an account of its own. */
    async shop(service: Fields = WITH_DEPOSIT) {
      const shop = await Shop.open({ service });
      const secretKey = `${STRIPE_KEY}${shop.slug.replaceAll("-", "")}`;
      await shop.api.create("/stripe-account", { secretKey });
      const account = stripe.standIn.accountOf(secretKey);
      const start = (order: { url: string }) =>
        new Api().post<{ url: string | null }>(`/public-orders/${tokenIn(order.url)}/pay`);
      async function pay(order: { url: string }, outcome: "paid" | "delayed" = "paid") {
        const { url } = await succeeded(start(order));
        await stripe.standIn.finish(
          account,
          account.sessions.find((one) => one.url === url)!,
          outcome,
        );
      }
      return { shop, account, start, pay };
    },
  };

  let stop: () => Promise<void>;
  beforeAll(async () => {
    const standIns = await startStandIns({
      appUrl: "http://localhost:3000",
      deliver: async (callback) => stripe.callbacks.push(callback),
    });
    [stripe.standIn, stop, process.env.STRIPE_URL] = [standIns.stripe, standIns.stop, standIns.url];
    reloadConfig();
  });
  afterEach(() => {
    [stripe.standIn.fault, stripe.callbacks.length] = [undefined, 0];
  });
  afterAll(() => stop());
  return stripe;
}
