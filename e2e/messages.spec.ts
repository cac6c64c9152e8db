import { TWILIO } from "@/scripts/stand-ins/twilio";
import { expect, test } from "./support/fixtures";
import { button, expectAccessible, field, heading, link, section, unfold, visit } from "./support/screens";

test("a merchant rewrites the confirmation with a live preview, and sees it sent on the booking", async ({
  desk,
  clinic,
  organization,
  mailbox,
}) => {
  const email = `karl@${organization.slug}.example.com`;
  await visit(desk, clinic.dashboard("messages/templates"));
  await field(desk, "Subject").fill("See you, {{customer.firstname}}");
  await expect(section(desk, "Preview")).toContainText("Did you mean {{customer.firstName}}?");
  await field(desk, "Subject").fill("See you, ");
  await field(desk, "Insert a variable in Subject").selectOption("Customer’s first name");
  await desk
    .getByRole("textbox", { name: "Text" })
    .getByText(/^Hello/)
    .click();
  await desk.keyboard.press("End");
  await desk.keyboard.type(" Bring an ID to ");
  await field(desk, "Insert a variable in Text").selectOption("Location");
  await expect(section(desk, "Preview")).toContainText("See you, Pat");
  await expect(desk.frameLocator("iframe").getByText("Bring an ID to Main Street")).toBeVisible();
  await expectAccessible(desk);
  await button(desk, "Save template").click();
  await expect(button(desk, "Reset")).toBeVisible();

  const booking = await clinic.book("2027-06-07T10:00:00+02:00", { customer: { firstName: "Karl", email } });
  expect(await mailbox.next(email)).toMatchObject({
    subject: "See you, Karl",
    text: expect.stringContaining("Bring an ID to Nyhavn"),
  });
  await visit(desk, clinic.dashboard(`bookings?booking=${booking.id}`));
  await button(desk, /^See you, Karl/).click();
  await button(desk, "Send again").click();
  await expect(desk.getByRole("dialog", { name: "See you, Karl" })).toContainText("Attempts2");

  await visit(desk, clinic.dashboard(`services/${clinic.service.id}`));
  await unfold(desk, "Reminders");
  await button(desk, "Add a reminder").click();
  await button(desk, "Save changes").click();
  await expect(desk.getByText("Changes saved")).toBeVisible();
  expect(await clinic.api("GET", `/services/${clinic.service.id}`)).toMatchObject({ reminderMinutes: [1440] });
});

test("a campaign is written, previewed and sent by email and SMS, and a reader unsubscribes", async ({
  desk,
  page,
  clinic,
  organization,
  mailbox,
}) => {
  const email = `zoe@${organization.slug}.example.com`;
  const zoe = await clinic.api("POST", "/customers", {
    firstName: "Zoë",
    email,
    phone: "+4520123456",
    marketingConsent: true,
  });
  await clinic.api("POST", "/customers", { firstName: "Silent", email: `x${email}` });
  await visit(desk, clinic.dashboard("messages/settings"));
  await field(desk, "Account SID").fill(TWILIO.accountSid);
  await field(desk, "Auth token").fill(TWILIO.authToken);
  await field(desk, "Sender").fill("Nyhavn");
  await button(desk, "Save account").click();
  await expect(button(desk, "Remove")).toBeVisible();
  await expectAccessible(desk);

  await link(desk, "Campaigns").click();
  await link(desk, "New campaign").click();
  await expect(section(desk, "Who it is for")).toContainText("It reaches 1 person. 1 more match");
  await field(desk, "Name").fill("Summer");
  await field(desk, "Subject").fill("Summer hours");
  await desk.getByRole("textbox", { name: "Email", exact: true }).fill("Hello {{customer.firstName}}");
  await field(desk, "SMS (optional)").fill("We are open all summer.");
  await expectAccessible(desk);
  await button(desk, "Save draft").click();
  await expect(desk.frameLocator("iframe").getByText("Hello Zoë")).toBeVisible();

  await button(desk, "Send…").click();
  await field(desk, "Repeating").check();
  await button(desk, "Schedule").click();
  await expect(desk.getByRole("main")).toContainText("Every Monday at 09:00. Next: Mon 7 Jun 2027, 09:00");
  await button(desk, "Stop").click();
  await button(desk, "Stop campaign").click();
  await button(desk, "Send…").click();
  await button(desk, "Send now").click();
  await expect(desk.getByRole("main")).toContainText("Completed2 of 2 sent");

  await visit(page, /http\S+unsubscribe\S+/.exec((await mailbox.next(email)).text)![0]);
  await expectAccessible(page);
  expect(await clinic.api("GET", `/customers/${zoe.id}`)).toMatchObject({ marketingConsent: true });
  await button(page, "Unsubscribe").click();
  await expect(heading(page, /^You get no more news/)).toBeVisible();
  expect(
    (
      await page.request.post(page.url().replace("/unsubscribe", "/api/unsubscribe"), {
        form: { "List-Unsubscribe": "One-Click" },
      })
    ).status(),
  ).toBe(200);
  expect(await clinic.api("GET", `/customers/${zoe.id}`)).toMatchObject({ marketingConsent: false });
});
