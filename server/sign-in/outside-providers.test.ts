import { beforeEach, describe, expect, test } from "vitest";
import { MITID_BROKERS } from "@/lib/schemas/providers";
import { ADMIN_APP_ROLE, ADVISORS_GROUP, CLIENT } from "@/scripts/stand-ins/people";
import { freePort } from "@/scripts/system/free-port";
import { systemScope } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { setTime, Shop } from "@/test/support/shop";
import { ownerOf, useOutsideServices, withSettings } from "@/test/support/sign-in";
import { WebBrowser } from "@/test/support/web-browser";
import { saveProvider } from "./provider-settings";

const outside = useOutsideServices();
let shop: Shop, browser: WebBrowser;

beforeEach(async () => {
  shop = await Shop.open();
  browser = new WebBrowser();
});

const KAREN = { person: "karen" };
const STAFF = { audience: "STAFF" } as const;
const login = async (who = browser) => (await who.call("login.get", { audience: "CUSTOMER" })).data;

describe.each(MITID_BROKERS)("MitID through %s", (broker) => {
  test("asks for Substantial with PKCE, state and nonce, and gives a login with a name and no address", async () => {
    const url = await browser.leaveFor(await outside.mitidAt(shop, broker));
    expect(url.search).toMatch(/substantial/i);
    expect(url.searchParams.get("scope")).not.toMatch(/ssn|nin/);
    expect([...url.searchParams.keys()]).toEqual(expect.arrayContaining(["code_challenge", "state", "nonce"]));
    expect(await browser.follow(await browser.answerFrom(url, KAREN))).toBe("/back");
    expect(await login()).toMatchObject({ name: "Karen Marie Testesen", email: null, method: "MITID" });
  });

  test("refuses level Low, and takes no protected name for a name", async () => {
    const gateway = await outside.mitidAt(shop, broker);
    expect(await browser.signInAt(gateway, { ...KAREN, fault: "level" })).toBe("LEVEL_TOO_LOW");
    expect(await browser.isSignedIn("CUSTOMER")).toBe(false);
    await browser.signInAt(gateway, { person: "hidden" });
    expect((await login()).name).toBe("");
  });
});

test("a MitID login is keyed on the person, so it survives a change of broker, and lasts an hour", async () => {
  await browser.signInAt(await outside.mitidAt(shop, "IDURA"), KAREN);
  const { identities } = await login();
  const gateway = await outside.mitidAt(shop, "SIGNICAT");
  expect(await browser.isSignedIn("CUSTOMER")).toBe(false);
  await browser.signInAt(gateway, KAREN);
  expect((await login()).identities).toEqual(identities);
  setTime("2027-06-01T07:00Z");
  expect(await browser.isSignedIn("CUSTOMER")).toBe(false);
});

