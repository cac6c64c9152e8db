import { expect, test } from "vitest";
import { SAVED_EARLIER } from "@/lib/error-codes";
import { KEYED_ROUTES } from "@/server/api/rest-routes";
import { appRouter } from "@/server/api/root";
import { db } from "@/server/platform/database";
import { isInTransaction } from "@/server/platform/open-transaction";
import { atOnce, tally } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { kr, placed, reread, sums, useStripe } from "@/test/support/sales";
import { sampleInputs } from "@/test/support/sample-requests";
import { guest, Shop } from "@/test/support/shop";
import { staffOf } from "@/test/support/staff";
import { withIdempotency } from "./idempotency";
import type { Meta } from "./procedures";

type Name = Parameters<typeof browse>[0];

async function deskOf(shop: Shop) {
  const { browser } = await staffOf(shop, "OWNER");
  return (key: string, name: Name, input?: object) =>
    browse(name, input, { ...browser.headers(shop.slug), "idempotency-key": key });
}

test("a payment whose answer was lost is recorded once, and a changed attempt is stopped", async () => {
  const shop = await Shop.open({ service: { price: kr(500) } });
  const [press, colleague, order] = [await deskOf(shop), await deskOf(shop), await placed(shop, ["10:00"])];
  const payment = { id: order.id, amount: kr(100), tender: "CASH" };
  const replies = await atOnce(3, () => press("a", "orders.recordPayment", payment));
  expect([tally(replies), replies.filter(({ headers }) => headers.has("idempotent-replayed")).length]).toEqual([
    { "200": 3 },
    2,
  ]);
  const changed = await press("a", "orders.recordPayment", { ...payment, amount: kr(150) });
  expect([changed.outcome, changed.error.message]).toEqual(["409 IDEMPOTENCY_KEY_REUSED", SAVED_EARLIER]);
  expect(sums(await reread(shop, order))).toEqual([500, 100, 0]);

  await colleague("a", "orders.recordPayment", payment);
  expect(sums(await reread(shop, order))).toEqual([500, 200, 0]);
});

test("a refusal leaves the key unused, and a fault leaves nothing written", async () => {
  const shop = await Shop.open();
  const press = await deskOf(shop);
  expect((await press("a", "customers.create", { firstName: "" })).outcome).toBe("400 firstName");
  await db().$executeRaw`ALTER TABLE remembered_answers ADD CONSTRAINT broken CHECK (false) NOT VALID`;
  expect((await press("a", "customers.create", { firstName: "Dora" })).status).toBe(500);
  await db().$executeRaw`ALTER TABLE remembered_answers DROP CONSTRAINT broken`;
  await press("a", "customers.create", { firstName: "Dora" });
  await press("a", "customers.create", { firstName: "Dora" });
  expect((await shop.api.get("/customers")).meta.total).toBe(1);

  await shop.api.create("/customer-types", { name: "Student" });
  expect((await press("b", "customerTypes.create", { name: "Student" })).outcome).toBe("409 ALREADY_EXISTS");
});

test("what is stored of a request cannot be guessed from its body alone", async () => {
  const press = await deskOf(await Shop.open());
  await db().rememberedAnswer.deleteMany();
  for (const key of ["a", "b"]) await press(key, "login.rename", { name: "Sam" });
  const hashes = (await db().rememberedAnswer.findMany()).map(({ requestHash }) => requestHash);
  expect(new Set(hashes).size).toBe(2);
});

test("a guest who presses again gets the same booking", async () => {
  const shop = await Shop.open({ service: { capacity: 5 } });
  const { id: portalId } = await shop.api.create("/portals", { name: "Book", slug: "book" });
  const visit = { ...shop.visit, startsAt: shop.at("10:00"), timeZone: shop.timeZone };
  const input = { portalId, ...visit, holdToken: "h".repeat(24), customer: guest() };
  const [first, second] = await atOnce(2, () => browse("portal.book", input, { "idempotency-key": "a" }));
  expect([first!.outcome, second!.data, (await shop.api.get("/bookings")).meta.total]).toEqual(["200", first!.data, 1]);
  expect([first!, second!].filter(({ headers }) => headers.has("idempotent-replayed"))).toHaveLength(1);
});

test("work that waits for an outside server holds no transaction, and its duplicate waits for its answer", async () => {
  const request = { callerId: "me", key: "a", content: ["sync"], callsOutside: true };
  await expect(withIdempotency(request, () => Promise.reject(new Error("Away")))).rejects.toThrow("Away");
  const inTransaction: boolean[] = [];
  const answers = await atOnce(3, () =>
    withIdempotency(request, async () => ({ status: 200, body: inTransaction.push(isInTransaction()) })),
  );
  expect([inTransaction, answers.map(({ body }) => body)]).toEqual([[false], [1, 1, 1]]);
});

useStripe();

const procedures = appRouter._def.procedures as unknown as Record<string, { _def: { meta: Meta } }>;

test("every write that the dashboard shares with the API gives the same answer twice", async () => {
  const shop = await Shop.open();
  const [inputs, press] = [await sampleInputs(shop), await deskOf(shop)];
  for (const { name } of KEYED_ROUTES.filter(({ type, takesFile }) => type === "mutation" && !takesFile)) {
    const [first, second] = [
      await press(name, name as Name, inputs[name]),
      await press(name, name as Name, inputs[name]),
    ];
    expect([first.outcome, second.text, second.headers.has("idempotent-replayed")], name).toEqual([
      "200",
      first.text,
      !procedures[name]!._def.meta.safeToRepeat,
    ]);
  }
});
