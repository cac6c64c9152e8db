import { beforeEach, describe, expect, test } from "vitest";
import { handleTrpc, pageCaller } from "@/server/api/browser";
import { db } from "@/server/platform/database";
import { Api, tally } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { setTime, Shop } from "@/test/support/shop";
import { newEmail, ownerOf, PASSWORD, useOutsideServices, withSettings } from "@/test/support/sign-in";
import { APP_URL, WebBrowser } from "@/test/support/web-browser";

const outside = useOutsideServices();
let shop: Shop, email: string, browser: WebBrowser;

beforeEach(async () => {
  shop = await Shop.open();
  ({ email, browser } = await ownerOf(shop));
});

async function secondDevice() {
  const other = new WebBrowser();
  await other.withPassword(email, PASSWORD);
  return other;
}

describe("a password", () => {
  test("opens the member's own organization and no other", async () => {
    const [other, fresh] = [await Shop.open(), new WebBrowser()];
    expect(await fresh.dashboard(shop.slug)).toBe("401 UNAUTHORIZED");
    await fresh.withPassword(` ${email.toUpperCase()}`, PASSWORD.normalize("NFD"));
    expect(await fresh.dashboard(shop.slug)).toBe("200");
    expect(await fresh.dashboard(other.slug)).toBe("404 ORGANIZATION_NOT_FOUND");
    await expect(pageCaller(new Headers(fresh.headers()), "nord\0").organization.get()).rejects.toThrow(
      "no such organization",
    );
    expect((await db().user.findUniqueOrThrow({ where: { email } })).passwordHash).toMatch(/^\$argon2id\$/);
  });

  test("fails alike when wrong, for an unknown address, for a login without one, and for nonsense", async () => {
    const [fresh, customer] = [new WebBrowser(), newEmail()];
    await outside.signedInByCode(customer);
    const tries = [
      [email, PASSWORD.toUpperCase()],
      [newEmail(), PASSWORD],
      [customer, PASSWORD],
      ["a\0@example.com", ""],
    ];
    for (const [address, password] of tries) expect(await fresh.withPassword(address!, password!)).toBe("credentials");
    expect(await fresh.isSignedIn("STAFF")).toBe(false);
  });

  test("is limited to ten attempts a minute for an address, and for a client, even when right", async () => {
    withSettings({ RATE_LIMIT_MULTIPLIER: "1" });
    await db().rateLimit.deleteMany();
    const [fromMany, fromOne] = [[], []] as { outcome: string }[][];
    for (let attempt = 0; attempt < 11; attempt++) {
      fromMany!.push({
        outcome: await new WebBrowser(`192.0.2.${100 + attempt}`).withPassword(email, "a wrong guess"),
      });
      fromOne!.push({ outcome: await new WebBrowser("192.0.2.2").withPassword(newEmail(), "a wrong guess") });
    }
    for (const replies of [fromMany!, fromOne!])
      expect(tally(replies)).toEqual({ credentials: 10, RATE_LIMIT_EXCEEDED: 1 });
    expect(await browser.withPassword(email, PASSWORD)).toBe("RATE_LIMIT_EXCEEDED");
    await db().rateLimit.updateMany({ data: { expire: 0 } });
    expect(await browser.withPassword(email, PASSWORD)).toBe("signed in");
  });

  test("is changed only with the current one, which signs out every other device", async () => {
    const other = await secondDevice();
    const change = async (currentPassword?: string) =>
      (await browser.call("login.changePassword", { currentPassword, password: "another password" })).outcome;
    expect([await change(), await change("a guess")]).toEqual(["400 currentPassword", "400 currentPassword"]);
    expect(await change(PASSWORD)).toBe("200");
    expect([await browser.isSignedIn("STAFF"), await other.isSignedIn("STAFF")]).toEqual([true, false]);
    expect(await other.withPassword(email, PASSWORD)).toBe("credentials");
    expect(await other.withPassword(email, "another password")).toBe("signed in");
  });
});

test("next-auth's routes take no query, and its stock pages are not served", async () => {
  const statuses = [];
  for (const path of ["csrf?callbackUrl=x", "session?callbackUrl=x", "signout", "verify-request", "error", "a/b/c"]) {
    statuses.push((await browser.send(`/api/auth/${path}`)).status);
  }
  expect(statuses).toEqual([200, 200, 404, 404, 404, 404]);
});