describe("a sign-in that goes wrong ends on its problem, signed out", () => {
  let gateway: string;
  beforeEach(async () => void (gateway = await outside.mitidAt(shop)));
  const answer = async () => browser.answerFrom(await browser.leaveFor(gateway), KAREN);

  async function expectProblem(outcome: Promise<string>, problem: string, who = browser) {
    expect(await outcome).toBe(problem);
    expect(await who.isSignedIn("CUSTOMER")).toBe(false);
  }

  test.each([
    ["nonce", "NOT_VERIFIED"],
    ["iss", "NOT_VERIFIED"],
    ["aud", "NOT_VERIFIED"],
    ["down", "UNREACHABLE"],
  ])("%s", (fault, problem) => expectProblem(browser.signInAt(gateway, { ...KAREN, fault }), problem));

  test("cancelled", () => expectProblem(browser.signInAt(gateway, {}), "CANCELLED"));

  test.each(["state", "code", "iss"])("a wrong %s in the address", async (name) => {
    const url = await answer();
    url.searchParams.set(name, "wrong");
    await expectProblem(browser.follow(url), "NOT_VERIFIED");
  });

  test("an answer that is used again, even with the cookies that went with it", async () => {
    const url = await answer();
    const [cookie, thief] = [browser.cookies(), new WebBrowser()];
    expect(await browser.follow(url)).toBe("/back");
    await expectProblem(thief.follow(url), "EXPIRED", thief);
    expect((await thief.send(url.href, undefined, { cookie })).headers.get("location")).toContain("NOT_VERIFIED");
    expect(await thief.isSignedIn("CUSTOMER")).toBe(false);
  });

  test("an answer that comes after a quarter of an hour", async () => {
    const url = await answer();
    setTime("2027-06-01T06:15Z");
    await expectProblem(browser.follow(url), "EXPIRED");
  });

  test("one provider's answer at another's address", async () => {
    const url = await answer();
    url.pathname = "/api/auth/callback/google";
    await expectProblem(browser.follow(url), "EXPIRED");
  });

  test("a broker that is not there", async () => {
    const host = `127.0.0.1:${await freePort()}`;
    withSettings({ OUTBOUND_ALLOW_HOSTS: host });
    await saveProvider(systemScope(shop.organizationId), {
      method: "MITID",
      broker: "OIDC",
      issuer: `http://${host}`,
      ...CLIENT,
    });
    await expectProblem(browser.signInAt(gateway, KAREN), "UNREACHABLE");
  });

  test("a broker on a private address that the operator no longer allows", async () => {
    withSettings({ OUTBOUND_ALLOW_HOSTS: "" });
    await expectProblem(browser.signInAt(gateway, KAREN), "UNREACHABLE");
  });

  test.each(["mitid", "entra-nobody", "mitid-%00", "twitter"])("the gateway %s, which is not set up", (id) =>
    expectProblem(browser.signInAt(id, KAREN), "NOT_SET_UP"),
  );

  test("a start without next-auth's token", async () => {
    const { headers } = await browser.send(`/api/auth/signin/${gateway}`, { audience: "CUSTOMER", next: "/back" });
    expect(headers.get("location")).toMatch(/problem\?why=EXPIRED&back=%2Fback$/);
  });
});

test("the address that starts a sign-in cannot lower the level or widen the scope", async () => {
  const url = await browser.leaveFor(`${await outside.mitidAt(shop)}?acr_values=low&scope=ssn`);
  expect(Object.fromEntries(url.searchParams)).toMatchObject({
    scope: "openid",
    acr_values: "urn:grn:authn:dk:mitid:substantial",
  });
});

test.each([
  "https://elsewhere.example",
  "//elsewhere.example",
  "/\\elsewhere.example",
  "/.//elsewhere.example",
  "/\t/elsewhere.example",
  "javascript:1",
])("the return address %j stays on this site", async (next) =>
  expect(await browser.signInAt("google", { person: "sara" }, { next })).toBe("/"),
);

describe.each(["google", "facebook"])("%s", (gateway) => {
  test("finds the same login each time, and never one that merely has the same address", async () => {
    await db().user.upsert({
      where: { email: "owner@example.com" },
      create: { email: "owner@example.com", name: "Olga" },
      update: {},
    });
    const again = new WebBrowser();
    for (const each of [browser, again]) expect(await each.signInAt(gateway, { person: "owner" })).toBe("/back");
    expect(await login()).toMatchObject({ name: "Ivan Impostor", email: null });
    expect((await login(again)).identities).toEqual((await login()).identities);
  });
});

