import { becomeOwner } from "./support/business";
import { expect, test } from "./support/fixtures";
import { button, expectAccessible, fillDetails, freeTimes, heading, link, PHONE, visit } from "./support/screens";

const DEVICES = { "a phone in the dark": { ...PHONE, colorScheme: "dark" }, "a desk in daylight": {} } as const;

for (const [name, device] of Object.entries(DEVICES)) {
  test.describe(`on ${name}`, () => {
    test.use(device);

    test("every step of the portal is accessible", async ({ page, clinic }) => {
      await clinic.addService({ name: "Vaccination".repeat(10), description: "Against the flu." });
      await visit(page, clinic.portalUrl);
      await expectAccessible(page);
      for (const next of [link(page, /Consultation/), link(page, /Anyone/), freeTimes(page).last()]) {
        const before = page.url();
        await next.click();
        await expect(page).not.toHaveURL(before);
        await expectAccessible(page);
      }
      await fillDetails(page, "zoe@example.com");
      await button(page, "Confirm booking").click();
      await expect(heading(page, "You are booked")).toBeVisible();
      await expectAccessible(page);
    });

    test("every page of the dashboard is accessible", async ({ page, clinic, organization }) => {
      test.slow();
      const booking = await clinic.book("2027-06-01T10:00:00+02:00");
      await visit(page, "/sign-in");
      await expectAccessible(page);
      await becomeOwner(page, organization);
      const pages = [
        ...["calendar", "bookings", `bookings?booking=${booking.id}`, `customers?customer=${booking.customerId}`],
        ...["why-not", "services", "resources/new", "portals", "messages", "start"],
        ...[`services/${clinic.service.id}`, `locations/${clinic.location.id}/availability`],
        ...["settings", "settings/availability", "settings/api"],
        ...["settings/usage", "members", "audit-log", "help"],
      ];
      for (const path of pages) {
        await visit(page, clinic.dashboard(path));
        await expectAccessible(page);
      }
    });
  });
}
