import { randomUUID } from "node:crypto";
import { beforeEach, describe, expect, test } from "vitest";
import { MITID_BROKERS } from "@/lib/schemas/providers";
import { AUTHENTICATION_TYPES } from "@/lib/sign-in";
import { ADVISORS_GROUP, CLIENT } from "@/scripts/stand-ins/people";
import { db } from "@/server/platform/database";
import type { Fields, Row } from "@/test/support/api";
import { Shop } from "@/test/support/shop";
import { newEmail, ownerOf, useOutsideServices, withSettings } from "@/test/support/sign-in";
import { WebBrowser } from "@/test/support/web-browser";

const outside = useOutsideServices();
let shop: Shop, browser: WebBrowser;

beforeEach(async () => {
  shop = await Shop.open({ service: { capacity: 100 } });
  browser = new WebBrowser();
});

const KAREN = { person: "karen" };

async function portalOf(at: Shop, authenticationType: string, fields?: Fields) {
  const { id: portalId } = await at.api.create("/portals", {
    name: "Book",
    slug: randomUUID(),
    authenticationType,
    ...fields,
  });
  const wish = { portalId, ...at.visit, startsAt: at.at("10:00") };
  return {
    portalId,
    hold: async (who: WebBrowser) => (await who.call("portal.hold", { ...wish, token: randomUUID() })).outcome,
    async book(who: WebBrowser, typed?: Fields) {
      const customer = { firstName: "Typed", email: "typed@example.com", ...typed };
      return (await who.call("portal.book", { ...wish, customer, holdToken: randomUUID(), timeZone: at.timeZone }))
        .outcome;
    },
  };
}

const customers = (at = shop) => at.api.read<Row[]>("/customers", { sort: "createdAt" });
const ownBookings = async (who: WebBrowser) => (await who.call("account.get")).data.upcoming;

test("a portal lets hold and book only with the very kind of sign-in that it requires", async () => {
  const gateways = {
    MITID: await outside.mitidAt(shop),
    AZURE_AD: await outside.entraAt(shop),
    GOOGLE: "google",
    FACEBOOK: "facebook",
  };
  const people = { MITID: "karen", AZURE_AD: "emil", GOOGLE: "sara", FACEBOOK: "sara" };
  const visitors: Record<string, WebBrowser> = {
    GUEST: new WebBrowser(),
    STAFF: (await ownerOf(shop)).browser,
    EMAIL: await outside.signedInByCode(newEmail()),
  };
  for (const method of ["MITID", "AZURE_AD", "GOOGLE", "FACEBOOK"] as const) {
    await (visitors[method] = new WebBrowser()).signInAt(gateways[method], { person: people[method] });
  }
  for (const type of AUTHENTICATION_TYPES) {
    const portal = await portalOf(shop, type);
    for (const [kind, visitor] of Object.entries(visitors)) {
      const outcome = type === "NONE" || type === kind ? "200" : "401 SIGN_IN_REQUIRED";
      expect([await portal.hold(visitor), await portal.book(visitor)], `${kind} on ${type}`).toEqual([
        outcome,
        outcome,
      ]);
    }
  }
});

test("one organization's MitID counts for nothing at another, and the operator's only where there is no own", async () => {
  const issuer = `${outside.url}/mitid/oidc`;
  withSettings({ MITID_ISSUER: issuer, MITID_CLIENT_ID: CLIENT.clientId, MITID_CLIENT_SECRET: CLIENT.clientSecret });
  const [other, byOperator] = [await Shop.open(), new WebBrowser()];
  const [ours, theirs] = [await portalOf(shop, "MITID"), await portalOf(other, "MITID")];
  await browser.signInAt(await outside.mitidAt(shop), KAREN);
  await byOperator.signInAt("mitid", KAREN);
  expect([await ours.book(browser), await theirs.book(browser)]).toEqual(["200", "401 SIGN_IN_REQUIRED"]);
  expect([await ours.book(byOperator), await theirs.book(byOperator)]).toEqual(["401 SIGN_IN_REQUIRED", "200"]);
});

test("MitID's name replaces the typed one, unless it is protected", async () => {
  const [portal, gateway] = [await portalOf(shop, "MITID"), await outside.mitidAt(shop)];
  for (const person of ["karen", "hidden"]) {
    await browser.signInAt(gateway, { person });
    await portal.book(browser);
  }
  expect(await customers()).toMatchObject([{ firstName: "Karen Marie", lastName: "Testesen" }, { firstName: "Typed" }]);
  const [booking] = await shop.api.read<Row[]>("/bookings", { sort: "createdAt", search: "Testesen" });
  expect(await shop.events(booking!)).toMatchObject([{ actor: { type: "CUSTOMER", signedInWith: "MITID" } }]);
});

