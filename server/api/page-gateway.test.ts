import { NextRequest } from "next/server";
import { expect, test } from "vitest";
import { LANGUAGE_HEADER } from "@/lib/paths";
import type { Portal } from "@/lib/schemas/portals";
import { Shop } from "@/test/support/shop";
import { withSettings } from "@/test/support/sign-in";
import { Visitor } from "@/test/support/visitor";
import { routePage } from "./page-gateway";

async function open(address: string, headers: Record<string, string> = {}) {
  const url = new URL(address, "http://localhost:3000");
  const response = await routePage(new NextRequest(url, { headers: { host: url.host, ...headers } }));
  const header = (name: string) => response.headers.get(name);
  return {
    language: header(`x-middleware-request-${LANGUAGE_HEADER}`),
    framers: [/frame-ancestors (.*)/.exec(header("content-security-policy") ?? "")?.[1], header("x-frame-options")],
    scripts: /script-src ([^;]*)/.exec(header("content-security-policy") ?? "")?.[1],
    leadsTo: header("location") ?? header("x-middleware-rewrite")?.replace(url.origin, "") ?? "itself",
  };
}

test.each([
  ["/book/a/b", {}, "en"],
  ["/book/a/b", { "accept-language": "fr-CH, de-AT;q=0.8, da;q=0.7" }, "de"],
  ["/book/a/b", { "accept-language": "fr" }, "en"],
  ["/account", { "accept-language": "de", cookie: "tidsrum.language=da" }, "da"],
  ["/manage/x?lang=en", { cookie: "tidsrum.language=da" }, "en"],
  ["/book/a/b?lang=xx", { "accept-language": "da-DK" }, "da"],
  ["/dashboard/a?lang=da", { "accept-language": "da" }, "en"],
])("%s with %j is in %s", async (path, headers, language) => {
  expect((await open(path, headers)).language).toBe(language);
});

test("only a portal's own pages can be framed, and only by the sites that it lists", async () => {
  const shop = await Shop.open();
  const visitor = await Visitor.of(shop, {
    slug: "book",
    embedOrigins: ["Salon.example/prices", "http://localhost:8080/"],
  });
  const other = await Visitor.of(shop, { slug: "other" });
  for (const path of [
    `/book/${shop.slug}/book`,
    `/book/${shop.slug}/book/about`,
    `/manage/${await visitor.booked("10:00")}`,
  ]) {
    expect((await open(path)).framers).toEqual(["https://salon.example http://localhost:8080", null]);
  }
  for (const path of [
    `/book/${shop.slug}/other`,
    `/manage/${await other.booked("11:00")}`,
    "/account",
    `/dashboard/${shop.slug}/files/x/y`,
    "/book/%00/x",
  ]) {
    expect((await open(path)).framers, path).toEqual(["'none'", "DENY"]);
  }
  expect((await open(`/preview/${shop.slug}`)).framers).toEqual(["'self'", "SAMEORIGIN"]);
});

test("a page runs only the scripts that carry its own nonce", async () => {
  const [first, second] = [await open("/sign-in"), await open("/sign-in")];
  expect(first.scripts).toMatch(/^'self' 'nonce-[\w+/=]{24}'$/);
  expect(second.scripts).not.toBe(first.scripts);
});

test("an organization's subdomain serves its portals, and nothing else of the installation", async () => {
  const shop = await Shop.open();
  const site = `http://${shop.slug}.book.example:3000`;
  expect((await open(`${site}/visit`)).leadsTo).toBe("itself");

  withSettings({ PORTAL_BASE_DOMAIN: "Book.example" });
  expect((await shop.api.create<Portal>("/portals", { name: "Visit", slug: "visit" })).subdomainUrl).toBe(
    `${site}/visit`,
  );
  const paths = [
    "/?lang=da",
    "/visit?who=anyone",
    "/visit/about",
    "/manage/x",
    "/embed.js",
    "/dashboard/x",
    "/book/other/x",
  ];
  expect(await Promise.all(paths.map(async (path) => (await open(site + path)).leadsTo))).toEqual([
    `${site}/visit?lang=da`,
    `/book/${shop.slug}/visit?who=anyone`,
    `/book/${shop.slug}/visit/about`,
    "itself",
    "itself",
    "http://localhost:3000/dashboard/x",
    "http://localhost:3000/book/other/x",
  ]);
});
