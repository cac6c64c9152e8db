import type { Locator, Page } from "@playwright/test";
import { expect, test } from "./support/fixtures";
import { button, field, fillDetails, freeTimes, heading, link, pickOption, visit } from "./support/screens";

async function confirm(page: Page) {
  await fillDetails(page, "zoe@example.com");
  await button(page, "Confirm booking").click();
  await expect(heading(page, "You are booked")).toBeVisible();
  return page.getByRole("main");
}

test("a class shows its seats, and a party takes several", async ({ page, clinic }) => {
  const yoga = await clinic.addService({ name: "Yoga", capacity: 5, price: { amount: 14000, currency: "DKK" } });
  await clinic.book("2027-06-07T09:00:00+02:00", { serviceIds: [yoga.id], seats: 3 });
  await visit(page, `${clinic.portalUrl}?date=2027-06-07`);
  await link(page, /Yoga/).click();
  await expect(freeTimes(page).first()).toHaveAccessibleName("Monday 7 June 2027, 09:00, 2 seats left");

  await field(page, "Party size").selectOption("3 people");
  await expect(freeTimes(page).first()).toHaveAccessibleName("Monday 7 June 2027, 10:00, 5 seats left");
  await freeTimes(page).first().click();
  const done = await confirm(page);
  await expect(done).toContainText("Zoë Müller, 3 people");
  await expect(done).toContainText("DKK 420");
});

test("two services make one visit with someone who offers both", async ({ page, clinic }) => {
  await clinic.addService({ name: "Blood test", durationMinutes: 30, price: { amount: 10000, currency: "DKK" } });
  await clinic.addService({ name: "Surgery", bookableOnline: false });
  await visit(page, clinic.portalUrl);
  await expect(page.getByRole("main")).not.toContainText("Surgery");
  await link(page, /Consultation/).click();
  await link(page, "Add another service").click();
  await link(page, /Blood test/).click();
  await button(page, "Monday 7 June 2027").click();
  await button(page, "Monday 7 June 2027, 15:00").click();
  const done = await confirm(page);
  await expect(done).toContainText("Consultation and Blood test");
  await expect(done).toContainText("15:00–16:30");
  await expect(done).toContainText("Freja Holm");
  await expect(done).toContainText("DKK 550");
});

test("the customer chooses a length of several days, at a location with its own price", async ({ page, clinic }) => {
  const harbour = await clinic.api("POST", "/locations", { name: "Harbour", timeZone: "Europe/Copenhagen" });
  const boat = await clinic.api("POST", "/resources", { name: "Boat", kind: "EQUIPMENT", locationIds: [harbour.id] });
  await clinic.addService({
    name: "Boat hire",
    locationIds: [harbour.id],
    resourceIds: [boat.id],
    durationMinutes: 1440,
    durationChoice: { minMinutes: 1440, maxMinutes: 4320, stepMinutes: 1440 },
    locationOverrides: [{ locationId: harbour.id, price: { amount: 90000, currency: "DKK" } }],
  });
  await visit(page, clinic.portalUrl);
  await link(page, "Harbour").click();
  await field(page, "Length").selectOption("3 days");
  await button(page, "Friday 4 June 2027").click();
  await button(page, "Friday 4 June 2027, 12:00").click();
  const done = await confirm(page);
  await expect(done).toContainText("Friday 4 June 2027, 12:00 – Monday 7 June 2027, 12:00");
  await expect(done).toContainText("DKK 900");
});

test("an empty month offers the next free day", async ({ page, clinic }) => {
  await clinic.api("POST", "/closing-days", { name: "Summer", startDate: "2027-07-01", endDate: "2027-08-15" });
  await visit(page, `${clinic.portalUrl}?who=anyone`);
  await button(page, "Next month").click();
  await expect(page.getByText("No free times in July 2027")).toBeVisible();
  await button(page, "Go to 16 August").click();
  await expect(freeTimes(page).first()).toHaveAccessibleName("Monday 16 August 2027, 09:00");
});

test("the server renders the first screen, and a damaged link asks again", async ({ page, request, clinic }) => {
  expect(await (await request.get(`${clinic.portalUrl}?who=anyone`)).text()).toContain("Tuesday 1 June 2027, 16:00");
  await visit(page, `${clinic.portalUrl}?who=nobody&time=noon&zone=Mars&month=13&seats=-1&services=%00`);
  await expect(heading(page, "Who would you like to see?")).toBeVisible();
  for (const path of ["/manage/unknown", "/manage/%00", "/book/nobody/here", "/book/%00/%00", "/nothing"]) {
    expect((await request.get(path)).status(), path).toBe(404);
  }
});

for (const timezoneId of ["Asia/Kathmandu", "America/St_Johns"]) {
  test.describe(`from ${timezoneId}`, () => {
    test.use({ timezoneId });

    test("times are the location's until the visitor names another zone", async ({ page, clinic }) => {
      await visit(page, `${clinic.portalUrl}?who=anyone`);
      await button(page, "Monday 7 June 2027").click();
      await expect(freeTimes(page).first()).toHaveAccessibleName("Monday 7 June 2027, 09:00");
      await button(page, "Change time zone").click();
      await pickOption(page, "Time zone", "Kathmandu");
      await button(page, "Monday 7 June 2027, 12:45").click();
      await expect(await confirm(page)).toContainText("12:45–13:45 Kathmandu time");
      expect(await clinic.api("GET", "/bookings")).toMatchObject([{ startsAt: "2027-06-07T07:00:00.000Z" }]);
    });
  });
}

test("next month can be booked by keyboard alone, and the chosen time is announced", async ({ page, clinic }) => {
  async function tabTo(target: Locator) {
    await expect(target).toBeVisible();
    for (
      let presses = 0;
      presses < 20 && !(await target.evaluate((own) => own === document.activeElement));
      presses++
    ) {
      await page.keyboard.press("Tab");
    }
    await expect(target).toBeFocused();
  }

  await visit(page, clinic.portalUrl);
  await tabTo(link(page, /Anyone available/));
  await page.keyboard.press("Enter");
  await expect(heading(page, "Choose a day and time")).toBeFocused();
  await tabTo(button(page, "Next month"));
  await page.keyboard.press("Enter");
  await expect(button(page, "Thursday 1 July 2027")).toBeEnabled();
  await tabTo(button(page, "Thursday 1 July 2027"));
  await page.keyboard.press("ArrowDown");
  await expect(button(page, "Thursday 8 July 2027")).toBeFocused();
  await page.keyboard.press("Enter");
  await tabTo(button(page, "Thursday 8 July 2027, 10:00"));
  await page.keyboard.press("Enter");
  await expect(heading(page, /Your details ?, Thursday 8 July 2027, 10:00/)).toBeFocused();
  await tabTo(field(page, "First name"));
  await page.keyboard.type("Zoë");
  await tabTo(field(page, "Email"));
  await page.keyboard.type("zoe@example.com\n");
  await expect(heading(page, "You are booked")).toBeVisible();
});
