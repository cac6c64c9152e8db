import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import Stripe from "stripe";
import { afterAll, expect, test } from "vitest";
import { withSettings } from "@/test/support/sign-in";
import { db, pool, sidePool } from "./database";
import { openMailer } from "./mail";
import {
  generalWorker,
  NetworkCallInTransaction,
  NetworkCallOnGeneralWorker,
  SecondConnectionInTransaction,
} from "./open-transaction";
import { fetchTrusted } from "./outbound";
import { spend } from "./rate-limits";
import { stripeHttpClient } from "./stripe-http";
import { asOneTransaction, transaction } from "./transaction";

let connections = 0;
const server = createServer((_request, response) => response.end("{}")).listen(0, "127.0.0.1");
server.on("connection", () => connections++);
await once(server, "listening");
const { port } = server.address() as AddressInfo;
afterAll(() => server.close().closeAllConnections());

const address = { host: "127.0.0.1", port, protocol: "http" } as const;
const stripe = new Stripe("sk_test_1", { ...address, httpClient: stripeHttpClient, maxNetworkRetries: 0 });
const CALLS: Record<string, () => Promise<unknown>> = {
  fetch: () => fetchTrusted(`http://127.0.0.1:${port}/`),
  mail: () => openMailer().send({ from: "a@example.com", to: "b@example.com" }),
  Stripe: () => stripe.refunds.list(),
};

test.each(Object.entries(CALLS))(
  "%s is refused in a transaction and on a general worker, even if the refusal is caught",
  async (_, call) => {
    withSettings({ SMTP_URL: `smtp://127.0.0.1:${port}` });
    const before = connections;
    await expect(transaction(call)).rejects.toThrow(NetworkCallInTransaction);
    await expect(asOneTransaction(() => call().catch(() => "unreachable"))).rejects.toThrow(NetworkCallInTransaction);
    await expect(generalWorker.during(call)).rejects.toThrow(NetworkCallOnGeneralWorker);
    expect(connections).toBe(before);
  },
);

test("what a transaction leaves for later may call outside once it has ended", async () => {
  let release = () => {};
  const ended = new Promise<void>((resolve) => (release = resolve));
  const { later } = await transaction(async () => ({ later: ended.then(CALLS.fetch) }));
  release();
  expect(await later).toMatchObject({ status: 200 });
});

test("a transaction cannot take a second connection, though one that is joined serves all that it calls", async () => {
  const count = () => db().organization.count();
  for (const second of [count, () => pool().query("SELECT 1"), () => transaction(count)])
    await expect(transaction<unknown>(second)).rejects.toThrow(SecondConnectionInTransaction);
  expect(await asOneTransaction(() => transaction(count))).toBe(0);
});

test("an attempt in a transaction is counted once, while no connection is held, and stays counted if that fails", async () => {
  const [main, side, held] = [pool(), sidePool(), [] as number[]];
  side.on("acquire", () => held.push(main.totalCount - main.idleCount));
  const attempt = () => spend("voucher", "someone", 10);
  await expect(asOneTransaction(() => attempt().then(() => Promise.reject(new Error("No"))))).rejects.toThrow("No");
  expect((await asOneTransaction(() => transaction(attempt))).remaining).toBe(8);
  expect(held).toEqual([0, 0]);
});
