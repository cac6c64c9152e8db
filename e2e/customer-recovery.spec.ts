import type { Page } from "@playwright/test";
import { STRIPE_KEY } from "@/scripts/stand-ins/stripe/accounts";
import { PNG } from "@/test/support/files";
import { expect, test } from "./support/fixtures";
import {
  button,
  expectAccessible,
  field,
  fillDetails,
  freeTimes,
  heading,
  link,
  PHONE,
  setUpMitid,
  visit,
} from "./support/screens";
import { THOROUGH } from "./support/thorough";

test.use(PHONE);

const kr = (kroner: number) => ({ amount: kroner * 100, currency: "DKK" });

/** The server does what the press asks, its answer never arrives, and the page is reloaded. */
async function loseAnswerAndReload(page: Page, procedure: string, press: string) {
  await page.route(`**/api/trpc/${procedure}`, (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await button(page, press).click();
  await expect(page.getByText("The server could not be reached")).toBeVisible();
  await page.reload();
}

test(
  "a link opens its day, a reload finds the booking whose answer was lost, and a second seat is asked about",
  THOROUGH,
  async ({ page, clinic }) => {
    const yoga = await clinic.addService({ name: "Yoga", capacity: 5, maxSeriesLength: 4 });
    const chooseClass = async () => {
      await visit(page, `${clinic.portalUrl}?services=${yoga.id}&date=2027-07-13`);
      await button(page, /^Tuesday 13 July 2027, 09:00/).click();
      await fillDetails(page, "zoe@example.com");
    };
    await visit(page, `${clinic.portalUrl}?services=${yoga.id}&date=2027-07-11`);
    await expect(page.getByText("No free times on Sunday 11 July.")).toBeVisible();
    await chooseClass();
    await loseAnswerAndReload(page, "portal.book", "Confirm booking");
    await expect(heading(page, "You are booked")).toBeVisible();

    await chooseClass();
    await button(page, "Confirm booking").click();
    await expect(page.getByText("You are already booked")).toBeVisible();
    await expectAccessible(page);
    expect(await clinic.api("GET", "/bookings")).toHaveLength(1);
    await button(page, "Add a seat").click();
    await expect(heading(page, "You are booked")).toBeVisible();
    expect(await clinic.api("GET", "/bookings")).toHaveLength(2);

    await visit(page, `${clinic.portalUrl}?services=${yoga.id}&time=2027-07-14T07:00:00.000Z`);
    await fillDetails(page, "zoe@example.com");
    await field(page, "Repeat").selectOption("Every week");
    await page.reload();
    await expect(field(page, "Repeat")).toHaveValue("week");
    await loseAnswerAndReload(page, "portal.book", "Confirm booking");
    await expect(heading(page, "Other dates in this series")).toBeVisible();
  },
);

test(
  "what was typed goes to the cart, and lost answers cost neither the cart nor its order",
  THOROUGH,
  async ({ page, clinic }) => {
    const fields = [
      { key: "why", type: "TEXT", label: "Reason", required: true },
      { key: "scan", type: "FILE", label: "Scan", required: true },
    ];
    await clinic.changePortal({ allowsAttendees: true, fields });
    await visit(page, `${clinic.portalUrl}?who=${clinic.freja.id}&date=2027-06-07`);
    await freeTimes(page).first().click();
    await fillDetails(page, "zoe@example.com");
    await field(page, "Reason").fill("Knee");
    await page
      .locator("input[type=file]")
      .setInputFiles({ name: "knee.png", mimeType: "image/png", buffer: Buffer.from(PNG) });
    await expect(page.getByText("knee.png")).toBeVisible();
    await button(page, "Add an attendee").click();
    await field(page, "Name of attendee 1").fill("Bo");
    await loseAnswerAndReload(page, "publicCarts.add", "Book more than one time");

    await expect(heading(page, /^Your cart/)).toBeVisible();
    await expect(field(page, "Reason")).toHaveValue("Knee");
    await loseAnswerAndReload(page, "publicCarts.checkOut", "Confirm booking");
    await expect(heading(page, "You are booked")).toBeVisible();
    expect(await clinic.api("GET", "/bookings")).toMatchObject([
      { attendees: [{ name: "Bo" }], answers: [{ value: "Knee" }, { value: { name: "knee.png" } }] },
    ]);
    await visit(page, `${clinic.portalUrl}?cart=1`);
    await expect(page.getByText("Your cart is empty")).toBeVisible();
  },
);

test(
  "paying it all is kept, and the manage page warns of a late move and shows what is true now",
  THOROUGH,
  async ({ page, clinic }) => {
    await clinic.api("POST", "/stripe-account", { secretKey: STRIPE_KEY });
    await clinic.api("PATCH", `/services/${clinic.service.id}`, { deposit: kr(100), freeCancellationMinutes: 48 * 60 });
    await visit(page, `${clinic.portalUrl}?who=anyone&date=2027-06-07`);
    await freeTimes(page).first().click();
    await fillDetails(page, "zoe@example.com");
    await field(page, "Pay it all now").check();
    await button(page, "Add another booking").click();
    await link(page, /Anyone/).click();
    await freeTimes(page).last().click();
    await expect(page.getByText(/^To pay now DKK\s900/)).toBeVisible();
    await button(page, "Continue to payment").click();
    await expect(heading(page, "Test payment")).toBeVisible();
    await button(page, /^Pay DKK\s900/).click();
    await link(page, "Move or cancel").first().click();
    await expect(page.getByText(/^Free to cancel until Saturday 5 June 2027.*cancelling costs DKK\s100/)).toBeVisible();

    await visit(page, page.url());
    await button(page, "Move").click();
    await button(page, "Wednesday 2 June 2027").click();
    await freeTimes(page).first().click();
    await expect(page.getByRole("dialog")).toContainText(/not be able to move it again.*cancelling costs DKK\s100/);
    await button(page, "Go back").click();
    await button(page, "Keep this time").click();

    const [{ id }] = await clinic.api("GET", "/bookings?dateFrom=2027-06-07");
    const moveTo = (time: string) =>
      clinic.api("POST", `/bookings/${id}/reschedule`, { startsAt: `2027-06-08T${time}:00+02:00` });
    await moveTo("11:00");
    await button(page, "Cancel").click();
    await expect(page.getByRole("dialog")).toContainText(/Tuesday 8 June 2027, 11:00.*Cancelling is free/);
    await moveTo("13:00");
    await button(page, "Cancel booking").click();
    await expect(page.getByRole("dialog")).toContainText(/8 June 2027, 13:00.*The booking has changed/);
    await button(page, "Cancel booking").click();
    await expect(heading(page, "This booking is cancelled")).toBeVisible();
  },
);

test(
  "a MitID customer gets in at /account, and a reload finds their place on the waitlist",
  THOROUGH,
  async ({ page, desk, clinic, organization, installation }) => {
    await installation.createOrganization();
    await setUpMitid(desk, clinic, installation);
    await visit(page, "/account");
    await expectAccessible(page);
    await field(page, "Name of the business, or address of its booking page").fill(clinic.portalUrl);
    await button(page, "Show its ways to sign in").click();
    await expect(button(page, "Sign in with MitID")).toBeEnabled();
    await visit(page, "/account");
    await button(page, "Sign in with MitID").click();
    await button(page, /Karen/).click();
    await expect(heading(page, "Your bookings")).toBeVisible();

    const massage = await clinic.addService({ name: "Massage", waitlistEnabled: true });
    await clinic.book("2027-06-07T09:00:00+02:00", { serviceIds: [massage.id] });
    await visit(page, `${clinic.portalUrl}?services=${massage.id}&date=2027-06-07`);
    await button(page, "Monday 7 June 2027, 09:00, full").click();
    await field(page, "Email").fill(`karen@${organization.slug}.example.com`);
    await loseAnswerAndReload(page, "waitlist.join", "Join the waitlist");
    await expect(page.getByText("You are number 1 on the waitlist.")).toBeVisible();
  },
);
