import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { STRIPE_KEY } from "@/scripts/stand-ins/stripe/accounts";
import { test as base, expect } from "./support/fixtures";
import { button, field, freeTimes, heading, link, PHONE, visit } from "./support/screens";
import { THOROUGH } from "./support/thorough";

interface Site {
  origin: string;
  /** The address of a page with this in it, and the embed script. */
  pageWith(html: string): string;
}

// 127.0.0.1 is another site than localhost, so the frame gets no cookies.
const test = base.extend<{ site: Site }>({
  async site({ installation }, use) {
    let body = "";
    const server = createServer((_, response) => {
      response.setHeader("Content-Type", "text/html");
      response.end(`<!doctype html><title>Clinic</title>${body}<script src="${installation.url}/embed.js"></script>`);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    await use({
      origin,
      pageWith(html) {
        body = html;
        return origin;
      },
    });
    server.close().closeAllConnections();
  },
});

test("in a listed site's page, the portal sizes itself, books, moves and cancels", async ({ page, clinic, site }) => {
  await clinic.changePortal({ embedOrigins: [site.origin] });
  await page.goto(site.pageWith(`<div data-tidsrum="${clinic.portalUrl}?date=2027-06-07"></div>`));
  const frame = page.locator("iframe").contentFrame().locator("html");
  const expectToFit = () =>
    expect.poll(() => frame.evaluate(() => Math.abs(innerHeight - document.body.offsetHeight))).toBeLessThan(3);
  await expectToFit();
  await link(frame, /Anyone/).click();
  await button(frame, "Monday 7 June 2027, 10:00").click();
  await field(frame, "First name").fill("Zoë");
  await field(frame, "Email").fill("zoe@example.com");
  await button(frame, "Confirm booking").click();
  await expect(heading(frame, "You are booked")).toBeVisible();
  await expectToFit();

  await button(frame, "Move").click();
  await button(frame, "Tuesday 8 June 2027").click();
  await button(frame, "Tuesday 8 June 2027, 14:00").click();
  await button(frame, "Move booking").click();
  await expect(heading(frame, "Your booking is moved")).toBeVisible();
  await button(frame, "Cancel").click();
  await button(frame, "Cancel booking").click();
  await expect(heading(frame, "This booking is cancelled")).toBeVisible();
  expect(await clinic.api("GET", "/bookings")).toMatchObject([
    { status: "CANCELLED", startsAt: "2027-06-08T12:00:00.000Z" },
  ]);
  expect(page.url()).toBe(`${site.origin}/`);
});

test("from a pop-up, signing in takes the whole window and keeps the chosen time", async ({ page, clinic, site }) => {
  await clinic.changePortal({ embedOrigins: [site.origin], authenticationType: "FACEBOOK" });
  await page.goto(
    site.pageWith(`<a href="${clinic.portalUrl}?who=anyone&date=2027-06-07" data-tidsrum-popup>Book</a>`),
  );
  await link(page, "Book").click();
  await button(page, "Close").click();
  await expect(page.locator("iframe")).toHaveCount(0);
  await link(page, "Book").click();
  const frame = page.locator("iframe").contentFrame().locator("html");
  await freeTimes(frame).first().click();
  await link(frame, "Sign in with Facebook").click();
  await page.getByRole("button").first().click();
  await expect(heading(page, /Your details ?, Monday 7 June 2027, 09:00/)).toBeVisible();
  await expect(page.getByText("Signed in with Facebook")).toBeVisible();
  await field(page, "Email").fill("zoe@example.com");
  await button(page, "Confirm booking").click();
  await expect(link(page, "Back to 127.0.0.1")).toHaveAttribute("href", `${site.origin}/`);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  const EMBEDS = {
    "in the page": (url: string) =>
      `<div style="height:900px"></div><div data-tidsrum="${url}"></div><div style="height:2000px"></div>`,
    "in a pop-up": (url: string) => `<a href="${url}" data-tidsrum-popup>Book</a>`,
  };

  for (const [how, html] of Object.entries(EMBEDS)) {
    test(
      `${how}, a booking survives a reload, is paid for, and is confirmed on the merchant's page`,
      THOROUGH,
      async ({ page, clinic, site }) => {
        const isPopup = how === "in a pop-up";
        await clinic.changePortal({ embedOrigins: [site.origin] });
        await clinic.api("POST", "/stripe-account", { secretKey: STRIPE_KEY });
        await clinic.api("PATCH", `/services/${clinic.service.id}`, { deposit: { amount: 10000, currency: "DKK" } });
        const viewport = '<meta name="viewport" content="width=device-width, initial-scale=1">';
        const address = `${site.pageWith(viewport + html(`${clinic.portalUrl}?who=anyone`))}/prices?from=ad`;
        await page.goto(address);
        if (isPopup) await link(page, "Book").click();
        const frame = page.locator("iframe").contentFrame().locator("html");
        await expect(frame.locator("next-route-announcer")).toBeAttached();
        await freeTimes(frame).last().click();
        await field(frame, "First name").fill("Zoë");
        await field(frame, "Email").fill("zoe@example.com");

        await page.reload();
        await expect(field(frame, "First name")).toHaveValue("Zoë");
        await button(frame, "Continue to payment").scrollIntoViewIfNeeded();
        if (isPopup) await expect(button(page, "Close")).toBeInViewport();
        await button(frame, "Continue to payment").click();
        const pay = button(frame, /^Pay DKK\s100/);
        await expect(pay).toBeInViewport();

        await pay.click();
        await link(page, "Back without paying").click();
        await page.waitForURL(address);
        await expect(frame.locator("next-route-announcer")).toBeAttached();
        await pay.click();
        await expect(heading(page, "Test payment")).toBeVisible();
        await button(page, /^Pay DKK\s100/).click();
        await page.waitForURL(address);
        await expect(heading(frame, "Thank you for your order")).toBeInViewport();

        await page.reload();
        await expect(heading(frame, "Thank you for your order")).toBeVisible();

        await link(frame, "Move or cancel").click();
        await expect(heading(frame, "Your booking")).toBeInViewport();
        await expect(frame.locator("next-route-announcer")).toBeAttached();
        await page.setViewportSize({ width: 390, height: 600 });
        await button(frame, "Cancel").click();
        await expect(button(frame, "Cancel booking")).toBeInViewport();
      },
    );
  }
});

// In a browser of its own, since the tests' clock hides how a page was reached.
test(
  "a reload keeps the step, and a new visit starts from the beginning",
  THOROUGH,
  async ({ browser, clinic, site }) => {
    await clinic.changePortal({ embedOrigins: [site.origin] });
    const page = await browser.newPage();
    await page.goto(site.pageWith(`<div data-tidsrum="${clinic.portalUrl}"></div>`));
    const frame = page.locator("iframe").contentFrame().locator("html");
    await link(frame, /Anyone/).click();
    await expect.poll(() => page.evaluate(() => sessionStorage.getItem("tidsrum.embeds"))).toContain("who=anyone");
    await page.reload();
    await expect(heading(frame, "Choose a day and time")).toBeVisible();
    await page.goto(`${site.origin}/?again`);
    await expect(heading(frame, "Who would you like to see?")).toBeVisible();
    await page.close();
  },
);

test("a site that is not listed gets no portal", async ({ page, clinic, site }) => {
  await clinic.changePortal({ embedOrigins: ["https://www.example.com"] });
  const refusal = page.waitForEvent("console", (message) => message.text().includes("frame-ancestors"));
  await page.goto(site.pageWith(`<div data-tidsrum="${clinic.portalUrl}"></div>`));
  await refusal;
  await expect(page.locator("iframe").contentFrame().getByText("Book a visit")).toHaveCount(0);
});

test("a portal books on its organization's own subdomain", async ({ page, clinic, organization, installation }) => {
  const origin = installation.url.replace("localhost", `${organization.slug}.book.localhost`);
  await clinic.addService({ name: "Vaccination" });
  await visit(page, `${origin}/visit?date=2027-06-07&name=Zoë&email=zoe@example.com`);
  await link(page, /Vaccination/).click();
  await freeTimes(page).first().click();
  await button(page, "Confirm booking").click();
  await expect(heading(page, "You are booked")).toBeVisible();
  expect(new URL(page.url()).origin).toBe(origin);
});
