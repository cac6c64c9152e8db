import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { exportJWK, generateKeyPair, SignJWT } from "jose";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { now } from "@/server/platform/clock";
import { reloadConfig } from "@/server/platform/config";
import { Api, succeeded } from "@/test/support/api";
import { setTime, Shop } from "@/test/support/shop";
import { staffOf } from "@/test/support/staff";

async function credentialAt(shop: Shop, fields: object) {
  const owner = await staffOf(shop, "OWNER");
  return { ...(await succeeded(owner.call("apiKeys.create", { name: "CRM", ...fields } as never))), owner };
}

describe("an OAuth client", () => {
  async function askForToken(form: Record<string, string>, headers?: Record<string, string>) {
    const body = String(new URLSearchParams({ grant_type: "client_credentials", ...form }));
    const { status, text } = await new Api().fetch("/oauth/token", {
      method: "POST",
      body,
      headers: { "content-type": "application/x-www-form-urlencoded", ...headers },
    });
    return { status, ...JSON.parse(text) };
  }

  test("gets a token for an hour, with the scopes that it asks for", async () => {
    const { id, key } = await credentialAt(await Shop.open(), {
      kind: "CLIENT",
      scopes: ["catalog:read", "bookings:read"],
    });
    const token = await askForToken({ scope: "catalog:read" }, { authorization: `Basic ${btoa(`${id}:${key}`)}` });
    expect(token).toMatchObject({ status: 200, token_type: "Bearer", expires_in: 3600, scope: "catalog:read" });
    const api = new Api(token.access_token);
    const statuses = async () => [(await api.get("/locations")).status, (await api.get("/bookings")).status];
    expect(await statuses()).toEqual([200, 403]);
    setTime("2027-06-01T07:00Z");
    expect(await statuses()).toEqual([401, 401]);
  });

  test("is refused in the standard's words, and its secret is no key", async () => {
    const shop = await Shop.open();
    const { id: client_id, key: client_secret } = await credentialAt(shop, {
      kind: "CLIENT",
      scopes: ["catalog:read"],
    });
    const errors = [];
    for (const odd of [
      { client_secret: "wrong" },
      { client_id: "other" },
      { client_secret: shop.api.key! },
      { scope: "bookings:write" },
      { grant_type: "password" },
    ]) {
      errors.push((await askForToken({ client_id, client_secret, ...odd } as Record<string, string>)).error);
    }
    expect(errors).toEqual([
      "invalid_client",
      "invalid_client",
      "invalid_client",
      "invalid_scope",
      "unsupported_grant_type",
    ]);
    expect((await new Api(client_secret).get("/locations")).status).toBe(401);
  });

  test.each(["apiKeys.revoke", "apiKeys.rotate"] as const)("loses its tokens at once with %s", async (action) => {
    const { owner, id, key } = await credentialAt(await Shop.open(), { kind: "CLIENT", scopes: ["*"] });
    const api = new Api((await askForToken({ client_id: id, client_secret: key })).access_token);
    expect((await api.get("/locations")).status).toBe(200);
    await succeeded(owner.call(action, action === "apiKeys.rotate" ? { id, overlapHours: 0 } : { id }) as never);
    expect((await api.get("/locations")).status).toBe(401);
  });
});

describe("an Entra token", async () => {
  const [keys, strangers] = [await generateKeyPair("RS256"), await generateKeyPair("RS256")];
  const issuerOf = (tid: string, ver: string) =>
    ver === "2.0" ? `https://login.microsoftonline.com/${tid}/v2.0` : `https://sts.windows.net/${tid}/`;
  let origin = "";
  const microsoft = createServer(async ({ url }, response) => {
    const [, tid = "", version] = url!.split("/");
    const document = { issuer: issuerOf(tid, version === "v2.0" ? "2.0" : "1.0"), jwks_uri: `${origin}/keys` };
    response.end(JSON.stringify(url === "/keys" ? { keys: [await exportJWK(keys.publicKey)] } : document));
  });
  beforeAll(async () => {
    await once(microsoft.listen(0, "127.0.0.1"), "listening");
    origin = `http://127.0.0.1:${(microsoft.address() as AddressInfo).port}`;
    vi.stubEnv("MICROSOFT_LOGIN_URL", origin);
    reloadConfig();
  });
  afterAll(() => void microsoft.close().closeAllConnections());

  const accept = (shop: Shop, tenantId: string, role: string, scopes: string[]) =>
    credentialAt(shop, { kind: "ENTRA", scopes, entra: { tenantId, audience: "api://tidsrum", role } });

  async function bearer(tid: string, claims: object = {}, key = keys.privateKey) {
    const usual = {
      tid,
      ver: "2.0",
      iss: issuerOf(tid, "2.0"),
      aud: "api://tidsrum",
      azp: "crm",
      roles: ["Read"],
      exp: now().getTime() / 1000 + 3600,
    };
    return new SignJWT({ ...usual, ...claims }).setProtectedHeader({ alg: "RS256" }).sign(key);
  }

  test("of either version has the scopes of its mapped roles, and no other is let in", async () => {
    const [shop, tid] = [await Shop.open(), crypto.randomUUID()];
    await accept(shop, tid, "Read", ["catalog:read"]);
    await accept(shop, tid, "Book", ["bookings:read"]);
    const statuses = async (...made: Parameters<typeof bearer>) => {
      const api = new Api(await bearer(...made));
      return `${(await api.get("/locations")).status} ${(await api.get("/bookings")).status}`;
    };
    expect(await statuses(tid)).toBe("200 403");
    expect(
      await statuses(tid, {
        ver: "1.0",
        iss: issuerOf(tid, "1.0"),
        azp: undefined,
        appid: "crm",
        roles: ["Read", "Book"],
      }),
    ).toBe("200 200");
    const spoilt = [
      { roles: ["Other"] },
      { aud: "api://other" },
      { iss: issuerOf(crypto.randomUUID(), "2.0") },
      { exp: now().getTime() / 1000 - 120 },
      { exp: undefined },
      { scp: "read" },
      { azp: undefined },
    ];
    for (const claims of spoilt) expect(await statuses(tid, claims), JSON.stringify(claims)).toBe("401 401");
    expect([await statuses(crypto.randomUUID()), await statuses(tid, {}, strangers.privateKey)]).toEqual([
      "401 401",
      "401 401",
    ]);
  });

  test("that two organizations accept must name one", async () => {
    const [ours, theirs, tid] = [await Shop.open(), await Shop.open(), crypto.randomUUID()];
    for (const shop of [theirs, ours]) await accept(shop, tid, "Read", ["catalog:read"]);
    expect((await new Api(await bearer(tid)).get("/locations")).outcome).toBe("403 FORBIDDEN");
    expect(await new Api(await bearer(tid), { "x-tenant-id": ours.organizationId }).read("/locations")).toMatchObject([
      { id: ours.locationId },
    ]);
  });
});
