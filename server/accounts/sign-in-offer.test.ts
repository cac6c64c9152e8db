import { expect, test } from "vitest";
import { Shop } from "@/test/support/shop";
import { useOutsideServices } from "@/test/support/sign-in";
import { accountSignInOffer } from "./sign-in-offer";

const outside = useOutsideServices();

async function ownGateways(hint?: unknown): Promise<string[]> {
  const { gateways } = await accountSignInOffer(hint);
  return gateways.flatMap(({ id, organizationName }) => (organizationName ? id : []));
}

test("an organization's own providers are offered where it is the only one, and else once it is named", async () => {
  const bank = await Shop.open();
  const mitid = await outside.mitidAt(bank);
  await bank.api.change("/organization", { name: "Fjord Bank" });
  expect([await ownGateways(), (await accountSignInOffer(undefined)).hasOthers]).toEqual([[mitid], false]);

  const other = await Shop.open();
  const entra = await outside.entraAt(other);
  expect([await ownGateways(), (await accountSignInOffer(undefined)).hasOthers]).toEqual([[], true]);
  for (const hint of [bank.slug, " fjord bank ", `https://booking.example.com/book/${bank.slug}/main?lang=da`]) {
    expect(await ownGateways(hint), hint).toEqual([mitid]);
  }
  for (const hint of ["Fjord", "Fjord%", "Fjord Ban_", "a\0", ["x"], "x".repeat(5000)]) {
    expect(await ownGateways(hint)).toEqual([]);
  }

  await other.api.change("/organization", { name: "Fjord Bank" });
  expect([await ownGateways("Fjord Bank"), await ownGateways(other.slug)]).toEqual([[], [entra]]);
});
