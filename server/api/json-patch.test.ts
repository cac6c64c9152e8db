import { expect, test } from "vitest";
import { valuesOf } from "@/lib/custom-fields";
import type { Customer } from "@/lib/schemas/customers";
import { atOnce, tally } from "@/test/support/api";
import { Shop } from "@/test/support/shop";

const patch = <Data>(shop: Shop, path: string, operations: unknown) =>
  shop.api.fetch<Data>(path, {
    method: "PATCH",
    body: JSON.stringify(operations),
    headers: { "content-type": "application/json-patch+json" },
  });

test("a patch changes what it names, inside lists too, and leaves the rest", async () => {
  const shop = await Shop.open({ service: { description: "Short", price: { amount: 100, currency: "DKK" } } });
  const bo = await shop.addResource("Bo");
  const { data } = await patch(shop, `/services/${shop.serviceId}`, [
    { op: "test", path: "/name", value: "Haircut" },
    { op: "add", path: "/resourceIds/-", value: bo },
    { op: "replace", path: "/price/amount", value: 200 },
    { op: "remove", path: "/description" },
    { op: "copy", from: "/durationMinutes", path: "/bufferAfterMinutes" },
  ]);
  expect(data).toMatchObject({
    name: "Haircut",
    resourceIds: [shop.staffId, bo],
    price: { amount: 200, currency: "DKK" },
    description: null,
    bufferAfterMinutes: 60,
  });
});

test.each([
  [[{ op: "replace", path: "/durationMinutes", value: 0 }], "400 durationMinutes"],
  [[{ op: "replace", path: "/createdAt", value: "2020-01-01T00:00:00Z" }], "400 createdAt"],
  [[{ op: "replace", path: "/id", value: "other" }], "400 id"],
  [[{ op: "remove", path: "/name" }], "400 name"],
  [[{ op: "replace", path: "/nothing", value: 1 }], "400 0.path"],
  [[{ op: "add", path: "/name/deep/er", value: 1 }], "400 0.path"],
  [[{ op: "add", path: "/name/x", value: 1 }], "400 0.path"],
  [[{ op: "add", path: "/__proto__/x", value: 1 }], "400 0.path"],
  [[{ op: "add", path: "/name" }], "400 0.value"],
  [[{ op: "grow", path: "/name" }], "400 0.op"],
  [{ name: "Shave" }, "400"],
  [
    [
      { op: "replace", path: "/name", value: "Shave" },
      { op: "test", path: "/capacity", value: 2 },
    ],
    "409 PATCH_TEST_FAILED",
  ],
  [Array(40).fill({ op: "copy", from: "/resourceIds", path: "/resourceIds/-" }), expect.stringMatching(/^400 \d+$/)],
])("%j is refused, and changes nothing", async (operations, outcome) => {
  const shop = await Shop.open();
  const before = await shop.api.read(`/services/${shop.serviceId}`);
  expect((await patch(shop, `/services/${shop.serviceId}`, operations)).outcome).toEqual(outcome);
  expect(await shop.api.read(`/services/${shop.serviceId}`)).toEqual(before);
});

test("of patches that test the same value, one wins", async () => {
  const shop = await Shop.open();
  const replies = await atOnce(6, (index) =>
    patch(shop, `/services/${shop.serviceId}`, [
      { op: "test", path: "/name", value: "Haircut" },
      { op: "replace", path: "/name", value: `Cut ${index}` },
    ]),
  );
  expect(tally(replies)).toEqual({ "200": 1, "409 PATCH_TEST_FAILED": 5 });
});

test("answers are patched as they are read", async () => {
  const shop = await Shop.open();
  await shop.api.change("/organization", {
    customerFields: ["a", "b", "c"].map((key) => ({ key, type: "TEXT", label: key })),
  });
  const { id } = await shop.api.create("/customers", { firstName: "Pat", answers: { a: "1", b: "2", c: "3" } });
  const { data } = await patch<Customer>(shop, `/customers/${id}`, [
    { op: "replace", path: "/answers/0/value", value: "9" },
    { op: "remove", path: "/answers/1" },
  ]);
  expect(valuesOf(data.answers)).toEqual({ a: "9", c: "3" });
});
