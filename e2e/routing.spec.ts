import type { Page } from "@playwright/test";
import type { Clinic } from "./support/business";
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
  section,
  setUpMitid,
  unfold,
  visit,
} from "./support/screens";

/** Nyhavn has one housing advisor and two rooms. Cleo works at head office. */
async function asBank({ api, location, addResource, addService, freja }: Clinic) {
  await api("PATCH", "/organization", { staffWord: "Advisor", videoUrlTemplate: "https://meet.example.com/{code}" });
  await api("PATCH", `/locations/${location.id}`, { roomPolicy: "REQUIRED" });
  for (const [name, size] of [
    ["Boardroom", 12],
    ["Small room", 3],
  ] as const) {
    await api("PATCH", `/resources/${(await addResource(name, "ROOM")).id}`, { size });
  }
  const headOffice = await api("POST", "/locations", { name: "Head office", timeZone: "Europe/Copenhagen" });
  const cleo = await api("POST", "/resources", { name: "Cleo Dahl", kind: "STAFF", locationIds: [headOffice.id] });
  const meetingTypes = ["PHYSICAL", "ONLINE", "TELEPHONE", "OFFSITE"];
  const mortgage = await addService({ name: "Mortgage", resourceIds: [], meetingTypes });
  await api("POST", "/competence-groups", {
    name: "Housing",
    serviceIds: [mortgage.id],
    resourceIds: [freja.id, cleo.id],
  });
  return { cleo, mortgage };
}

const panel = (page: Page) => page.getByRole("dialog");

test.describe("on a phone", () => {
  test.use(PHONE);

  test("with MitID, Mortgage gives a local advisor and a room, and the central team online once the branch is full", async ({
    page,
    desk,
    clinic,
    installation,
  }) => {
    await asBank(clinic);
    await clinic.changePortal({ authenticationType: "MITID" });
    await setUpMitid(desk, clinic, installation);
    await link(desk, "Routing").click();
    await link(desk, "Service groups").click();
    await button(desk, "New service group").click();
    await field(desk, "Name").fill("Central team");
    await expect(panel(desk)).toContainText("this group takes no meetings.");
    await field(desk, "Online").check();
    await expect(panel(desk)).not.toContainText("takes no meetings");
    await field(desk, "Cleo Dahl").check();
    await expectAccessible(desk);
    await button(desk, "Add").click();
    await expect(button(desk, "Central team")).toBeVisible();

    async function chooseMortgage(meeting: string) {
      await visit(page, `${clinic.portalUrl}?date=2027-06-07`);
      await link(page, /^Mortgage/).click();
      await expect(heading(page, "How would you like to meet?")).toBeVisible();
      await link(page, meeting).click();
    }
    const nineOClock = button(page, /7 June 2027, 09:00/);
    await chooseMortgage("In person");
    await nineOClock.click();
    await button(page, "Sign in with MitID").click();
    await button(page, /Karen/).click();
    await field(page, "Email").fill("karen@example.com");
    await button(page, "Confirm booking").click();
    await expect(heading(page, "You are booked")).toBeVisible();
    await expect(page.getByRole("main")).toContainText("Freja Holm and Small room");

    await chooseMortgage("In person");
    await expect(freeTimes(page).first()).toHaveAccessibleName(/10:00/);
    await link(page, "Change how to meet").click();
    await expectAccessible(page);
    await chooseMortgage("Online");
    await expect(heading(page, "Choose your advisor")).toBeVisible();
    await link(page, /^Anyone available/).click();
    await nineOClock.click();
    await button(page, "Confirm booking").click();
    await button(page, "Book one more").click();
    await expect(heading(page, "You are booked")).toBeVisible();
    await expect(page.getByRole("main")).toContainText("Cleo Dahl");
    await expect(link(page, "Join the meeting")).toHaveAttribute("href", /^https:\/\/meet\.example\.com\/\w+$/);

    await visit(desk, clinic.dashboard(`calendar?view=day&date=2027-06-07&location=${clinic.location.id}`));
    await desk.getByText("Mortgage · Cleo Dahl").click();
    await expect(panel(desk)).toContainText(
      "From Central team, as those who come first were not free. Qualified through Housing.",
    );
  });

  test("a portal asks who the customer is, and where to come or what to call", async ({ page, clinic }) => {
    const { mortgage } = await asBank(clinic);
    const customerTypeIds = [];
    for (const type of [
      { name: "Private", isDefault: true },
      { name: "Student", serviceIds: [mortgage.id] },
    ]) {
      customerTypeIds.push((await clinic.api("POST", "/customer-types", type)).id);
    }
    await clinic.changePortal({ customerTypeIds });
    await visit(page, clinic.portalUrl);
    await expectAccessible(page);
    await link(page, "Student").click();
    await link(page, "At your address").click();
    await freeTimes(page).first().click();
    await fillDetails(page, "zoe@example.com");
    await field(page, "Address of the meeting").fill("Strandvejen 12");

    await link(page, "Change how to meet").click();
    await link(page, "By phone").click();
    await freeTimes(page).first().click();
    await button(page, "Confirm booking").click();
    await expect(field(page, "Number to call")).toBeFocused();
    await field(page, "Number to call").fill("+45 20 12 34 56");
    await button(page, "Confirm booking").click();
    await expect(heading(page, "You are booked")).toBeVisible();
    expect(await clinic.api("GET", "/bookings")).toMatchObject([
      {
        meetingType: "TELEPHONE",
        meetingPhone: "+4520123456",
        meetingAddress: null,
        customerTypeId: customerTypeIds[1],
      },
    ]);
  });
});

