export function dashboardPath(organizationSlug: string, page = ""): string {
  return `/dashboard/${organizationSlug}${page && `/${page}`}`;
}

export function portalPath(organizationSlug: string, portalSlug: string): string {
  return `/book/${organizationSlug}/${portalSlug}`;
}

export function managePath(token: string): string {
  return `/manage/${token}`;
}

export function orderPath(token: string): string {
  return `/order/${token}`;
}

/** The order's page, which goes on to the payment by itself. */
export function payPath(token: string): string {
  return `${orderPath(token)}?pay`;
}

export function documentPath(token: string, documentId: string): string {
  return `${orderPath(token)}/documents/${documentId}`;
}

export function offerPath(token: string): string {
  return `/offer/${token}`;
}

/** With the organization whose own ways to sign in it offers. */
export function accountPath(organizationSlug: string): string {
  return `/account?at=${organizationSlug}`;
}

/** Names the organization at which this browser last went to sign in. */
export const SIGNED_IN_AT_COOKIE = "tidsrum.signed-in-at";

export function legalPath(documentId: string): string {
  return `/legal/${documentId}`;
}

export function picturePath(uploadId: string): string {
  return `/pictures/${uploadId}`;
}

export const PREVIEW_PATH = "/preview/";

export const OPERATOR_PATH = "/operator";

const THIS_SITE = "https://this.invalid";

/** A return address from outside, if it stays on this site; else the front page. */
export function sitePath(address: unknown): string {
  if (typeof address !== "string" || !address.startsWith("/")) return "/";
  try {
    const { origin, pathname, search } = new URL(address, THIS_SITE);
    return origin === THIS_SITE && !pathname.startsWith("//") ? pathname + search : "/";
  } catch {
    return "/";
  }
}

/** Says which organization a dashboard request is for. */
export const ORGANIZATION_HEADER = "x-organization";

/** Tells the dashboard's layout which page was asked for. */
export const PAGE_HEADER = "x-tidsrum-page";

/** Tells layouts and pages the language that was chosen for a customer's page. */
export const LANGUAGE_HEADER = "x-tidsrum-language";
