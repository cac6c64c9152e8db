import { FIELD_TYPES } from "@/lib/custom-fields";
import { becomeOwner } from "./support/business";
import { expect, test } from "./support/fixtures";
import {
  button,
  expectAccessible,
  field,
  fillDetails,
  freeTimes,
  heading,
  link,
  PHONE,
  visit,
} from "./support/screens";
import { THOROUGH } from "./support/thorough";

const DEVICES = { "a phone in the dark": { ...PHONE, colorScheme: "dark" }, "a desk in daylight": {} } as const;

for (const [turn, [name, device]] of Object.entries(DEVICES).entries()) {
  test.describe(`on ${name}`, () => {
    test.use(device);

    test("every step of the portal is accessible", async ({ page, clinic }) => {
      await clinic.addService({ name: "Vaccination".repeat(10), description: "Against the flu." });
      // A pale colour, and every kind of field.
      const fields = FIELD_TYPES.map((type, index) => ({
        key: `field${index}`,
        type,
        label: `Question ${index}`,
        help: "As you like.",
        options: type === "DROPDOWN" || type === "MULTI_SELECT" ? ["One", "Two"] : null,
      }));
      const legalDocuments = [{ title: "the terms", text: "Be on time." }];
      const portal = await clinic.changePortal({ color: "#ffe14d", fields, legalDocuments, allowsAttendees: true });
      for (const url of [`${clinic.portalUrl}/about`, `/legal/${portal.legalDocuments[0].id}`, clinic.portalUrl]) {
        await visit(page, url);
        await expectAccessible(page);
      }
      for (const next of [link(page, /Consultation/), link(page, /Anyone/), freeTimes(page).last()]) {
        const before = page.url();
        await next.click();
        await expect(page).not.toHaveURL(before);
        await expectAccessible(page);
      }
      await fillDetails(page, "zoe@example.com");
      await button(page, "Add an attendee").click();
      await button(page, "Confirm booking").click();
      await expect(page.getByText("Tick this to go on.")).toBeVisible();
      await expectAccessible(page);
      await field(page, "Name of attendee 1").fill("Bo");
      await field(page, "I accept the terms").check();
      await button(page, "Confirm booking").click();
      await expect(heading(page, "You are booked")).toBeVisible();
      await expectAccessible(page);
      await button(page, "Move").click();
      await expect(freeTimes(page).first()).toBeVisible();
      await expectAccessible(page);
    });

    test("every other page of the dashboard is accessible", THOROUGH, async ({ page, clinic, organization }) => {
      test.slow();
      const booking = await clinic.book("2027-06-01T10:00:00+02:00");
      await visit(page, "/sign-in");
      await expectAccessible(page);
      await becomeOwner(page, organization);
      const pages = [
        ...["calendar", "bookings", `bookings?booking=${booking.id}`, `customers?customer=${booking.customerId}`],
        ...["today", "calendar?view=day", "calendar?view=month", "calendar?view=list"],
        ...["why-not", "services", "resources/new", "portals", "messages", "start"],
        ...[`services/${clinic.service.id}`, `locations/${clinic.location.id}/availability`],
        ...["settings", "settings/availability", "settings/api"],
        ...[`portals/${clinic.portalId}`, "waitlist", "settings/customer-fields", "customers/import"],
        ...["settings/usage", "members", "audit-log", "help", "reports", "communities"],
        ...["routing", "routing/meetings", "orders", "settings/payments", "crm/connections"],
      ];
      // The two devices share the pages between them, since each takes seconds to check.
      for (const path of pages.filter((_, index) => index % 2 === turn)) {
        await visit(page, clinic.dashboard(path));
        await expectAccessible(page);
        await expect(page.getByText("Unsaved changes"), path).toHaveCount(0);
      }
    });
  });
}
