export function dashboardPath(organizationSlug: string, page = ""): string {
  return `/dashboard/${organizationSlug}${page && `/${page}`}`;
}

export function portalPath(organizationSlug: string, portalSlug: string): string {
  return `/book/${organizationSlug}/${portalSlug}`;
}

export function managePath(token: string): string {
  return `/manage/${token}`;
}

/** Says which organization a dashboard request is for. */
export const ORGANIZATION_HEADER = "x-organization";

/** Tells the dashboard's layout which page was asked for. */
export const PAGE_HEADER = "x-tidsrum-page";
