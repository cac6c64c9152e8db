import { expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { atOnce, tally } from "@/test/support/api";
import { guest, Shop } from "@/test/support/shop";

const give = ({ api }: Shop, { id }: { id: string }, code: string) =>
  api.post(`/customers/${id}/identifiers`, { type: "MEMBER_NUMBER", code });

test("a code finds its customer in any case, is one customer's in an organization, and can be given up", async () => {
  const [shop, other] = [await Shop.open(), await Shop.open()];
  const [pat, kim] = [await shop.api.create("/customers", guest()), await shop.api.create("/customers", guest())];
  const { data: identifier } = await give(shop, pat, "m/10,01");
  expect(await shop.api.read("/customers/lookup", { code: " M/10,01 " })).toMatchObject({
    id: pat.id,
    identifiers: [identifier],
  });
  expect(await shop.api.read("/customers", { search: "M/10,01" })).toMatchObject([{ id: pat.id }]);
  expect((await give(shop, kim, "M/10,01")).outcome).toBe("409 ALREADY_EXISTS");
  expect((await other.api.get("/customers/lookup", { code: "m/10,01" })).outcome).toBe("404 CUSTOMER_NOT_FOUND");
  expect((await give(other, await other.api.create("/customers", guest()), "m/10,01")).status).toBe(201);

  expect((await shop.api.delete(`/customers/${kim.id}/identifiers/${identifier.id}`)).outcome).toBe(
    "404 IDENTIFIER_NOT_FOUND",
  );
  await shop.api.delete(`/customers/${pat.id}/identifiers/${identifier.id}`);
  expect((await give(shop, kim, "M/10,01")).status).toBe(201);
});

test("a customer gets no more codes than the limit, even at once", async () => {
  const shop = await Shop.open();
  const pat = await shop.api.create("/customers", guest());
  const replies = await atOnce(LIMITS.identifiersPerCustomer + 2, (index) => give(shop, pat, String(index)));
  expect(tally(replies)).toEqual({ 201: LIMITS.identifiersPerCustomer, "400 code": 2 });
});
