import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { test as base, expect } from "./support/fixtures";
import { button, field, freeTimes, heading, link, visit } from "./support/screens";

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
});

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
