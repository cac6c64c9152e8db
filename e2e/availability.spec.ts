import type { Page } from "@playwright/test";
import type { Clinic } from "./support/business";
import { expect, test } from "./support/fixtures";
import { button, field, freeTimes, link, pickOption, section, visit } from "./support/screens";

async function openFrejasDay(page: Page, clinic: Clinic, date: string) {
  await visit(page, `${clinic.portalUrl}?who=${clinic.freja.id}&date=${date}`);
  return freeTimes(page);
}

async function save(desk: Page) {
  await button(desk.getByRole("dialog"), "Save").click();
  await expect(desk.getByRole("dialog")).toBeHidden();
}

test("a recurring block and an allocation change what the portal offers", async ({ desk, page, clinic }) => {
  await visit(desk, clinic.dashboard(`resources/${clinic.freja.id}/availability`));
  await button(desk, "Add recurring block").click();
  await field(desk, "Name").fill("Supervision");
  await field(desk, "Repeats").selectOption("Every second week");
  await field(desk, "Start date").fill("2027-06-06");
  await field(desk, "End date (optional)").fill("2027-06-30");
  await button(desk, "Save").click();
  await expect(desk.getByText("Choose at least one weekday.")).toBeVisible();
  await button(desk, "Tuesday").click();
  await expect(field(desk, "Next dates").getByRole("listitem")).toHaveText(["Tue 8 Jun 2027", "Tue 22 Jun 2027"]);
  await save(desk);
  await expect(section(desk, "Recurring blocks")).toContainText(
    "Every second Tuesday, 12:00–13:00, Copenhagen, from 6 June until 30 June",
  );
  await button(desk, "Next week").click();
  await expect(section(desk, "The result")).toContainText("Supervision");
  await expect(await openFrejasDay(page, clinic, "2027-06-08")).toHaveText([
    "09:00",
    "10:00",
    "11:00",
    "13:00",
    "14:00",
    "15:00",
    "16:00",
  ]);
  await expect(await openFrejasDay(page, clinic, "2027-06-15")).toHaveCount(8);

  await visit(desk, clinic.dashboard(`services/${clinic.service.id}/availability`));
  await button(desk, "Add allocation").click();
  await button(desk, "Tuesday").click();
  await field(desk, "From").fill("11:00");
  await field(desk, "Until").fill("14:00");
  await field(desk, "Seats at each time (optional)").fill("0");
  await button(desk, "Save").click();
  await expect(desk.getByText("Must be at least 1.")).toBeVisible();
  await field(desk, "Seats at each time (optional)").fill("4");
  await save(desk);
  await expect(section(desk, "Allocations")).toContainText("Not in effect");
  await field(desk, "Can be booked only inside allocations").check();
  await expect(section(desk, "Allocations")).not.toContainText("Not in effect");
  await expect(await openFrejasDay(page, clinic, "2027-06-08")).toHaveText(["11:004 seats left", "13:004 seats left"]);
  await expect(button(page, "Wednesday 9 June 2027")).toBeDisabled();
});

test("a monthly rule on the 31st previews the last days of short months", async ({ desk, clinic }) => {
  await visit(desk, clinic.dashboard(`locations/${clinic.location.id}/availability`));
  await button(desk, "Add recurring block").click();
  await button(desk, "Monday").click();
  await field(desk, "Repeats").selectOption("Monthly");
  await field(desk, "Start date").fill("2029-01-31");
  await expect(field(desk, "Next dates")).toContainText(
    ["Wed 31 Jan 2029", "Wed 28 Feb 2029", "Sat 31 Mar 2029"].join(""),
  );
});

