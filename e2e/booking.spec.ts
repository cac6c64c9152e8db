import { readFile } from "node:fs/promises";
import { becomeOwner } from "./support/business";
import { expect, test } from "./support/fixtures";
import { button, field, fillDetails, freeTimes, heading, link, PHONE, visit } from "./support/screens";

test.use(PHONE);

test("a customer books on a phone, the merchant sees it, and the customer moves and cancels it", async ({
  page,
  openPage,
  clinic,
  organization,
  mailbox,
}) => {
  const email = `zoe@${organization.slug}.example.com`;
  await visit(page, clinic.portalUrl);
  await link(page, "Freja Holm").click();
  await button(page, "Thursday 3 June 2027").click();
  await button(page, "Thursday 3 June 2027, 10:00").click();
  await expect(page.getByText(/Held for you for [45]:\d\d/)).toBeVisible();
  await fillDetails(page, email);
  await page.getByLabel("Anything we should know?").fill("<b>Stairs</b> are hard for me.");
  await button(page, "Confirm booking").click();

  await expect(heading(page, "You are booked")).toBeVisible();
  await expect(page.getByRole("main")).toContainText("Thursday 3 June 2027, 10:00–11:00 Copenhagen time");
  await expect(page.getByRole("main")).toContainText("DKK 450");
  const download = page.waitForEvent("download");
  await link(page, "Add to calendar").click();
  expect(await readFile(await (await download).path(), "utf8")).toContain("DTSTART:20270603T080000Z");

  const confirmation = await mailbox.next(email, /^Confirmed: Consultation/);
  expect(confirmation.text).toContain("Thursday 3 June 2027, 10:00–11:00");
  expect(confirmation.calendar).toContain("METHOD:REQUEST");

  const desk = await openPage();
  await becomeOwner(desk, organization);
  await button(desk, /Zoë Müller.*Thursday 3 June 2027, 10:00–11:00/).click();
  const panel = desk.getByRole("dialog", { name: "Zoë Müller" });
  await expect(panel).toContainText("<b>Stairs</b> are hard for me.");
  await expect(panel).toContainText("Booked by the customer");

  await visit(page, confirmation.links[0]!);
  await button(page, "Move").click();
  await button(page, "Friday 4 June 2027").click();
  await button(page, "Friday 4 June 2027, 14:00").click();
  await button(page, "Move booking").click();
  await expect(heading(page, "Your booking is moved")).toBeVisible();
  expect((await mailbox.next(email, /^Moved/)).calendar).toContain("DTSTART:20270604T120000Z");
  await visit(desk, clinic.dashboard("calendar"));
  await expect(button(desk, /Zoë Müller/)).toHaveAccessibleName(/Friday 4 June 2027, 14:00–15:00/);

  await button(page, "Cancel").click();
  await page.getByLabel("Reason").fill("Feeling better");
  await button(page, "Cancel booking").click();
  await expect(heading(page, "This booking is cancelled")).toBeVisible();
  expect((await mailbox.next(email, /^Cancelled/)).calendar).toContain("METHOD:CANCEL");
  await visit(desk, clinic.dashboard("bookings"));
  await expect(desk.getByRole("row", { name: /Zoë Müller/ })).toContainText("Cancelled");
});

test("Back and reload keep the choices and what was typed, and leaving frees the time", async ({ page, clinic }) => {
  const holds = () => clinic.api("GET", "/bookings?status=HELD");
  await visit(page, clinic.portalUrl);
  await link(page, "Mads Berg").click();
  await button(page, "Monday 7 June 2027").click();
  await button(page, "Monday 7 June 2027, 09:00").click();
  await fillDetails(page, "zoe@example.com");

  await visit(page, page.url());
  await expect(field(page, "Last name")).toHaveValue("Müller");
  await expect(page.getByText(/Held for you/)).toBeVisible();
  expect(await holds()).toHaveLength(1);

  await page.goBack();
  await expect(freeTimes(page).first()).toHaveAccessibleName("Monday 7 June 2027, 09:00");
  await expect.poll(holds).toHaveLength(0);
  await button(page, "Monday 7 June 2027, 11:00").click();
  await expect(field(page, "Email")).toHaveValue("zoe@example.com");
  await expect(page.getByRole("list", { name: "Your choices" })).toContainText("Mads Berg");
});

test("a time that someone else took gives way to the nearest ones, and the form is kept", async ({ page, clinic }) => {
  await visit(page, clinic.portalUrl);
  await link(page, "Freja Holm").click();
  await button(page, "Monday 7 June 2027").click();
  await clinic.book("2027-06-07T12:00:00+02:00");
  await button(page, "Monday 7 June 2027, 12:00").click();
  await fillDetails(page, "zoe@example.com");

  const notice = page.getByRole("alert").filter({ hasText: "That time is already taken." });
  await expect(freeTimes(notice)).toHaveText([/10:00/, /11:00/, /13:00/, /14:00/]);
  await button(notice, "Monday 7 June 2027, 13:00").click();
  await button(page, "Confirm booking").click();
  await expect(heading(page, "You are booked")).toBeVisible();
  await expect(page.getByRole("main")).toContainText("13:00–14:00");
});

test("a hold that runs out says so, and can be taken again", async ({ page, clinic }) => {
  await visit(page, `${clinic.portalUrl}?who=anyone&time=2027-06-07T07:00:00.000Z`);
  await expect(page.getByText(/Held for you/)).toBeVisible();
  await page.clock.fastForward("05:01");
  await button(page, "Hold it again").click();
  await expect(page.getByText(/Held for you for [45]:\d\d/)).toBeVisible();
});

test("bad details are named beside their fields, and nothing is booked", async ({ page, clinic }) => {
  await visit(page, `${clinic.portalUrl}?who=anyone&time=2027-06-07T07:00:00.000Z`);
  await field(page, "Email").fill("zoe@");
  await button(page, "Confirm booking").click();
  await expect(field(page, "First name")).toBeFocused();
  await expect(field(page, "First name")).toHaveAccessibleDescription("Required.");
  await expect(field(page, "Email")).toHaveAccessibleDescription(/Must be an email address/);

  await fillDetails(page, "zoe@example.com");
  await page.getByLabel("Phone").fill("12");
  await button(page, "Confirm booking").click();
  await expect(page.getByLabel("Phone")).toBeFocused();
  await expect(page.getByLabel("Phone")).toHaveAccessibleDescription(/phone number/);
  expect(await clinic.api("GET", "/customers")).toEqual([]);
});

test("a phone number in the link keeps its plus", async ({ page, clinic }) => {
  await visit(page, `${clinic.portalUrl}?phone=+12025550123`);
  await link(page, /Anyone available/).click();
  await freeTimes(page).first().click();
  await fillDetails(page, "zoe@example.com");
  await button(page, "Confirm booking").click();
  await expect(heading(page, "You are booked")).toBeVisible();
  expect(await clinic.api("GET", "/customers")).toMatchObject([{ phone: "+12025550123" }]);
});

test("a mail scanner that opens every link changes nothing", async ({ page, clinic, organization, mailbox }) => {
  const email = `karl@${organization.slug}.example.com`;
  const booking = await clinic.book("2027-06-07T09:00:00+02:00", { customer: { firstName: "Karl", email } });
  const { links } = await mailbox.next(email);
  expect(links).not.toEqual([]);
  for (const url of links) {
    await visit(page, url);
    await expect(heading(page, "Your booking")).toBeVisible();
  }
  expect(await clinic.api("GET", `/bookings/${booking.id}`)).toEqual(booking);
});
