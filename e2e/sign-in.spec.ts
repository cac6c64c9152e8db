import type { Page } from "@playwright/test";
import { ADVISORS_GROUP, TENANT_ID } from "@/scripts/stand-ins/people";
import { type Clinic, OWNER_PASSWORD } from "./support/business";
import { expect, test } from "./support/fixtures";
import {
  button,
  expectAccessible,
  field,
  freeTimes,
  heading,
  link,
  PHONE,
  saveClient,
  section,
  setUpMitid,
  unfold,
  visit,
} from "./support/screens";

async function chooseTime(page: Page, clinic: Clinic) {
  await visit(page, `${clinic.portalUrl}?who=anyone&date=2027-06-07`);
  await freeTimes(page).first().click();
  await expect(heading(page, /Sign in to book/)).toBeVisible();
}

async function confirm(page: Page) {
  await expect(page.getByText(/Held for you/)).toBeVisible();
  await button(page, "Confirm booking").click();
  await expect(heading(page, "You are booked")).toBeVisible();
}

test.describe("on a phone", () => {
  test.use(PHONE);

  test("an owner sets up MitID, and a customer books with it and gives their CPR number", async ({
    desk,
    page,
    clinic,
    installation,
  }) => {
    await visit(desk, clinic.dashboard("portals"));
    await link(desk, "Edit Book a visit").click();
    await unfold(desk, "Sign-in and approval");
    await field(desk, "Booking requires").selectOption("Signing in with MitID");
    await field(desk, "Ask for the CPR number").check();
    await button(desk, "Save portal").click();
    await expect(desk.getByText("Portal saved")).toBeVisible();
    await expect(desk.getByRole("main")).toContainText("Nobody can book here until");

    await setUpMitid(desk, clinic, installation);
    await button(desk, "Test sign-in").click();
    await button(desk, /Ole/).click();
    await expect(desk.getByText("The test sign-in worked.")).toBeVisible();
    await expectAccessible(desk);

    await chooseTime(page, clinic);
    await button(page, "Sign in with MitID").click();
    await page.getByLabel("Go wrong on purpose").selectOption("level");
    await button(page, /Karen/).click();
    await expect(page.getByText("did not confirm you at the level Substantial")).toBeVisible();
    await link(page, "Go back and try again").click();
    await button(page, "Sign in with MitID").click();
    await button(page, /Karen/).click();

    await expect(field(page, "First name")).toHaveValue("Karen Marie");
    await expect(field(page, "Last name")).not.toBeEditable();
    await field(page, "Email").fill("karen@example.com");
    await expectAccessible(page);
    await confirm(page);
    await expect(page.getByRole("main")).toContainText("Monday 7 June 2027, 09:00–10:00");

    await link(desk, "Customers").click();
    await button(desk, "Karen Marie Testesen").click();
    await expect(desk.getByText("CPR 010190-••••")).toBeVisible();
    await button(desk, "Reveal").click();
    await expect(desk.getByText("CPR 010190-9996")).toBeVisible();
    expect(installation.output()).not.toMatch(/010190/);
  });

  test("a customer books with an emailed code, finds the booking, links Google and signs out", async ({
    page,
    clinic,
    organization,
    mailbox,
  }) => {
    const email = `zoe@${organization.slug}.example.com`;
    await clinic.changePortal({ authenticationType: "EMAIL" });
    await chooseTime(page, clinic);
    await field(page, "Email").fill(email);
    await button(page, "Email me a code").click();
    const { subject } = await mailbox.next(email, /sign-in code/);
    await field(page, "Code").fill(subject.slice(0, 8));
    await button(page, "Sign in").click();
    await field(page, "First name").fill("Zoë");
    await expect(field(page, "Email")).toHaveValue(email);
    await confirm(page);

    await link(page, "Make another booking").click();
    await link(page, "Your bookings").click();
    await expect(section(page, "Coming up")).toContainText("Consultation, Harbour Clinic");
    await expectAccessible(page);
    await button(page, "Link Google").click();
    await button(page, /Sara/).click();
    await expect(button(page, "Unlink Google")).toBeVisible();
    await button(page, "Sign out").click();
    await button(page, "Sign in with Google").click();
    await button(page, /Sara/).click();
    await expect(section(page, "Coming up")).toContainText("Consultation");
  });
});

test("an owner sets up Entra; by its rule an advisor enters the dashboard, and an employee books", async ({
  desk,
  page,
  clinic,
}) => {
  await visit(desk, clinic.dashboard("settings/sign-in"));
  await button(section(desk, "Microsoft Entra ID"), "Set up").click();
  await field(desk, "Directory (tenant) ID").fill(TENANT_ID);
  await button(desk, "Add rule").click();
  await field(desk, "Object ID").fill(ADVISORS_GROUP);
  await field(desk, "Dashboard role").selectOption("User");
  await saveClient(desk, "Application (client) ID");
  await clinic.changePortal({ authenticationType: "AZURE_AD" });

  await chooseTime(page, clinic);
  await button(page, "Sign in with Microsoft").click();
  await button(page, /Emil/).click();
  await expect(field(page, "Email")).toHaveValue("emil@example.com");
  await confirm(page);

  await visit(page, clinic.dashboard("bookings"));
  await button(page, "Sign in with Microsoft").click();
  await button(page, /Emil/).click();
  await expect(page.getByText("has not been given access here")).toBeVisible();
  await link(page, "Go back and try again").click();
  await button(page, "Sign in with Microsoft").click();
  await button(page, /Adam/).click();
  await expect(page.getByRole("row", { name: /Emil Employee/ })).toBeVisible();
});

test("staff change their password, reset a forgotten one, and sign in by code", async ({
  desk,
  page,
  organization,
  mailbox,
}) => {
  const email = organization.ownerEmail;
  await link(desk, /Your login/).click();
  await field(desk, "Current password").fill(OWNER_PASSWORD);
  await field(desk, "New password").fill("soon to be forgotten");
  await button(desk, "Save password").click();
  await expect(desk.getByText("Password saved")).toBeVisible();

  await visit(page, "/sign-in");
  await link(page, "I have forgotten it").click();
  await expect(heading(page, "Forgotten your password?")).toBeVisible();
  await field(page, "Email").fill(email);
  await button(page, "Email me a link").click();
  await visit(page, (await mailbox.next(email, /new password/)).links[0]!);
  await field(page, "Password").fill("a third long password");
  await button(page, "Save and sign in").click();
  await expect(heading(page, "Calendar")).toBeVisible();

  await visit(desk, desk.url());
  await button(desk, "Use an emailed code").click();
  await field(desk, "Email").fill(email);
  await button(desk, "Email me a code").click();
  await field(desk, "Code").fill((await mailbox.next(email, /sign-in code/)).subject.slice(0, 8));
  await button(desk, "Sign in").click();
  await button(desk, "Sign out everywhere").click();
  await button(desk.getByRole("dialog"), "Sign out").click();
  await expect(heading(desk, "Sign in")).toBeVisible();
  await page.reload();
  await expect(heading(page, "Sign in")).toBeVisible();
});
