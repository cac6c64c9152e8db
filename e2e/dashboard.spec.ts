import { OWNER_PASSWORD } from "./support/business";
import { expect, test } from "./support/fixtures";
import { button, expectAccessible, field, freeTimes, heading, link, visit } from "./support/screens";

test("signing out and in again returns to the page that was asked for", async ({ desk, clinic, organization }) => {
  await button(desk, "Sign out").click();
  await expect(heading(desk, "Sign in")).toBeVisible();
  await visit(desk, clinic.dashboard("services?search=consult"));
  await field(desk, "Email").fill(organization.ownerEmail.toUpperCase());
  await field(desk, "Password").fill("not the password");
  await button(desk, "Sign in").click();
  await expect(desk.getByText("The email address or the password is wrong.")).toBeVisible();
  await field(desk, "Password").fill(OWNER_PASSWORD);
  await button(desk, "Sign in").click();
  await expect(desk).toHaveURL(clinic.dashboard("services?search=consult"));
  await expect(link(desk, "Consultation")).toBeVisible();
});

test("another organization's dashboard is not found", async ({ desk, installation }) => {
  const { slug } = await installation.createOrganization();
  for (const other of [slug, "%00"]) expect((await desk.goto(`/dashboard/${other}/calendar`))?.status()).toBe(404);
});

test("the calendar shows a week or a day, and staff cancel from it", async ({
  desk,
  clinic,
  organization,
  mailbox,
}) => {
  const email = `karl@${organization.slug}.example.com`;
  await clinic.book("2027-06-08T09:00:00+02:00", { customer: { firstName: "Karl", email } });
  await clinic.book("2027-06-09T09:00:00+02:00", { customer: { firstName: "Maja" }, resourceIds: [clinic.mads.id] });
  await visit(desk, clinic.dashboard("calendar"));
  const shown = button(desk, /Consultation/);
  await button(desk, "Next week").click();
  await expect(shown).toHaveText([/Karl/, /Maja/]);
  await field(desk, "Person or room").selectOption("Mads Berg");
  await expect(shown).toHaveText([/Maja/]);
  await field(desk, "Person or room").selectOption("Everyone");
  await button(desk, "Day").click();
  await expect(shown).toHaveText([/Karl/]);

  await shown.click();
  await button(desk, "Cancel booking").click();
  const question = desk.getByRole("dialog", { name: "Cancel this booking?" });
  await question.getByLabel("Reason").fill("Freja is ill");
  await button(question, "Cancel booking").click();
  await expect(desk.getByRole("dialog", { name: "Karl" })).toContainText("Cancelled by Anna Owner");
  await button(desk, "Close").click();
  await expect(shown).toHaveCount(0);
  expect((await mailbox.next(email, /^Cancelled/)).text).toContain("Freja is ill");
});

test("staff book what is not online, with two people at once, and move it", async ({ desk, clinic }) => {
  const resourceIds = [clinic.freja.id, clinic.mads.id];
  await clinic.addService({ name: "Surgery", resourceIds, bookableOnline: false, minNoticeMinutes: 43200 });
  const elsewhere = await clinic.api("POST", "/locations", { name: "Zealand", timeZone: "Europe/Copenhagen" });
  await clinic.addService({ name: "Acupuncture", locationIds: [elsewhere.id] });
  await clinic.book("2027-06-07T09:00:00+02:00");
  await visit(desk, clinic.dashboard("calendar?date=2027-06-05"));
  await button(desk, "New booking").click();
  const dialog = desk.getByRole("dialog", { name: "New booking" });
  await expect(field(dialog, "Service")).toHaveValue(clinic.service.id);
  await field(dialog, "Service").selectOption("Surgery");
  await button(dialog, "Go to Monday 7 June").click();
  await dialog.getByText("More").click();
  await field(dialog.getByRole("group", { name: "With" }), "Freja Holm").check();
  await field(dialog.getByRole("group", { name: "With" }), "Mads Berg").check();
  await expect(freeTimes(dialog).first()).toHaveText("09:00");
  await field(dialog, "All of them together").check();
  await expect(freeTimes(dialog).first()).toHaveText("10:00");
  await freeTimes(dialog).first().click();
  await field(dialog, "Find a customer").fill("karl");
  await button(dialog, /Karl Skov/).click();
  await button(dialog, "Book").click();
  await expect(desk.getByText(/Karl Skov is booked with/)).toBeVisible();
  await button(desk, "Open").click();
  await expect(desk.getByRole("dialog", { name: "Karl Skov" })).toContainText("Monday 7 June 2027, 10:00");
  await button(desk, "Close").click();

  await button(desk, "Next week").click();
  await button(desk, /Surgery/).click();
  await button(desk, "Move").click();
  await button(desk, "Monday 7 June 2027, 15:00").click();
  await button(desk, "Move booking").click();
  await expect(desk.getByText("Moved from Mon 7 Jun 2027, 10:00 by Anna Owner")).toBeVisible();
  const [, moved] = await clinic.api("GET", "/bookings");
  expect([moved.startsAt, moved.resourceIds.toSorted()]).toEqual(["2027-06-07T13:00:00.000Z", resourceIds.toSorted()]);
});