test("weekly hours refuse an overlap, and an override replaces them on its date", async ({ desk, page, clinic }) => {
  await visit(desk, clinic.dashboard(`resources/${clinic.freja.id}/availability`));
  await field(desk, "Set hours").check();
  await field(desk, "Monday until").fill("11:00");
  await field(desk, "Whenever the location is open").check();
  await field(desk, "Set hours").check();
  await button(desk, "Add hours on Monday").click();
  await field(desk, "Monday (2) from").fill("10:00");
  await button(desk, "Save hours").click();
  await expect(desk.getByText("Overlaps 09:00–11:00.")).toBeVisible();
  await field(desk, "Monday (2) from").fill("12:00");
  await button(desk, "Save hours").click();
  await expect(desk.getByText("Hours saved")).toBeVisible();
  await expect(await openFrejasDay(page, clinic, "2027-06-07")).toHaveText(["09:00", "10:00", "12:00"]);

  await button(desk, "Add date override").click();
  await field(desk, "Date").fill("2027-06-07");
  await field(desk, "Open from").fill("15:00");
  await save(desk);
  await expect(await openFrejasDay(page, clinic, "2027-06-07")).toHaveText(["15:00", "16:00"]);

  await button(desk, "Delete Monday 7 June 2027").click();
  await button(desk, "Delete").click();
  await expect(section(desk, "Date overrides")).not.toContainText("7 June");
  await expect(await openFrejasDay(page, clinic, "2027-06-07")).toHaveCount(3);
});

test("a block over a booking lists it and cancels nothing", async ({ desk, clinic }) => {
  const { id } = await clinic.book("2027-06-08T16:00:00+02:00");
  await visit(desk, clinic.dashboard(`resources/${clinic.freja.id}/availability`));
  await button(desk, "Add block").click();
  await field(desk, "Reason").selectOption("Sick");
  await field(desk, "First day").fill("2027-06-07");
  await field(desk, "Last day").fill("2027-06-06");
  await button(desk, "Save").click();
  await expect(field(desk, "Last day")).toHaveAccessibleDescription("Must not be before the start.");
  await field(desk, "Last day").fill("2027-06-08");
  await save(desk);
  await expect(section(desk, "Blocks")).toContainText("Monday 7 June – Tuesday 8 June 2027");
  await expect(desk.getByText("1 booking lies in closed or blocked time.")).toBeInViewport();
  await expect(button(desk, /Karl Skov, Consultation Tue 8 Jun/)).toBeVisible();
  expect(await clinic.api("GET", `/bookings/${id}`)).toMatchObject({ status: "CONFIRMED" });
});

test("imported public holidays close the portal on their days", async ({ desk, page, clinic }) => {
  await visit(desk, clinic.dashboard("settings/availability"));
  await button(desk, "Public holidays").click();
  await pickOption(desk, "Country", "France");
  await button(desk, "Import").click();
  await expect(section(desk, "Closing days")).toContainText("Wednesday 14 July 2027");
  await visit(page, `${clinic.portalUrl}?who=anyone&month=2027-07`);
  await expect(button(page, "Tuesday 13 July 2027")).toBeEnabled();
  await expect(button(page, "Wednesday 14 July 2027")).toBeDisabled();
});

test("“Why not this time?” names what is in each one's way, and leads to it", async ({ desk, clinic }) => {
  await clinic.book("2027-06-07T10:00:00+02:00");
  const span = { startsAt: "2027-06-07T09:30:00+02:00", endsAt: "2027-06-07T10:30:00+02:00" };
  await clinic.api("POST", "/blocks", { resourceId: clinic.mads.id, note: "Dentist", ...span });
  await link(desk, "Why not this time?").click();
  await field(desk, "Date").fill("2027-06-07");
  await field(desk, "Time").fill("11:00");
  await expect(desk.getByText("This time is offered.")).toBeVisible();
  await field(desk, "Time").fill("10:00");

  await button(desk.getByRole("listitem").filter({ hasText: "Freja Holm" }), /Busy with Consultation/).click();
  await button(desk.getByRole("dialog", { name: "Karl Skov" }), "Close").click();
  await link(desk.getByRole("listitem").filter({ hasText: "Mads Berg" }), /Dentist/).click();
  await expect(field(desk, "Note (optional)")).toHaveValue("Dentist");
  await field(desk, "Until").fill("10:00");
  await save(desk);
  await desk.goBack();
  await expect(desk.getByText("This time is offered.")).toBeVisible();
});
