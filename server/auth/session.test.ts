import { NextRequest } from "next/server";
import { beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { ORGANIZATION_HEADER } from "@/lib/paths";
import { handleTrpc, pageCaller } from "@/server/api/browser";
import { acceptInvitation } from "@/server/organizations/invitations";
import { provisionOrganization } from "@/server/organizations/provision-organization";
import { reloadConfig } from "@/server/platform/config";
import { db } from "@/server/platform/database";
import { Api, tally } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { authHandlers } from "./session";

const cookies = new Map<string, string>();
const cookieHeader = () => [...cookies].map((pair) => pair.join("=")).join("; ");

// Next gives a request's headers only to code that runs inside its server.
vi.mock("next/headers", () => ({ headers: async () => new Headers({ cookie: cookieHeader() }) }));

const PASSWORD = "blåbær og fløde";

async function auth(path: string, form?: Record<string, string>, address = "192.0.2.1") {
  const request = new NextRequest(`http://localhost:3000/api/auth/${path}`, {
    method: form ? "POST" : "GET",
    body: form && new URLSearchParams(form),
    headers: { cookie: cookieHeader(), "x-tidsrum-client-address": address },
  });
  const response = await authHandlers[form ? "POST" : "GET"](request);
  for (const cookie of response.headers.getSetCookie()) {
    const [, name = "", value = ""] = /^([^=]+)=([^;]*)/.exec(cookie) ?? [];
    cookies.set(name, value);
  }
  return response;
}

async function submit(path: string, form: Record<string, string>, address?: string) {
  return auth(path, { ...form, csrfToken: (await (await auth("csrf")).json()).csrfToken }, address);
}

async function signIn(email: string, password: string, address?: string): Promise<{ outcome: string }> {
  const { headers } = await submit("callback/credentials", { email, password }, address);
  return { outcome: new URL(headers.get("location")!).searchParams.get("code") ?? "signed in" };
}

const inOrganization = (slug: string) => ({ [ORGANIZATION_HEADER]: slug });
const dashboard = async (slug = "nord") => (await browse("organization.get", undefined, inOrganization(slug))).outcome;

async function createOwner(slug: string, ownerEmail: string) {
  const { inviteUrl } = await provisionOrganization({ name: slug, slug, ownerEmail });
  await acceptInvitation({ token: inviteUrl.split("/").at(-1)!, name: "Owner", password: PASSWORD }, "");
}

beforeAll(async () => {
  await createOwner("nord", "anna@example.com");
  await createOwner("syd", "bo@example.com");
});

beforeEach(() => cookies.clear());

describe("signing in", () => {
  test("opens the member's own organization and no other, until they sign out", async () => {
    expect(await dashboard()).toBe("401 UNAUTHORIZED");
    await signIn(" Anna@Example.com", PASSWORD.normalize("NFD"));
    expect([await dashboard(), await dashboard("syd")]).toEqual(["200", "404 ORGANIZATION_NOT_FOUND"]);
    await expect(pageCaller(new Headers(), "nord\0").organization.get()).rejects.toThrow("no such organization");
    await submit("signout", {});
    expect(await dashboard()).toBe("401 UNAUTHORIZED");
  });

  test("fails alike for a wrong password, an unknown address and nonsense", async () => {
    const tries = [
      ["anna@example.com", PASSWORD.toUpperCase()],
      ["nobody@example.com", PASSWORD],
      ["a\0@example.com", ""],
    ];
    for (const [email, password] of tries) expect(await signIn(email!, password!)).toEqual({ outcome: "credentials" });
    expect(await dashboard()).toBe("401 UNAUTHORIZED");
  });

  test("keeps only an argon2id hash of the password", async () => {
    const { passwordHash } = await db().user.findUniqueOrThrow({ where: { email: "anna@example.com" } });
    expect(passwordHash).toMatch(/^\$argon2id\$/);
  });

  test("is limited to ten attempts a minute for an address, and for a client, even with the right password", async () => {
    vi.stubEnv("RATE_LIMIT_MULTIPLIER", "1");
    reloadConfig();
    onTestFinished(() => void (vi.unstubAllEnvs(), reloadConfig()));
    await db().rateLimit.deleteMany();
    const [fromMany, fromOne] = [[], []] as { outcome: string }[][];
    for (let attempt = 0; attempt < 11; attempt++) {
      fromMany!.push(await signIn("anna@example.com", "a wrong guess", `192.0.2.${100 + attempt}`));
      fromOne!.push(await signIn(`guess${attempt}@example.com`, "a wrong guess", "192.0.2.2"));
    }
    for (const replies of [fromMany!, fromOne!])
      expect(tally(replies)).toEqual({ credentials: 10, RATE_LIMIT_EXCEEDED: 1 });
    expect((await signIn("anna@example.com", PASSWORD)).outcome).toBe("RATE_LIMIT_EXCEEDED");
    expect((await signIn("bo@example.com", PASSWORD)).outcome).toBe("signed in");

    await db().rateLimit.updateMany({ data: { expire: 0 } });
    expect((await signIn("anna@example.com", PASSWORD)).outcome).toBe("signed in");
  });
});

describe("a session", () => {
  test("loses its organization at once when the membership ends", async () => {
    await createOwner("vest", "cem@example.com");
    await signIn("cem@example.com", PASSWORD);
    expect(await dashboard("vest")).toBe("200");
    await db().membership.deleteMany({ where: { organization: { slug: "vest" } } });
    expect(await dashboard("vest")).toBe("404 ORGANIZATION_NOT_FOUND");
  });

  test("is worth nothing to what another site can send: a form, a link, or no organization header", async () => {
    await signIn("anna@example.com", PASSWORD);
    const [url, input] = ["http://localhost:3000/api/trpc/organization.update", '{"name":"Taken"}'];
    const form = await handleTrpc(new Request(url, { method: "POST", body: input, headers: inOrganization("nord") }));
    const link = await handleTrpc(new Request(`${url}?input=${input}`, { headers: inOrganization("nord") }));
    const bare = await browse("organization.update", JSON.parse(input));
    expect([form.status, link.status, bare.status]).toEqual([415, 405, 404]);
    expect((await new Api().fetch("/organization", { headers: { cookie: cookieHeader() } })).status).toBe(401);
  });
});
