// Every procedure, as every kind of caller. A new one fails here until test/access has its answers and its input.
import type { AnyProcedure } from "@trpc/server";
import { beforeAll, expect, test } from "vitest";
import type { Role } from "@/lib/roles";
import { updateInstallation } from "@/server/operator/installation";
import { CALLERS, EXPECTED, NOT_WALLED } from "@/test/access/expected";
import { furnishedShop } from "@/test/access/samples";
import { saveDatabase } from "@/test/support/database-state";
import { isId, pathsIn, strangersRefusal, withValue } from "@/test/support/sample-requests";
import { useOutsideServices } from "@/test/support/sign-in";
import { staffOf, type Particulars } from "@/test/support/staff";
import { WebBrowser } from "@/test/support/web-browser";
import { appRouter } from "./root";

type Name = Parameters<WebBrowser["call"]>[0];
type Furnished = Awaited<ReturnType<typeof furnishedShop>>;

const PROCEDURES = appRouter._def.procedures as unknown as Record<string, AnyProcedure>;
const NAMES = Object.keys(PROCEDURES) as Name[];
const outside = useOutsideServices();

let ours: Furnished, theirs: Furnished, callers: Record<(typeof CALLERS)[number], WebBrowser>;
let saved: Awaited<ReturnType<typeof saveDatabase>>;

beforeAll(async () => {
  [ours, theirs] = [await furnishedShop(), await furnishedShop()];
  const { shop } = ours;
  const staff = async (role: Role | null, more?: Particulars) => (await staffOf(shop, role, more)).browser;
  callers = {
    visitor: new WebBrowser(),
    customer: await outside.signedInByCode(ours.customerEmail),
    outsider: theirs.owner.browser,
    operator: await staff(null, { isOperator: true }),
    resource: await staff("RESOURCE", { resourceId: shop.staffId }),
    elsewhere: await staff("USER", { locationIds: [await shop.addLocation("Far Away")] }),
    local: await staff("USER", { locationIds: [shop.locationId] }),
    user: await staff("USER"),
    admin: await staff("ADMIN"),
    owner: ours.owner.browser,
  };
  await updateInstallation({ registrationOpen: true, supportEmail: "support@example.com" });
  saved = await saveDatabase();
}, 120_000);

/** Every call meets the same database: a write that is let through is undone, and a refused one must leave no trace. */
async function call(browser: WebBrowser, name: Name, input: object | undefined) {
  const reply = await browser.call(name, input, ours.shop.slug);
  if (PROCEDURES[name]!._def.type === "query") return reply;
  if (reply.status === 200) await saved.restore();
  else expect(await saved.changedTables(), `after ${reply.outcome}`).toEqual([]);
  return reply;
}

test("the table has a row for every procedure, and no other", () => {
  expect(Object.keys(EXPECTED).sort()).toEqual(NAMES.toSorted());
});

test.each(NAMES)("%s", async (name) => {
  const answers: Record<string, string> = {};
  for (const caller of CALLERS) {
    const { status, text } = await call(callers[caller], name, ours.inputs[name]);
    answers[caller] = String(status);
    // A manage link shows its booking to whoever has it, a portal is public, and groups and types are every location's.
    const isFarAway =
      caller === "elsewhere" &&
      !/^(?:manage|portals|publicPortals|publicCarts|customerTypes|addOns|vouchers|\w+Groups)\./.test(name);
    const unseen = [...theirs.atMainStreet, ...(isFarAway ? ours.atMainStreet : [])];
    expect(
      unseen.filter((id) => text.includes(id)),
      `what ${caller} was shown`,
    ).toEqual([]);
  }
  const expected = EXPECTED[name]?.split(" ");
  expect(answers).toEqual(Object.fromEntries(CALLERS.map((caller, index) => [caller, expected?.[index]])));

  // With another organization's id in each place in turn, as the one who may do the most.
  const caller = answers.owner === "200" ? callers.owner : answers.customer === "200" && callers.customer;
  if (!caller) return;
  for (const [path, id] of pathsIn(theirs.inputs[name]).filter(([, value]) => isId(value))) {
    if (NOT_WALLED.includes(`${name} ${path}`)) continue;
    const { outcome } = await call(caller, name, withValue(ours.inputs[name]!, path, id));
    expect(outcome, path).toMatch(strangersRefusal(path));
  }
});
