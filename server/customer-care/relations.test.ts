import { expect, test } from "vitest";
import { guest, Shop } from "@/test/support/shop";
import { knownCustomer, rowsPointingAt } from "@/test/support/known-customer";

// A new foreign key to customers fails here until `knownCustomer` fills its table. Then merging must move the row,
// and erase.test.ts must find no trace of it.
test("the customer that merging and erasing are tested on has every relation, and a merge moves them all", async () => {
  const shop = await Shop.open();
  const { id } = await knownCustomer(shop, "related");
  const before = await rowsPointingAt(id);
  expect(Object.keys(before)).toContain("bookings");
  expect(Object.keys(before).filter((table) => before[table] === 0)).toEqual([]);

  const { id: targetId } = await shop.api.create("/customers", guest());
  await shop.api.create(`/customers/${id}/merge`, { targetId });
  expect(await rowsPointingAt(targetId)).toEqual(before);
});
