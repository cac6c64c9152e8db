import { becomeOwner } from "./support/business";
import { expect, test } from "./support/fixtures";
import { expectAccessible, field, PHONE, section, unfold, visit } from "./support/screens";

test.use({ ...PHONE, colorScheme: "dark" });

test("reports follow the dates in the address, and give their figures as tables", async ({
  page,
  clinic,
  organization,
}) => {
  await clinic.book("2027-06-07T09:00:00+02:00");
  const { id } = await clinic.book("2027-06-07T10:00:00+02:00");
  await clinic.api("POST", `/bookings/${id}/cancel`, {});
  await becomeOwner(page, organization);
  await visit(page, clinic.dashboard("reports?from=2027-06-07&to=2027-06-06"));
  await expect(page.getByText("Must not be before the first day.")).toBeVisible();

  await field(page, "Last day").fill("2027-06-08");
  await expect(page).toHaveURL(/to=2027-06-08/);
  await expect(page.getByText("1 of 2 made")).toBeVisible();
  const overTime = section(page, "Bookings over time");
  await expect(overTime.getByRole("img", { name: "Chart of bookings by day" })).toContainText("8 Jun");
  await unfold(overTime, "Show as a table");
  await expect(overTime.getByRole("row", { name: "Mon 7 Jun 1 1" })).toBeVisible();
  await expect(overTime.getByRole("row", { name: "Tue 8 Jun 0 0" })).toBeVisible();
  await expectAccessible(page);
});