describe("Entra", () => {
  const rule = { role: null, customerTypeId: null };
  const advisors = { ...rule, claim: "GROUP", value: ADVISORS_GROUP.toUpperCase(), role: "USER" } as const;
  const admins = { ...rule, claim: "APP_ROLE", value: ADMIN_APP_ROLE, role: "ADMIN" } as const;
  const roles = async () =>
    (
      await db().membership.findMany({
        where: { organizationId: shop.organizationId },
        include: { user: true },
        orderBy: { userId: "asc" },
      })
    ).map(({ user, role }) => `${user.name} ${role}`);

  test("takes only the configured tenant", async () => {
    expect(await browser.signInAt(await outside.entraAt(shop), { person: "emil", fault: "tenant" })).toBe(
      "NOT_VERIFIED",
    );
  });

  test("gives a role by group, by app role, and through Graph when the groups are too many; else none", async () => {
    const gateway = await outside.entraAt(shop, { rules: [advisors, admins] });
    const ends = [];
    for (const person of ["adam", "mona", "gitte", "emil"])
      ends.push(await new WebBrowser().signInAt(gateway, { person }, STAFF));
    expect(ends).toEqual(["/back", "/back", "/back", "NOT_ADMITTED"]);
    expect(await roles()).toEqual(["Adam Advisor USER", "Mona Manager ADMIN", "Gitte Groups USER"]);
  });

  test("changes and ends the role that it gave, and leaves alone one that a person gave", async () => {
    const signIn = async (rules: (typeof advisors | typeof admins | object)[]) =>
      browser.signInAt(await outside.entraAt(shop, { rules: rules as never }), { person: "adam" }, STAFF);
    await signIn([advisors]);
    await signIn([advisors, { ...advisors, role: "ADMIN" }]);
    expect(await roles()).toEqual(["Adam Advisor ADMIN"]);
    expect([await signIn([]), await roles()]).toEqual(["NOT_ADMITTED", []]);

    await signIn([advisors]);
    await db().membership.updateMany({
      where: { organizationId: shop.organizationId },
      data: { role: "OWNER", managedByEntra: false },
    });
    expect([await signIn([]), await roles()]).toEqual(["/back", ["Adam Advisor OWNER"]]);
  });

  test.each([
    [{ maxMembers: 1 }, "NO_ROOM"],
    [{ suspendedAt: new Date(0) }, "SUSPENDED"],
  ])("says why it cannot admit to an organization with %j", async (data, problem) => {
    const [gateway] = [await outside.entraAt(shop, { rules: [advisors] }), await ownerOf(shop)];
    await db().organization.update({ where: { id: shop.organizationId }, data });
    expect(await browser.signInAt(gateway, { person: "adam" }, STAFF)).toBe(problem);
  });

  test("can keep out customers who match no rule", async () => {
    const gateway = await outside.entraAt(shop, { rules: [{ ...advisors, role: null }], onlyMatching: true });
    expect(await browser.signInAt(gateway, { person: "emil" })).toBe("NOT_ADMITTED");
    expect(await browser.signInAt(gateway, { person: "adam" })).toBe("/back");
  });
});

describe("the settings", () => {
  const mitid = () => ({ method: "MITID", broker: "IDURA", issuer: `${outside.url}/mitid/idura`, ...CLIENT });

  test("keep the secret encrypted, never send it back, and keep it only for the same broker", async () => {
    const { browser: owner } = await ownerOf(shop);
    const save = async (changes: object) =>
      (await owner.call("signInProviders.save", { ...mitid(), ...changes }, shop.slug)).outcome;
    expect([await save({ clientSecret: "" }), await save({}), await save({ clientSecret: "" })]).toEqual([
      "400 clientSecret",
      "200",
      "200",
    ]);
    expect(await save({ clientSecret: "", issuer: `${outside.url}/mitid/oidc` })).toBe("400 clientSecret");

    const { text, data } = await owner.call("signInProviders.get", undefined, shop.slug);
    expect(data.MITID.redirectUrl).toBe(`http://localhost:3000/api/auth/callback/mitid-${shop.slug}`);
    expect(text + JSON.stringify(await db().signInProvider.findMany())).not.toContain(CLIENT.clientSecret);
    expect(await browser.signInAt(data.MITID.gatewayId, KAREN)).toBe("/back");
  });

  test("refuse a broker on this machine unless the operator allows it, and a tenant that is no GUID", async () => {
    const { browser: owner } = await ownerOf(shop);
    withSettings({ OUTBOUND_ALLOW_HOSTS: "" });
    const save = async (input: object) => (await owner.call("signInProviders.save", input, shop.slug)).outcome;
    for (const issuer of [mitid().issuer, mitid().issuer.replace("http", "https"), "broker"]) {
      expect(await save({ ...mitid(), issuer })).toBe("400 issuer");
    }
    expect(await save({ method: "AZURE_AD", tenantId: "common", rules: [], onlyMatching: false, ...CLIENT })).toBe(
      "400 tenantId",
    );
  });

  test("can be tested by an owner alone, which signs nobody in", async () => {
    const [gateway, { browser: owner }] = [await outside.mitidAt(shop), await ownerOf(shop)];
    const testing = { ...STAFF, purpose: "TEST" } as const;
    expect(await owner.signInAt(gateway, KAREN, testing)).toBe("/back?tested=MITID&result=ADMITTED");
    expect(await db().identity.count({ where: { organizationId: shop.organizationId } })).toBe(0);
    expect(await browser.signInAt(gateway, KAREN, testing)).toBe("NOT_ALLOWED");
  });
});
