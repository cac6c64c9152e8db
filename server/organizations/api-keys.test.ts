import { expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { appRouter } from "@/server/api/root";
import { bearerCredential } from "@/server/auth/credentials";
import { type Scope, systemScope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { Api } from "@/test/support/api";
import { Shop } from "@/test/support/shop";

function keysAs(scope: Scope) {
  return appRouter.createCaller({ requestId: "", clientAddress: "", authenticate: async () => scope, reply: {} })
    .apiKeys;
}

const keysOf = (shop: Shop) => keysAs(systemScope(shop.organizationId));

test("a key is shown once, stored as a hash, and dead as soon as it is revoked", async () => {
  const keys = keysOf(await Shop.open());
  const { key, ...listed } = await keys.create({ name: "Website", scopes: ["catalog:read"] });
  expect(key).toMatch(/^tr_live_[\w-]{32}$/);
  expect((await keys.list()).at(-1)).toEqual({ ...listed, hint: key.slice(-4) });
  expect(JSON.stringify(await db().apiKey.findMany())).not.toContain(key.slice(8));
  expect((await new Api(key).get("/services")).outcome).toBe("200");

  await keys.revoke({ id: listed.id });
  expect((await new Api(key).get("/services")).outcome).toBe("401 UNAUTHORIZED");
  expect(await keys.list()).toHaveLength(1);
});

test("another organization cannot revoke it", async () => {
  const [ours, theirs] = [await Shop.open(), await Shop.open()];
  const [key] = await keysOf(ours).list();
  await expect(keysOf(theirs).revoke({ id: key!.id })).rejects.toThrow("no such API key");
  expect((await ours.api.get("/services")).outcome).toBe("200");
});

test("no key can make another, not even one with every scope", async () => {
  const shop = await Shop.open();
  const keys = keysAs((await bearerCredential(shop.api.key!)).scope);
  await expect(keys.create({ name: "Child", scopes: ["*"] })).rejects.toThrow("lacks the scope api-keys:");
  await expect(keysOf(shop).create({ name: "Parent", scopes: ["api-keys:manage" as never] })).rejects.toThrow("scopes");
});

test("revoked keys do not count towards the limit", async () => {
  const keys = keysOf(await Shop.open());
  const create = () => keys.create({ name: "Key", scopes: ["*"] });
  for (let count = 1; count < LIMITS.apiKeys; count++) await create();
  await expect(create()).rejects.toThrow(`at most ${LIMITS.apiKeys} keys`);
  await keys.revoke({ id: (await keys.list())[0]!.id });
  await expect(create()).resolves.toHaveProperty("key");
});
