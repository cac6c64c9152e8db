import { readFile } from "node:fs/promises";
import { expect, test } from "./support/fixtures";
import { button, expectAccessible, field, heading, link, PHONE, section, visit } from "./support/screens";

test.use(PHONE);

test("a full class takes a waiter, who is offered the seat that a cancellation frees and books it", async ({
  desk,
  page,
  openPage,
  clinic,
  organization,
  mailbox,
}) => {
  test.slow();
  const email = `zoe@${organization.slug}.example.com`;
  const yoga = await clinic.addService({ name: "Yoga", capacity: 2, waitlistEnabled: true });
  const attend = (firstName: string) =>
    clinic.book("2027-06-07T09:00:00+02:00", { serviceIds: [yoga.id], customer: { firstName } });
  const [leaver] = [await attend("Karl"), await attend("Bo")];
  const classUrl = `${clinic.portalUrl}?services=${yoga.id}&date=2027-06-07`;
  const fullTime = "Monday 7 June 2027, 09:00, full";

  await visit(page, classUrl);
  await expectAccessible(page);
  await button(page, fullTime).click();
  await field(page, "Email").fill(email);
  await expectAccessible(page);
  await button(page, "Email me a code").click();
  await field(page, "Code").fill((await mailbox.next(email)).subject.slice(0, 8));
  await button(page, "Sign in").click();
  await field(page, "First name").fill("Zoë");
  await expectAccessible(page);
  await button(page, "Join the waitlist").click();
  await expect(page.getByText("You are number 1 on the waitlist.")).toBeVisible();
  await link(page, "See your places").click();
  await expect(section(page, "Waitlist")).toContainText("Number 1 in line");
  await expectAccessible(page);

  await link(desk, "Waitlist").click();
  await button(desk, /Zoë/).click();
  await expect(desk.getByRole("dialog")).toContainText("No. 1 in line");
  await expectAccessible(desk);

  const other = await openPage();
  await visit(other, leaver.manageUrl);
  await button(other, "Cancel").click();
  await button(other, "Cancel booking").click();
  await expect(heading(other, "This booking is cancelled")).toBeVisible();
  await visit(other, classUrl);
  await expect(button(other, fullTime)).toBeVisible();

  const [offerUrl] = (await mailbox.next(email, /free/)).links;
  await visit(page, offerUrl!);
  await expect(heading(page, "A time is held for you")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Confirm booking").click();
  await expect(heading(page, "You are booked")).toBeVisible();
  await mailbox.next(email, /^Confirmed/);
  await visit(page, offerUrl!);
  await expect(heading(page, "Your booking")).toBeVisible();

  await visit(page, "/account");
  await expect(section(page, "Coming up")).toContainText("Yoga");
  await expect(section(page, "Waitlist")).toHaveCount(0);
  await field(page, "Harbour Clinic may send me news and offers").check();
  await button(page, "Save changes").click();
  await expect(page.getByText("Changes saved")).toBeVisible();
  const download = page.waitForEvent("download");
  await link(page, "Download my data").click();
  const data = await readFile(await (await download).path(), "utf8");
  expect(data).toMatch(/"marketingConsent": true/);
  expect(data).not.toContain("Karl");
});