test("a merchant nests and labels groups, is refused a circle, and books an internal meeting", async ({
  desk,
  clinic,
}) => {
  await asBank(clinic);
  await visit(desk, clinic.dashboard("routing/labels"));
  await button(desk, "New label").click();
  await field(desk, "Name").fill("Certified");
  await button(desk, "Add").click();
  await expect(desk.getByRole("row", { name: /Certified/ })).toContainText("0 times");

  await link(desk, "Competence groups").click();
  await button(desk, "New competence group").click();
  await field(desk, "Name").fill("Senior");
  await field(desk, "Housing").check();
  await field(desk, "Labels (optional)").fill("cer");
  await button(desk, "Add label Certified").click();
  await expectAccessible(desk);
  await button(desk, "Add").click();
  await expect(desk.getByRole("listitem").filter({ hasText: "Housing" }).getByRole("listitem")).toContainText(
    /Senior.*Certified/,
  );
  await button(desk, /^Housing/).click();
  await field(desk, "Senior").check();
  await button(desk, "Save changes").click();
  await expect(panel(desk)).toContainText("Would make a circle: Housing → Senior → Housing.");

  await visit(desk, clinic.dashboard(`resources/${clinic.mads.id}`));
  await button(desk, "Change groups").click();
  await field(desk, "Senior").check();
  await button(desk, "Save groups").click();
  await expect(section(desk, "Groups")).toContainText("since 1 Jun 2027");

  await visit(desk, clinic.dashboard(`calendar?date=2027-06-07&location=${clinic.location.id}`));
  await button(desk, "New booking").click();
  await field(panel(desk), "Service").selectOption("Mortgage");
  await unfold(desk, "More");
  await field(desk.getByRole("group", { name: "Further staff" }), "Freja Holm").check();
  await button(desk, /7 June 2027, 10:00/).click();
  await field(desk, "Internal meeting, with no customer").check();
  await field(desk, "Title").fill("Credit committee");
  await button(desk, "Book").click();
  await expect(desk.getByText("Credit committee is booked with Mads Berg, Freja Holm and Small room")).toBeVisible();

  await clinic.api("POST", "/customer-types", { name: "Private", isDefault: true, serviceIds: [clinic.service.id] });
  await visit(desk, clinic.dashboard("services/new"));
  await expect(desk.getByText(/^Most customers will not see it .* Private/)).toBeVisible();

  await link(desk, "Team and rooms").click();
  await button(desk, "Free rooms").click();
  await field(desk, "Date").fill("2027-06-07");
  await expect(panel(desk).getByRole("listitem")).toHaveText([/^Boardroom/]);
});
