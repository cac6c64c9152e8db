import type { Page } from "@playwright/test";
import { OWNER_PASSWORD } from "./support/business";
import { expect, test } from "./support/fixtures";
import { button, expectAccessible, field, freeTimes, heading, link, visit } from "./support/screens";
import { THOROUGH } from "./support/thorough";

const sidebar = (page: Page) => page.getByRole("navigation", { name: "Dashboard" }).getByRole("link");

async function accept(page: Page, name: string) {
  await field(page, "Your name").fill(name);
  await field(page, "Password").fill(OWNER_PASSWORD);
  await button(page, "Accept invitation").click();
}

test("a member is invited, sees only what the role allows, and is shut out when removed", async ({
  page,
  desk,
  clinic,
  mailbox,
}) => {
  await clinic.api("POST", "/locations", { name: "Aarhus", timeZone: "Europe/Copenhagen" });
  await clinic.book("2027-06-01T10:00:00+02:00");
  await clinic.book("2027-06-01T11:00:00+02:00", {
    resourceIds: [clinic.mads.id],
    customer: { firstName: "Lone", email: "lone@example.com" },
  });
  const email = `freja-${clinic.freja.id}@example.com`;

  await visit(desk, clinic.dashboard("members"));
  await button(desk, "Invite").click();
  await field(desk, "Email").fill(email);
  await field(desk, "All locations").uncheck();
  await button(desk, "Send invitation").click();
  await expect(desk.getByText("Choose at least one.")).toBeVisible();
  await field(desk, "Nyhavn").check();
  await expectAccessible(desk);
  await button(desk, "Send invitation").click();

  await visit(page, (await mailbox.next(email, /^Join/)).links[0]!);
  await accept(page, "Freja");
  await expect(link(page, "Customers")).toBeVisible();
  await expect(link(page, "Members")).toBeHidden();
  await visit(page, clinic.dashboard("locations"));
  await expect(page.getByRole("row")).toHaveText([/Name/, /Nyhavn/]);
  await expect(link(page, "New location")).toBeHidden();
  await visit(page, clinic.dashboard("members"));
  await expect(page.getByText("Your role cannot open this page")).toBeVisible();

  await visit(desk, clinic.dashboard("members"));
  await button(desk, /^Freja/).click();
  await field(desk, "Resource").check();
  await field(desk, "Person or room").selectOption("Freja Holm");
  await button(desk, "Save role").click();
  await expect(desk.getByText("Role saved")).toBeVisible();

  await visit(page, clinic.dashboard());
  await expect(page.getByText("Karl Skov")).toBeVisible();
  await expect(page.getByText("Lone")).toBeHidden();
  await expect(sidebar(page)).toHaveText([
    "Today",
    "Calendar",
    "Bookings",
    "Why not this time?",
    "Services",
    "My schedule",
    "Locations",
    "Help",
  ]);
  await button(page, "New booking").click();
  await freeTimes(page).last().click();
  await field(page, "First name").fill("Walk-in");
  await button(page, "Book").click();
  await expect(page.getByText("Walk-in is booked with Freja Holm")).toBeVisible();
  await visit(page, clinic.dashboard(`services/${clinic.service.id}`));
  await expect(field(page, "Name")).toBeDisabled();
  await expect(button(page, /Save changes|Archive/)).toHaveCount(0);

  await button(desk, /^Freja/).click();
  await button(desk, "Remove member").click();
  await button(desk, "Remove").click();
  await expect(button(desk, /^Freja/)).toBeHidden();
  await page.reload();
  await expect(heading(page, "There is nothing here")).toBeVisible();

  await link(desk, "Audit log").click();
  await field(desk, "Kind").selectOption("Members and invitations");
  await expect(desk.getByRole("row").nth(1)).toContainText("Removed Freja, who was resource");
});

test(
  "the operator opens registration, sets a quota and suspends the newcomer",
  THOROUGH,
  async ({ page, openPage, startInstallation }) => {
    test.slow();
    const { url, setupUrl, mailbox } = await startInstallation();
    await visit(page, setupUrl!);
    await field(page, "Organization").fill("Head Office");
    await field(page, "Your name").fill("Otto");
    await field(page, "Email").fill("otto@example.com");
    await field(page, "Password").fill(OWNER_PASSWORD);
    await button(page, "Create organization").click();
    await link(page, "Operator").click();
    await link(page, "Installation").click();
    await page.getByLabel("Support address").fill("support@example.com");
    await field(page, "Anyone can register an organization").check();
    await expectAccessible(page);
    await button(page, "Save changes").click();
    await expect(page.getByText("Changes saved")).toBeVisible();

    const nina = await openPage();
    await visit(nina, `${url}/sign-in`);
    await link(nina, "Register your organization").click();
    await field(nina, "Your email").fill("nina@example.com");
    await expectAccessible(nina);
    await button(nina, "Email me a link").click();
    await visit(nina, (await mailbox.next("nina@example.com")).links[0]!);
    await field(nina, "Name").fill("North Salon");
    await button(nina, "Create organization").click();
    await accept(nina, "Nina");
    await link(nina, "Help").click();
    await field(nina, "Subject").fill("More seats");
    await field(nina, "Message").fill("We are three now.");
    await button(nina, "Send request").click();
    await mailbox.next("support@example.com", /North Salon: More seats/);
    await visit(nina, `${url}/operator`);
    await expect(heading(nina, "This is for the operator")).toBeVisible();

    await visit(page, `${url}/operator`);
    await button(page, "New organization").click();
    await field(page, "Name").fill("South Salon");
    await field(page, "Owner’s email").fill("otto@example.com");
    await button(page, "Create and invite").click();
    await button(page, /^North Salon/).click();
    await field(page, "Members").fill("3");
    await button(page, "Save quotas").click();
    await expect(page.getByText("Quotas saved")).toBeVisible();
    await visit(nina, `${url}/dashboard/north-salon/settings/usage`);
    await expect(nina.getByText("1 of 3")).toBeVisible();

    await button(page, "Suspend organization").click();
    await button(page, "Suspend").click();
    await expect(button(page, "Lift suspension")).toBeVisible();
    await nina.reload();
    await expect(heading(nina, "North Salon is suspended")).toBeVisible();
    await visit(page, `${url}/operator`);
    await expectAccessible(page);

    await visit(page, (await mailbox.next("otto@example.com", /^Join South/)).links[0]!);
    await button(page, /^Join as/).click();
    await page.waitForURL(/south-salon\/start$/);
    await page.getByRole("combobox", { name: /switch organization/ }).click();
    await field(page, "Find an organization").fill("off");
    await expect(page.getByRole("option")).toHaveText(["Head Office"]);
    await page.keyboard.press("Enter");
    await page.waitForURL(/head-office/);
  },
);