describe("a reset link", () => {
  async function mailedToken() {
    await browse("signIn.requestReset", { email });
    return /\/reset\/(\S+)/.exec((await outside.mailTo(email)).at(-1)!.text!)![1];
  }
  const reset = async (token?: string) =>
    (await browse("signIn.resetPassword", { token, password: "another password" })).outcome;

  test("works once, replaces the one before, and signs everyone out", async () => {
    const [first, second] = [await mailedToken(), await mailedToken()];
    expect([await reset(first), await reset(second), await reset(second)]).toEqual([
      "404 LINK_NOT_FOUND",
      "200",
      "404 LINK_NOT_FOUND",
    ]);
    expect(await browser.isSignedIn("STAFF")).toBe(false);
    expect(await browser.withPassword(email, "another password")).toBe("signed in");
  });

  test("lasts an hour", async () => {
    const token = await mailedToken();
    setTime("2027-06-01T07:00Z");
    expect(await reset(token)).toBe("404 LINK_NOT_FOUND");
  });

  test("is promised alike to an unknown address, which gets no mail", async () => {
    const stranger = newEmail();
    const [known, unknown] = [
      await browse("signIn.requestReset", { email }),
      await browse("signIn.requestReset", { email: stranger }),
    ];
    expect(unknown.text).toBe(known.text);
    expect(await outside.mailTo(stranger)).toEqual([]);
  });
});

describe("a session", () => {
  test("is dead after signing out, even for a copy of its cookie", async () => {
    const other = await secondDevice();
    const [first, second] = [browser.headers(shop.slug), other.headers(shop.slug)];
    await browser.call("login.signOut", { audience: "STAFF" });
    expect((await browse("organization.get", undefined, first)).outcome).toBe("401 UNAUTHORIZED");
    expect(await other.dashboard(shop.slug)).toBe("200");
    await other.submit("signout", {});
    expect((await browse("organization.get", undefined, second)).outcome).toBe("401 UNAUTHORIZED");
  });

  test("ends with all the others on signing out everywhere", async () => {
    const [other, onPortals] = [await secondDevice(), await outside.signedInByCode(email)];
    await browser.call("login.signOutEverywhere", { audience: "STAFF" });
    expect([await other.isSignedIn("STAFF"), await onPortals.isSignedIn("CUSTOMER")]).toEqual([false, false]);
  });

  test("lasts 14 days, in a cookie that scripts cannot read", async () => {
    const { csrfToken } = await (await browser.send("/api/auth/csrf")).json();
    const { headers } = await browser.send("/api/auth/callback/credentials", { email, password: PASSWORD, csrfToken });
    expect(headers.getSetCookie().find((cookie) => cookie.includes("session-token"))).toMatch(/HttpOnly; SameSite=Lax/);
    setTime("2027-06-15T05:59Z");
    expect(await browser.isSignedIn("STAFF")).toBe(true);
    setTime("2027-06-15T06:00Z");
    expect(await browser.isSignedIn("STAFF")).toBe(false);
  });

  test("loses its organization at once when the membership ends", async () => {
    await db().membership.deleteMany({ where: { organizationId: shop.organizationId } });
    expect(await browser.dashboard(shop.slug)).toBe("404 ORGANIZATION_NOT_FOUND");
  });

  test("is worth nothing to what another site can send", async () => {
    const [url, input, headers] = [
      `${APP_URL}/api/trpc/organization.update`,
      '{"name":"Taken"}',
      browser.headers(shop.slug),
    ];
    const form = await handleTrpc(new Request(url, { method: "POST", body: input, headers }));
    const link = await handleTrpc(new Request(`${url}?input=${input}`, { headers }));
    expect([form.status, link.status]).toEqual([415, 405]);
    for (const origin of ["https://elsewhere.example", "http://localhost:3001", "null"]) {
      expect((await browse("organization.update", JSON.parse(input), { ...headers, origin })).outcome).toBe(
        "403 FORBIDDEN",
      );
      expect((await browser.send("/api/auth/signout", {}, { origin })).status).toBe(403);
    }
    expect((await browse("organization.update", JSON.parse(input), { ...headers, origin: APP_URL })).outcome).toBe(
      "200",
    );
    expect((await new Api().fetch("/organization", { headers })).status).toBe(401);
  });
});
