import { randomBytes } from "node:crypto";
import { NextResponse, type NextRequest } from "next/server";
import { LANGUAGE_HEADER, PAGE_HEADER, PREVIEW_PATH } from "@/lib/paths";
import { config } from "@/server/platform/config";
import { absoluteUrl, organizationAt } from "@/server/platform/urls";
import { embedOriginsFor, frontPortalSlug } from "@/server/portals/storefront";
import { chooseLanguage } from "./page-language";

/** These are translated; the dashboard and its sign-in are in English. */
const FOR_CUSTOMERS = /^\/(?:book|manage|order|offer|unsubscribe|account|legal|preview|sign-in\/problem)(?:\/|$)/;

/** What a portal's pages link to, and static files. These stay on an organization's subdomain. */
const SHARED = /^\/(?:(?:manage|order|legal|pictures)\/(?!about$).+|[^/]+\.\w+)$/;

const POLICY = "Content-Security-Policy";

const FILES = /^\/(?:pictures|(?:dashboard|manage)\/[^/]+\/files|account\/files\/[^/]+)\/[^/]+$/;

/** The page that an address on the organization's subdomain stands for, or where to go instead. */
async function onSubdomain(organization: string, { nextUrl, headers }: NextRequest): Promise<string | URL> {
  const { pathname, search } = nextUrl;
  if (SHARED.test(pathname) || pathname.startsWith(`/book/${organization}/`)) return pathname;
  if (/^\/[^/]+(?:\/about)?$/.test(pathname)) return `/book/${organization}${pathname}`;
  if (pathname !== "/") return new URL(absoluteUrl(pathname + search));
  const front = await frontPortalSlug(organization);
  return front
    ? new URL(`${new URL(config().APP_URL).protocol}//${headers.get("host")}/${front}${search}`)
    : `/book/${organization}`;
}

/** Only our own scripts run, and nothing is loaded from elsewhere, which also holds merchants' CSS to their own page. */
function securityPolicy(framers: string[]): string {
  const nonce = randomBytes(16).toString("base64");
  // React's development build evaluates text, for its stack traces.
  const evaluation = process.env.NODE_ENV === "development" ? " 'unsafe-eval'" : "";
  return [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}'${evaluation}`,
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    `frame-ancestors ${framers.join(" ") || "'none'"}`,
  ].join("; ");
}

async function protectionOf(path: string): Promise<Record<string, string>> {
  // A file brings a stricter policy of its own.
  if (FILES.test(path)) return { "X-Frame-Options": "DENY" };
  if (path.startsWith(PREVIEW_PATH)) return { [POLICY]: securityPolicy(["'self'"]), "X-Frame-Options": "SAMEORIGIN" };
  // While the database is away the page fails too, and says so better.
  const hosts = await embedOriginsFor(path).catch(() => []);
  return { [POLICY]: securityPolicy(hosts), ...(hosts.length === 0 && { "X-Frame-Options": "DENY" }) };
}

/** Stands before every page: finds it by its host, chooses its language, and says who may frame it. */
export async function routePage(request: NextRequest): Promise<NextResponse> {
  const { pathname, search } = request.nextUrl;
  const organization = organizationAt(request.headers.get("host"));
  const path = organization ? await onSubdomain(organization, request) : pathname;
  if (path instanceof URL) return NextResponse.redirect(path);

  const headers = new Headers(request.headers);
  // A layout cannot see its own address, and needs it to come back to after a sign-in.
  headers.set(PAGE_HEADER, pathname + search);
  headers.set(LANGUAGE_HEADER, FOR_CUSTOMERS.test(path) ? chooseLanguage(request) : "en");
  const protection = await protectionOf(path);
  // Next reads the nonce from here, and puts it on its scripts.
  headers.set(POLICY, protection[POLICY] ?? "");
  const passed = { request: { headers } };
  const response =
    path === pathname ? NextResponse.next(passed) : NextResponse.rewrite(new URL(path + search, request.url), passed);
  for (const [name, value] of Object.entries(protection)) response.headers.set(name, value);
  return response;
}
