// What a provider, or someone who only knows an address, must never reach.
import { beforeEach, describe, expect, test } from "vitest";
import { ADVISORS_GROUP, CLIENT, TENANT_ID } from "@/scripts/stand-ins/people";
import { provisionOrganization } from "@/server/organizations/provision-organization";
import { db } from "@/server/platform/database";
import { Shop } from "@/test/support/shop";
import { newEmail, ownerOf, PASSWORD, useOutsideServices, withSettings } from "@/test/support/sign-in";
import { WebBrowser } from "@/test/support/web-browser";

const outside = useOutsideServices();
let shop: Shop, other: Shop, browser: WebBrowser;

beforeEach(async () => {
  [shop, other, browser] = [await Shop.open(), await Shop.open(), new WebBrowser()];
  await db().identity.deleteMany();
});

const STAFF = { audience: "STAFF" } as const;
const LINK = { ...STAFF, purpose: "LINK" } as const;
const [ADAM, SARA] = [{ person: "adam" }, { person: "sara" }];

test("a provider that claims a member's address opens nothing", async () => {
  const { email } = await ownerOf(shop);
  await db().user.update({ where: { email }, data: { email: "adam@example.com" } });
  expect(await browser.signInAt(await outside.entraAt(shop), ADAM, STAFF)).toBe("NOT_ADMITTED");
  expect(await browser.signInAt("google", SARA, STAFF)).toBe("NO_LOGIN");
  expect(await browser.signInAt("facebook", SARA, STAFF)).toBe("NOT_SET_UP");
  expect(await browser.isSignedIn("STAFF")).toBe(false);
});

const ADVISORS = { claim: "GROUP", value: ADVISORS_GROUP, role: "USER", customerTypeId: null } as const;

test("a role that an Entra rule gave opens only to a sign-in through that Entra", async () => {
  const [email, gateway] = [newEmail(), await outside.entraAt(shop, { rules: [ADVISORS] })];
  await (await outside.signedInByCode(email)).signInAt(gateway, ADAM, { purpose: "LINK" });
  await browser.signInAt(gateway, ADAM, STAFF);
  expect(await browser.dashboard(shop.slug)).toBe("200");
  expect(await (await outside.signedInByCode(email, "STAFF")).dashboard(shop.slug)).toBe("404 ORGANIZATION_NOT_FOUND");
});

describe("linking", () => {
  test("lets the operator's provider open the whole login, until it is unlinked", async () => {
    const owner = await ownerOf(shop, other);
    expect(await owner.browser.signInAt("google", SARA, LINK)).toBe("/back");
    await browser.signInAt("google", SARA, STAFF);
    expect([await browser.dashboard(shop.slug), await browser.dashboard(other.slug)]).toEqual(["200", "200"]);

    const { identities } = (await owner.browser.call("login.get", STAFF)).data;
    await owner.browser.call("login.unlink", { ...STAFF, id: identities[0]!.id });
    expect(await browser.isSignedIn("STAFF")).toBe(false);
    expect(await browser.signInAt("google", SARA, STAFF)).toBe("NO_LOGIN");
  });

  test("needs a session that still stands, and an account that no other login has", async () => {
    expect(await browser.signInAt("google", SARA, LINK)).toBe("NOT_ALLOWED");
    const [first, second] = [await ownerOf(shop), await ownerOf(shop)];
    const answer = await first.browser.answerFrom(await first.browser.leaveFor("google", LINK), SARA);
    await first.browser.call("login.signOut", STAFF);
    expect(await first.browser.follow(answer)).toBe("EXPIRED");

    await first.browser.withPassword(first.email, PASSWORD);
    await first.browser.signInAt("google", SARA, LINK);
    expect(await second.browser.signInAt("google", SARA, LINK)).toBe("ALREADY_LINKED");
    const { identities } = (await first.browser.call("login.get", STAFF)).data;
    expect((await second.browser.call("login.unlink", { ...STAFF, id: identities[0]!.id })).outcome).toBe(
      "404 IDENTITY_NOT_FOUND",
    );
  });

  test("does not lead from a member's session on the portals into the dashboard", async () => {
    const onPortals = await outside.signedInByCode((await ownerOf(shop)).email);
    expect(await onPortals.signInAt("google", SARA, { purpose: "LINK" })).toBe("NOT_ALLOWED");
    expect(await onPortals.dashboard(shop.slug)).toBe("401 UNAUTHORIZED");
  });

  test("is never undone for the last way in", async () => {
    await browser.signInAt("google", SARA);
    const { identities } = (await browser.call("login.get", { audience: "CUSTOMER" })).data;
    expect((await browser.call("login.unlink", { audience: "CUSTOMER", id: identities[0]!.id })).outcome).toBe(
      "409 LAST_WAY_IN",
    );
  });
});

