import { expect, test } from "./support/fixtures";
import { button, field, link, pickOption, section, visit } from "./support/screens";
import { THOROUGH } from "./support/thorough";

test(
  "a time that cannot be booked is warned of where it is saved, and explained afterwards",
  THOROUGH,
  async ({ desk, clinic }) => {
    const dialog = desk.getByRole("dialog");
    await visit(desk, clinic.dashboard(`resources/${clinic.freja.id}/availability`));
    await button(desk, "Add date override").click();
    await field(dialog, "Date").fill("2027-06-07");
    await field(dialog, "Open until").fill("23:00");
    await expect(dialog.getByRole("status").filter({ hasText: "cannot book all of this time" })).toContainText("23:00");
    await button(dialog, "Save").click();
    await expect(section(desk, "Date overrides")).toContainText("Outside hours");
    await button(section(desk, "Date overrides"), /^Monday 7 June/).click();
    await link(dialog, /hours that day do not cover/).click();
    await expect(desk).toHaveURL(/locations\/.+\/availability/);
    await expect(desk.getByText("Open around the clock, as the organization has no hours")).toBeVisible();

    await visit(desk, desk.url().replace("/availability", ""));
    await pickOption(desk, "Time zone", "London");
    await expect(desk.getByText("12:00 stays 12:00, now in London")).toBeVisible();
    await button(desk, "Save changes").click();
    await expect(desk.getByText("12:00 stays 12:00")).toBeHidden();

    const [service] = await clinic.api<{ id: string }[]>("GET", "/services");
    await clinic.api("PATCH", `/services/${service!.id}`, { availabilityType: "ALLOCATION" });
    await visit(desk, clinic.dashboard(`services/${service!.id}/availability`));
    await button(desk, "Add allocation").click();
    await button(dialog, "Monday").click();
    await field(dialog, "Until").fill("23:00");
    await expect(link(dialog, /hours do not cover Monday 09:00–23:00/)).toBeVisible();
    await field(dialog, "Until").fill("10:00");
    await expect(link(dialog, /hours do not cover/)).toBeHidden();
    await button(dialog, "Save").click();
    await expect(dialog).toBeHidden();

    await visit(desk, clinic.dashboard("why-not?date=2027-06-07&time=11:00"));
    await expect(desk.getByText("Not offered. That time is not on the timetable.")).toBeVisible();
    await clinic.api("PATCH", `/services/${service!.id}`, { bookableOnline: false });
    await field(desk, "Time").fill("09:00");
    await expect(desk.getByText("Not offered. The service is hidden from customers.")).toBeVisible();
  },
);
