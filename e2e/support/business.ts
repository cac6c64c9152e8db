import { expect, type Page } from "@playwright/test";
import { OFFICE_HOURS } from "@/lib/schemas/hours";
import type { TestOrganization } from "./installation";

export const OWNER_PASSWORD = "a long enough password";

/** Calls the REST API as the organization, and gives the answer's data. */
function restClient(url: string, { apiKey }: TestOrganization) {
  return async (method: string, path: string, body?: object) => {
    const response = await fetch(`${url}/api/v1${path}`, {
      method,
      headers: { Authorization: `Bearer ${apiKey}`, "Content-Type": "application/json" },
      body: body && JSON.stringify(body),
    });
    const text = await response.text();
    expect(response.ok, `${method} ${path}: ${text}`).toBe(true);
    return text && JSON.parse(text).data;
  };
}

/** A clinic in Copenhagen, open 09:00–17:00 on weekdays, where Freja and Mads give a one-hour consultation. */
export async function openClinic(url: string, organization: TestOrganization) {
  const api = restClient(url, organization);
  const location = await api("POST", "/locations", {
    name: "Nyhavn",
    address: "Nyhavn 17, København",
    timeZone: "Europe/Copenhagen",
    hours: OFFICE_HOURS,
  });
  const locationIds = [location.id];
  const addResource = (name: string, kind = "STAFF") => api("POST", "/resources", { name, kind, locationIds });
  const [freja, mads] = [await addResource("Freja Holm"), await addResource("Mads Berg")];
  const addService = (service: object) =>
    api("POST", "/services", {
      locationIds,
      resourceIds: [freja.id],
      durationMinutes: 60,
      slotIntervalMinutes: 60,
      ...service,
    });
  const service = await addService({
    name: "Consultation",
    resourceIds: [freja.id, mads.id],
    price: { amount: 45000, currency: "DKK" },
  });
  const portal = await api("POST", "/portals", { name: "Book a visit", slug: "visit" });

  return {
    ...{ api, location, freja, mads, service, addResource, addService },
    portalUrl: portal.url as string,
    portalId: portal.id as string,
    changePortal: (settings: object) => api("PATCH", `/portals/${portal.id}`, settings),
    dashboard: (page = "") => `${url}/dashboard/${organization.slug}/${page}`,
    /** With Freja, unless said otherwise. */
    book: (startsAt: string, booking: object = {}) =>
      api("POST", "/bookings", {
        locationId: location.id,
        serviceIds: [service.id],
        resourceIds: [freja.id],
        customer: { firstName: "Karl", lastName: "Skov", email: "karl@example.com" },
        startsAt,
        ...booking,
      }),
  };
}

export type Clinic = Awaited<ReturnType<typeof openClinic>>;

/** Accepts the owner's invitation, which leaves the page signed in. */
export async function becomeOwner(page: Page, { inviteUrl }: TestOrganization) {
  await page.goto(inviteUrl);
  await page.getByLabel("Your name").fill("Anna Owner");
  await page.getByLabel("Password").fill(OWNER_PASSWORD);
  await page.getByRole("button", { name: "Accept invitation" }).click();
  await page.waitForURL(/\/(calendar|start)$/);
}

/** The same without the pages, for tests that are about something else. */
export async function signInAsOwner({ request }: Page, { inviteUrl, ownerEmail: email }: TestOrganization) {
  const { origin, pathname } = new URL(inviteUrl);
  const data = { token: pathname.split("/").at(-1), name: "Anna Owner", password: OWNER_PASSWORD };
  await expect(
    await request.post(`${origin}/api/trpc/organization.acceptInvitation`, { data, headers: { origin } }),
  ).toBeOK();
  const { csrfToken } = await (await request.get(`${origin}/api/auth/csrf`)).json();
  await request.post(`${origin}/api/auth/callback/credentials`, {
    form: { csrfToken, email, password: OWNER_PASSWORD },
    headers: { origin },
    maxRedirects: 0,
  });
}
