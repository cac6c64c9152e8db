import { isSlug } from "@/lib/schemas/fields";
import { config } from "./config";

export function absoluteUrl(path: string): string {
  return config().APP_URL + path;
}

/** The organization whose subdomain the host is. The installation's own host is never one. */
export function organizationAt(host: string | null): string | undefined {
  const { PORTAL_BASE_DOMAIN: base, APP_URL } = config();
  const hostname = host?.toLowerCase().replace(/:\d+$/, "");
  if (!base || !hostname?.endsWith(`.${base}`) || hostname === new URL(APP_URL).hostname) return undefined;
  const slug = hostname.slice(0, -base.length - 1);
  return isSlug(slug) ? slug : undefined;
}

/** Null where the operator has set no base domain. */
export function subdomainUrl(organizationSlug: string, portalSlug: string): string | null {
  const { PORTAL_BASE_DOMAIN: base, APP_URL } = config();
  if (!base) return null;
  const url = new URL(portalSlug, APP_URL);
  url.hostname = `${organizationSlug}.${base}`;
  return organizationAt(url.host) ? url.href : null;
}
