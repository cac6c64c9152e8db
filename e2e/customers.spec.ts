import { expect, test } from "./support/fixtures";
import { button, expectAccessible, field, link } from "./support/screens";

test("two customers are merged after a preview, and the one that stays has both bookings", async ({ desk, clinic }) => {
  await clinic.book("2027-06-07T09:00:00+02:00", {
    customer: { firstName: "Søren", lastName: "Møller", email: "soren@example.com" },
  });
  await clinic.book("2027-06-08T09:00:00+02:00", {
    customer: { firstName: "Soeren", lastName: "Moeller", phone: "+4520123456" },
  });
  await link(desk, "Customers").click();
  await button(desk, "Søren Møller").click();
  await button(desk, "Merge with a duplicate").click();

  const dialog = desk.getByRole("dialog", { name: "Merge customers" });
  await dialog.getByRole("button", { name: /Soeren Moeller/ }).click();
  await expect(dialog.getByRole("definition")).toHaveText([
    "Søren MøllerLost: Soeren Moeller",
    "soren@example.com",
    "+4520123456Filled in",
    "1 booking and 1 order",
  ]);
  await expectAccessible(desk);
  await button(dialog, "Merge for good").click();

  await expect(desk.getByRole("row", { name: /ller/ })).toHaveText([/Søren Møller.*soren@example.com.*\+4520123456/]);
  await button(desk, "Søren Møller").click();
  await expect(field(desk, "Phone (optional)")).toHaveValue("+4520123456");
  await button(desk, "Bookings").click();
  await expect(desk.getByRole("button", { name: /Consultation/ })).toHaveCount(2);
});
