import { expect, test } from "./support/fixtures";
import { button, expectAccessible, field, freeTimes, section, visit } from "./support/screens";

test("a calendar is connected by consent, and its event closes the time on the portal", async ({
  desk,
  page,
  clinic,
}) => {
  await visit(desk, clinic.dashboard(`resources/${clinic.freja.id}/calendars`));
  await button(desk, "Calendar feed").click();
  await field(desk, "Address").fill("my calendar");
  await button(desk, "Connect").click();
  await expect(desk.getByText("Must begin with https:// or webcal://.")).toBeVisible();
  await button(desk, "Cancel").click();
  await button(desk, "Discard changes").click();

  await button(desk, "Microsoft 365").click();
  await button(desk, /^Allow/).click();
  await expect(section(desk, "advisor@example.com").getByText(/Last synced/)).toBeVisible();
  await expect(field(desk, "Work")).toBeChecked();
  await expectAccessible(desk);

  await visit(page, `${clinic.portalUrl}?who=${clinic.freja.id}&date=2027-06-02`);
  await expect(freeTimes(page)).toHaveText(["09:00", "12:00", "13:00", "14:00", "15:00", "16:00"]);
});