describe("an organization's own provider, linked to a login that works in two", () => {
  let owner: Awaited<ReturnType<typeof ownerOf>>;
  beforeEach(async () => {
    owner = await ownerOf(shop, other);
    const gateway = await outside.entraAt(shop);
    await owner.browser.signInAt(gateway, ADAM, LINK);
    await browser.signInAt(gateway, ADAM, STAFF);
  });

  test("cannot be removed while no owner has another way in, and keeps its editor signed in", async () => {
    await db().user.update({ where: { email: owner.email }, data: { email: null } });
    const settings = { method: "AZURE_AD", tenantId: TENANT_ID, ...CLIENT, rules: [], onlyMatching: false };
    await browser.call("signInProviders.save", { ...settings, clientSecret: "mistyped" }, shop.slug);
    expect((await browser.call("signInProviders.remove", { method: "AZURE_AD" }, shop.slug)).outcome).toBe(
      "409 LAST_WAY_IN",
    );
  });

  test("opens that organization alone", async () => {
    expect([await browser.dashboard(shop.slug), await browser.dashboard(other.slug)]).toEqual([
      "200",
      "404 ORGANIZATION_NOT_FOUND",
    ]);
  });

  test("cannot give itself a wider way in, or end the login's other sessions", async () => {
    const change = await browser.call("login.changePassword", {
      currentPassword: PASSWORD,
      password: "another password",
    });
    expect(change.outcome).toBe("403 FORBIDDEN");
    expect(await browser.signInAt("google", SARA, LINK)).toBe("NOT_ALLOWED");
    expect(await browser.signInAt(await outside.entraAt(other), ADAM, LINK)).toBe("NOT_ALLOWED");
    await browser.call("login.signOutEverywhere", STAFF);
    expect([await browser.isSignedIn("STAFF"), await owner.browser.isSignedIn("STAFF")]).toEqual([false, true]);
  });

  test("is not stood in for by the same person at another organization's provider, or at the operator's", async () => {
    withSettings({
      ENTRA_TENANT_ID: TENANT_ID,
      ENTRA_CLIENT_ID: CLIENT.clientId,
      ENTRA_CLIENT_SECRET: CLIENT.clientSecret,
    });
    expect(await new WebBrowser().signInAt(await outside.entraAt(other), ADAM, STAFF)).toBe("NOT_ADMITTED");
    expect(await new WebBrowser().signInAt("entra", ADAM, STAFF)).toBe("NO_LOGIN");
  });
});

describe("an invitation", () => {
  async function invite(ownerEmail = newEmail()) {
    const slug = crypto.randomUUID();
    const { inviteUrl, organizationId } = await provisionOrganization({ name: "New", slug, ownerEmail });
    return { slug, organizationId, ownerEmail, attempt: { ...STAFF, invitationToken: inviteUrl.split("/").at(-1)! } };
  }

  test("makes a login through the operator's provider, once", async () => {
    const { slug, ownerEmail, attempt } = await invite();
    expect(await browser.signInAt("google", SARA, attempt)).toBe("/");
    expect(await browser.dashboard(slug)).toBe("200");
    expect((await browser.call("login.get", STAFF)).data.email).toBe(ownerEmail);
    expect(await new WebBrowser().signInAt("google", { person: "owner" }, attempt)).toBe("EXPIRED");
  });

  test("cannot be used for a portal's sign-in", async () => {
    expect(await browser.signInAt("google", SARA, { ...(await invite()).attempt, audience: "CUSTOMER" })).toBe(
      "EXPIRED",
    );
  });

  test("that was not mailed proves no address, and its login passes to whoever later does", async () => {
    const { ownerEmail: email, attempt } = await invite();
    const { id: portalId } = await shop.api.create("/portals", { name: "Book", slug: "book" });
    await shop.booked("09:00", { customer: { firstName: "Pat", email } });
    const smtpUrl = process.env.SMTP_URL!;
    withSettings({ SMTP_URL: "" });
    await browser.signInAt("google", SARA, attempt);
    await browser.signInAt("google", SARA);
    const wish = { ...shop.visit, portalId, startsAt: shop.at("10:00"), timeZone: shop.timeZone };
    await browser.call("portal.book", {
      ...wish,
      customer: { firstName: "Sara", email },
      holdToken: crypto.randomUUID(),
    });
    expect((await browser.call("account.get")).data.upcoming).toHaveLength(1);

    withSettings({ SMTP_URL: smtpUrl });
    await outside.signedInByCode(email);
    expect(await browser.isSignedIn("STAFF")).toBe(false);
    expect(await browser.signInAt("google", SARA, STAFF)).toBe("NO_LOGIN");
  });

  test("replaces a role that an Entra rule gave", async () => {
    const { slug, attempt, organizationId } = await invite();
    const invited = { slug, organizationId } as Shop;
    const gateway = await outside.entraAt(invited, { rules: [ADVISORS] });
    await browser.signInAt(gateway, ADAM, STAFF);
    await outside.entraAt(invited);
    expect(await browser.signInAt(gateway, ADAM, attempt)).toBe("/");
    expect(await db().membership.findMany({ where: { organizationId } })).toMatchObject([
      { role: "OWNER", managedByEntra: false },
    ]);
  });

  test("to an address that has a login does not lead into that login", async () => {
    const { attempt } = await invite((await ownerOf(shop)).email);
    await browser.signInAt("google", SARA, attempt);
    expect(await browser.dashboard(shop.slug)).toBe("404 ORGANIZATION_NOT_FOUND");
  });

  test("is accepted by someone signed in, but not through another organization's provider", async () => {
    const [{ slug, attempt }, owner, gateway] = [await invite(), await ownerOf(shop), await outside.entraAt(shop)];
    expect(await browser.signInAt(gateway, ADAM, attempt)).toBe("NOT_ALLOWED");
    await owner.browser.signInAt(gateway, ADAM, LINK);
    await browser.signInAt(gateway, ADAM, STAFF);
    const join = async (who: WebBrowser) =>
      (await who.call("organization.join", { token: attempt.invitationToken })).outcome;
    expect([await join(browser), await join(owner.browser)]).toEqual(["403 FORBIDDEN", "200"]);
    expect(await owner.browser.dashboard(slug)).toBe("200");
  });
});
