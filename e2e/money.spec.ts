import { expect, test } from "./support/fixtures";
import { button, field, link, visit } from "./support/screens";
import { THOROUGH } from "./support/thorough";

test(
  "the desk sees what a pass pays, takes money for one date of a series, and pays cash back in cash",
  THOROUGH,
  async ({ desk, clinic }) => {
    const { id: customerId } = await clinic.api("POST", "/customers", { firstName: "Karl" });
    await clinic.api("POST", "/passes", { customerId, name: "Trial", uses: 1 });
    const { bookings } = await clinic.api("POST", "/booking-series", {
      locationId: clinic.location.id,
      serviceIds: [clinic.service.id],
      customerId,
      startsAt: "2027-06-07T09:00:00+02:00",
      repeat: { frequency: "WEEKLY", count: 3 },
    });
    await visit(desk, clinic.dashboard(`bookings?booking=${bookings[0].id}`));
    await expect(desk.getByRole("dialog")).toContainText(/Price\s*Paid by pass\s*Trial: 0 of 1 left/);

    await visit(desk, clinic.dashboard(`bookings?booking=${bookings[2].id}`));
    await link(desk, /to pay$/).click();
    await button(desk, "Record payment").click();
    await expect(field(desk, "Amount")).toHaveValue(/^450/);
    await field(desk, "For").selectOption({ index: 0 });
    await expect(field(desk, "Amount")).toHaveValue(/^900/);
    await field(desk, "For").selectOption(bookings[2].id);
    await field(desk, "Paid by").selectOption("Cash");
    await button(desk, "Record").click();
    await expect(link(desk, "Receipt 1")).toBeVisible();
    expect((await clinic.api("GET", `/bookings/${bookings[2].id}`)).billing.paid.amount).toBe(45000);

    await button(desk, "Refund").click();
    const refund = desk.getByRole("dialog", { name: "Refund" });
    await expect(field(refund, "Paid back")).toHaveValue("CASH");
    await field(refund, "Amount").fill("20");
    await button(refund, "Refund").click();
    await expect(link(desk, "Refund receipt 1")).toBeVisible();
    await visit(desk, (await link(desk, "Refund receipt 1").getAttribute("href"))!);
    await expect(desk.getByText(/^Consultation \(part\) DKK\s20/)).toBeVisible();

    await clinic.api("POST", `/bookings/${bookings[1].id}/cancel`);
    await clinic.api("POST", `/bookings/${bookings[2].id}/cancel`);
    await visit(desk, clinic.dashboard("today"));
    await expect(desk.getByRole("region", { name: "To pay back" })).toContainText(/Karl\s*DKK\s430/);
  },
);
