import AxeBuilder from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";
import { CLIENT } from "@/scripts/stand-ins/people";
import type { Clinic } from "./business";
import type { Installation } from "./installation";

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };

type Place = Page | Locator;
type Name = string | RegExp;

export const button = (place: Place, name: Name) => place.getByRole("button", { name, exact: true });
export const link = (place: Place, name: Name) => place.getByRole("link", { name, exact: true });
export const heading = (place: Place, name: Name) => place.getByRole("heading", { name, exact: true });
export const field = (place: Place, name: Name) => place.getByLabel(name, { exact: true });
export const section = (place: Place, name: Name) => place.getByRole("region", { name, exact: true });

/** The portal's buttons for the chosen day. */
export const freeTimes = (place: Place) => place.getByRole("button", { name: /\d{4}, \d\d:\d\d/ });

/** Goes to a page and waits for its scripts, since a press before then does nothing. */
export async function visit(page: Page, url: string) {
  await page.goto(url);
  await page.locator("next-route-announcer").waitFor({ state: "attached" });
  // A part that is still being streamed in is there twice, once hidden.
  await expect(page.locator('div[hidden][id^="S:"]')).toHaveCount(0);
}

export async function pickOption(page: Page, label: string, typed: string) {
  await page.getByRole("combobox", { name: label }).fill(typed);
  await page.getByRole("option", { name: typed }).first().click();
}

export const unfold = (place: Place, title: string) => place.locator("summary", { hasText: title }).click();

export async function fillDetails(page: Page, email: string) {
  await field(page, "First name").fill("Zoë");
  await field(page, "Last name").fill("Müller");
  await field(page, "Email").fill(email);
}

export async function saveClient(desk: Page, clientIdLabel: string) {
  await field(desk, clientIdLabel).fill(CLIENT.clientId);
  await field(desk, "Client secret").fill(CLIENT.clientSecret);
  await button(desk, "Save").click();
  await expect(desk.getByRole("dialog")).toBeHidden();
}

export async function setUpMitid(desk: Page, clinic: Clinic, { standInsUrl }: Installation) {
  await visit(desk, clinic.dashboard("settings/sign-in"));
  await button(section(desk, "MitID"), "Set up").click();
  await field(desk, "Broker").selectOption("Signaturgruppen");
  await field(desk, "Issuer").fill(`${standInsUrl}/mitid/signaturgruppen`);
  await saveClient(desk, "Client ID");
}

/** No breach of WCAG 2.2 AA that a program can find, and nothing wider than the screen. */
export async function expectAccessible(page: Page) {
  await expect(page.locator(".animate-pulse")).toHaveCount(0);
  await expect(page).toHaveTitle(/./);
  const { violations } = await new AxeBuilder({ page })
    .withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"])
    .exclude("iframe")
    .setLegacyMode()
    .analyze();
  const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
  expect(found, page.url()).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth), page.url()).toBe(page.viewportSize()?.width);
}
