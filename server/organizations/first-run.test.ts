import { expect, test } from "vitest";
import { checkPassword } from "@/server/auth/passwords";
import { db } from "@/server/platform/database";
import { atOnce, tally } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { firstRunUrl, isFirstRunToken } from "./first-run";
import { provisionOrganization } from "./provision-organization";

// One test, since an installation has only one first run.
test("the set-up link makes one owner and organization, and is then dead", async () => {
  await provisionOrganization({ name: "By command", slug: "taken", ownerEmail: "other@example.com" });
  const token = (await firstRunUrl())!.replace("http://localhost:3000/setup/", "");
  const owner = { name: "Anna", email: "Anna@Example.com", password: "a long password" };
  const form = { token, organizationName: "Salon Nord", slug: "nord", country: "DK", currency: "DKK", ...owner };
  const submit = (changes?: object) => browse("organization.completeFirstRun", { ...form, ...changes });

  expect((await submit({ token: "a guess" })).outcome).toBe("404 LINK_NOT_FOUND");
  expect((await submit({ password: "short", slug: "Nord!" })).outcome).toBe("400 slug,password");
  expect((await submit({ country: "UK" })).outcome).toBe("400 country");
  expect((await submit({ slug: "taken" })).outcome).toBe("409 ALREADY_EXISTS");
  expect(await isFirstRunToken(token)).toBe(true);

  const replies = await atOnce(4, (index) => submit({ slug: `nord-${index}` }));
  expect(tally(replies)).toEqual({ 200: 1, "404 LINK_NOT_FOUND": 3 });
  expect([await firstRunUrl(), await isFirstRunToken(token), await db().organization.count()]).toEqual([
    null,
    false,
    2,
  ]);

  const userId = await checkPassword("anna@example.com", owner.password, "");
  const memberships = await db().membership.findMany({
    where: { userId: userId! },
    include: { user: true, organization: true },
  });
  expect(memberships).toMatchObject([{ role: "OWNER", user: { name: "Anna" }, organization: { name: "Salon Nord" } }]);
});