test("a service is made with every kind of setting, and a folded problem is brought out", async ({ desk, clinic }) => {
  const room = await clinic.addResource("Room 1", "ROOM");
  await visit(desk, clinic.dashboard("services"));
  await button(desk, "Categories").click();
  await field(desk, "New category").fill("Courses");
  await button(desk, "Add category").click();
  await expect(button(desk, "Delete Courses")).toBeVisible();
  await button(desk, "Close").click();

  await link(desk, "New service").click();
  await field(desk, "Name").fill("First aid");
  await field(desk, "Duration").fill("1,5");
  await field(desk, "Unit").first().selectOption("hours");
  await field(desk, "Price (optional)").fill("12.00.0");
  await field(desk, "Category").selectOption("Courses");
  await field(desk, "Mads Berg").check();
  await desk.getByText("Seats, rooms and assignment").click();
  await field(desk, "Seats").fill("0");
  await field(desk.getByRole("group", { name: "Also needs one of" }), "Room 1").check();
  await field(desk, "All of them together").check();
  await desk.getByText("Seats, rooms and assignment").click();
  await desk.getByText("Other durations and prices").click();
  await field(desk, "The customer chooses the duration").check();
  await button(desk, "Add service").click();
  await expect(field(desk, "Price (optional)")).toHaveAccessibleDescription("Must be an amount.");
  await expect(desk.getByText("Must be at least 1.")).toBeVisible();

  await field(desk, "Price (optional)").fill("1200");
  await field(desk, "Seats").fill("8");
  await button(desk, "Add service").click();
  await expect(heading(desk, "Weekly hours")).toBeVisible();
  const saved = async () => (await clinic.api("GET", "/services?search=aid"))[0];
  expect(await saved()).toMatchObject({
    durationMinutes: 90,
    durationChoice: { minMinutes: 90, maxMinutes: 360, stepMinutes: 90 },
    price: { amount: 120000, currency: "DKK" },
    categoryId: expect.any(String),
    capacity: 8,
    resourceIds: [clinic.mads.id],
    roomIds: [room.id],
    assignment: "COMBINED",
  });

  const before = await saved();
  await clinic.api("DELETE", `/resources/${room.id}`);
  await desk.reload();
  await link(desk, "Details").click();
  await desk.getByText("Other durations and prices").click();
  await field(desk, "The customer chooses the duration").uncheck();
  await desk.getByText("Seats, rooms and assignment").click();
  await field(desk, "Archived or not listed").click();
  await button(desk, "Save changes").click();
  await expect(desk.getByText("Changes saved")).toBeVisible();
  expect(await saved()).toEqual({ ...before, durationChoice: null, roomIds: [], updatedAt: expect.any(String) });
});

test("someone who is archived leaves the portal, and comes back when restored", async ({ desk, page, clinic }) => {
  await clinic.book("2027-06-07T09:00:00+02:00", { resourceIds: [clinic.mads.id] });
  await link(desk, "Team and rooms").click();
  await link(desk, "Mads Berg").click();
  await button(desk, "Archive").click();
  await button(desk.getByRole("dialog"), "Archive").click();
  await expect(desk.getByText("It still has 1 booking.")).toBeVisible();
  await visit(page, clinic.portalUrl);
  await expect(page.getByRole("list", { name: "Your choices" })).toContainText("Freja Holm");
  await button(desk, "Restore").click();
  await expect(button(desk, "Archive")).toBeVisible();
  await visit(page, clinic.portalUrl);
  await expect(link(page, "Mads Berg")).toBeVisible();
});

test("search finds a customer, whose details can be mended", async ({ desk, clinic }) => {
  await clinic.book("2027-06-07T09:00:00+02:00");
  await desk.keyboard.press("Control+k");
  await desk.getByRole("combobox", { name: "Search" }).fill("skov");
  await expect(desk.getByRole("option")).toHaveText([/Karl Skov.*Customer/, /Karl Skov, Mon 7 Jun.*Booking/]);
  await desk.keyboard.press("Enter");
  await field(desk, "Phone (optional)").fill("+45 20 12 34 56");
  await button(desk, "Save customer").click();
  await expect(desk.getByRole("row", { name: /Karl Skov/ })).toContainText("+4520123456");

  await button(desk, "New customer").click();
  await field(desk, "First name").fill("Carl");
  await field(desk, "Email (optional)").fill("Karl@example.com");
  await button(desk, "Save customer").click();
  await expect(field(desk, "Email (optional)")).toHaveAccessibleDescription("Karl Skov already has this address.");
});

test("an API key is shown once, and stops working when revoked", async ({ desk, request, clinic }) => {
  await visit(desk, clinic.dashboard("settings/api"));
  await button(desk, "New key").click();
  await field(desk, "Name").fill("Till");
  await button(desk, "Create key").click();
  const key = await desk.getByRole("code").innerText();
  const status = async () =>
    (await request.get("/api/v1/services", { headers: { Authorization: `Bearer ${key}` } })).status();
  expect(await status()).toBe(200);
  await button(desk, "Done").click();
  await button(desk, "Revoke Till").click();
  await button(desk, "Revoke key").click();
  await expect.poll(status).toBe(401);
});

test("the API reference lists the routes", async ({ page }) => {
  await page.goto("/api/docs");
  await expect(page.getByText("List the times that can be booked")).toBeVisible();
});

test("a webhook is added, tested, and its failure shown", async ({ desk, clinic, installation }) => {
  await visit(desk, clinic.dashboard("settings/api"));
  await button(desk, "New webhook").click();
  // The stand-ins are the one host that this installation may call, and they know no such path.
  await field(desk, "Address").fill(`${installation.standInsUrl}/hooks`);
  await button(desk, "Add webhook").click();
  await expect(desk.getByRole("code")).toHaveText(/^whsec_/);
  await button(desk, "Done").click();
  await button(desk, /hooks/).click();
  await button(desk, "Send a test").click();
  await expect(desk.getByText("The endpoint answered 404.")).toBeVisible();
  await expectAccessible(desk);
});