test("one login has one record in each organization, and takes over the one with its proven address", async () => {
  const [email, other] = [newEmail(), await Shop.open()];
  const earlier = await shop.booked("09:00", { customer: { firstName: "Pat", email } });
  await shop.booked("09:00");
  const pat = await outside.signedInByCode(email);
  const [here, there] = [await portalOf(shop, "EMAIL"), await portalOf(other, "NONE")];
  await Promise.all([here.book(pat), here.book(pat), there.book(pat)]);

  expect(await shop.api.read<Row[]>("/bookings", { customerId: earlier.customerId })).toHaveLength(3);
  expect(await customers(other)).toMatchObject([{ email }]);
  expect(await ownBookings(pat)).toHaveLength(4);
});

test("typing someone else's address neither takes over their record nor collects their later bookings", async () => {
  const [known, unknown] = [newEmail(), newEmail()];
  const portal = await portalOf(shop, "MITID");
  await shop.booked("09:00", { customer: { firstName: "Pat", email: known } });
  await browser.signInAt(await outside.mitidAt(shop), KAREN);
  await portal.book(browser, { email: known });
  await portal.book(browser, { email: unknown });
  await shop.booked("11:00", { customer: { firstName: "Sam", email: unknown } });
  await shop.booked("12:00", { customer: { firstName: "Pat", email: known } });

  expect((await ownBookings(browser)).map(({ startsAt }) => startsAt)).toEqual([shop.at("10:00"), shop.at("10:00")]);
  expect((await customers()).map(({ firstName }) => firstName)).toEqual(["Pat", "Karen Marie", "Sam"]);
});

test("a session from an organization's provider sees the login's bookings there alone", async () => {
  const [other, gateway] = [await Shop.open(), await outside.mitidAt(shop)];
  const pat = await outside.signedInByCode(newEmail());
  for (const at of [shop, other]) await (await portalOf(at, "EMAIL")).book(pat);
  await pat.signInAt(gateway, KAREN, { purpose: "LINK" });
  await browser.signInAt(gateway, KAREN);
  expect([(await ownBookings(pat)).length, (await ownBookings(browser)).length]).toEqual([2, 1]);
});

test("an Entra rule gives a customer type", async () => {
  const { id: customerTypeId } = await shop.api.create("/customer-types", { name: "Employee" });
  const gateway = await outside.entraAt(shop, {
    rules: [{ claim: "GROUP", value: ADVISORS_GROUP, role: null, customerTypeId }],
  });
  const portal = await portalOf(shop, "AZURE_AD");
  for (const person of ["adam", "emil"]) {
    await browser.signInAt(gateway, { person });
    await portal.book(browser);
  }
  expect(await customers()).toMatchObject([{ customerTypeId }, { customerTypeId: null }]);
});

describe("a CPR number", () => {
  test.each(MITID_BROKERS)("from %s is masked, encrypted, and revealed only with an audit event", async (broker) => {
    const [{ portalId, book }, owner] = [await portalOf(shop, "MITID", { asksCpr: true }), await ownerOf(shop)];
    await browser.signInAt(await outside.mitidAt(shop, broker), KAREN, { portalId });
    await book(browser);
    const { id } = (await customers())[0]!;

    expect((await owner.browser.call("customers.maskedCpr", { id }, shop.slug)).data).toBe("010190-••••");
    expect((await owner.browser.call("customers.revealCpr", { id }, shop.slug)).data).toBe("010190-9996");
    const where = { organizationId: shop.organizationId, type: "customer.cpr_revealed" };
    expect(await db().event.findMany({ where })).toMatchObject([
      { actor: { name: "Olga Owner" }, data: { customerId: id } },
    ]);

    const everything = await db().$queryRaw`
      SELECT query_to_xml(format('SELECT t::text FROM %I t', tablename), false, false, '')::text FROM pg_tables WHERE schemaname = 'public'`;
    expect(JSON.stringify(everything)).not.toMatch(/010190-?9996/);
    expect((await shop.api.get(`/customers/${id}`)).text).not.toMatch(/cpr/i);
  });

  test("is asked for anew where the sign-in was for a portal that does not, and may be missing", async () => {
    const [asking, plain] = [await portalOf(shop, "MITID", { asksCpr: true }), await portalOf(shop, "MITID")];
    const gateway = await outside.mitidAt(shop);
    await browser.signInAt(gateway, KAREN, { portalId: plain.portalId });
    expect([await plain.book(browser), await asking.book(browser)]).toEqual(["200", "401 SIGN_IN_REQUIRED"]);
    await browser.signInAt(gateway, { person: "ole" }, { portalId: asking.portalId });
    expect(await asking.book(browser)).toBe("200");
    expect(
      await db().customer.count({ where: { organizationId: shop.organizationId, sealedCpr: { not: null } } }),
    ).toBe(0);
  });

  test("can be asked for only with MitID", async () => {
    expect((await shop.api.post("/portals", { name: "A", slug: "a", asksCpr: true })).outcome).toBe("400 asksCpr");
    const { portalId } = await portalOf(shop, "MITID", { asksCpr: true });
    expect(await shop.api.change(`/portals/${portalId}`, { name: "B" })).toMatchObject({ asksCpr: true });
    expect(await shop.api.change(`/portals/${portalId}`, { authenticationType: "EMAIL" })).toMatchObject({
      asksCpr: false,
    });
  });
});
