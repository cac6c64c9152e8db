import { expect, test } from "./support/fixtures";
import { button, field, fillDetails, freeTimes, heading, link, pickOption, visit } from "./support/screens";

test("a new installation leads its owner from nothing to a booking, whose email waits in the outbox", async ({
  page,
  openPage,
  startInstallation,
}) => {
  const { url, setupUrl } = await startInstallation({ settings: { SMTP_URL: "" } });
  await page.goto(url);
  await expect(heading(page, "Nobody has a login yet")).toBeVisible();

  await visit(page, setupUrl!);
  await field(page, "Organization").fill("Salon Ærø");
  await expect(field(page, "Web address")).toHaveValue("salon-aeroe");
  await pickOption(page, "Currency", "EUR");
  await field(page, "Your name").fill("Anna Owner");
  await field(page, "Email").fill("anna@example.com");
  await field(page, "Password").fill("a long enough password");
  await button(page, "Create organization").click();

  await expect(heading(page, "Where do you work?")).toBeVisible();
  // The sidebar is at its longest now, with both Get started and Operator.
  await page.setViewportSize({ width: 1280, height: 800 });
  expect(await page.getByRole("complementary").evaluate((sidebar) => sidebar.scrollHeight)).toBe(800);
  await field(page, "Name").fill("Marstal");
  await expect(field(page, "Time zone")).toHaveValue("Copenhagen, Europe");
  await field(page, "Monday from").fill("10:00");
  await field(page, "Monday until").fill("12:00");
  await button(page, "Copy Monday to other days").click();
  await page.getByRole("menuitem", { name: "Copy to all weekdays" }).click();
  await button(page, "Add location").click();

  await expect(heading(page, "Who, or what, is booked?")).toBeVisible();
  await field(page, "Name").fill("Ida");
  await button(page, "Add").click();

  await expect(heading(page, "What do you offer?")).toBeVisible();
  await field(page, "Name").fill("Haircut");
  await page.getByLabel("Price", { exact: false }).first().fill("42,50");
  await button(page, "Add service").click();
  await button(page, "Create portal").click();
  await expect(heading(page, "You can take bookings")).toBeVisible();
  await expect(link(page, "Close on public holidays")).toBeVisible();

  const customer = await openPage();
  await visit(customer, (await link(page, "Open portal").getAttribute("href"))!);
  await expect(customer.getByRole("main")).toContainText("30 min · €42.50");
  await button(customer, "Friday 4 June 2027").click();
  await expect(freeTimes(customer)).toHaveText(["10:00", "10:30", "11:00", "11:30"]);
  await freeTimes(customer).first().click();
  await fillDetails(customer, "zoe@example.com");
  await button(customer, "Confirm booking").click();
  await expect(customer.getByRole("main")).toContainText("Keep this page’s address");

  await link(page, "Messages").click();
  await button(page, /Confirmed: Haircut/).click();
  await expect(page.frameLocator("iframe").getByText("Your booking is confirmed")).toBeVisible();

  await customer.goto(setupUrl!);
  await expect(heading(customer, "This link no longer works")).toBeVisible();
});
