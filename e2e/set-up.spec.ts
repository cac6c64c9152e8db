import { expect, test } from "./support/fixtures";
import {
  button,
  expectAccessible,
  field,
  fillDetails,
  freeTimes,
  link,
  pickOption,
  unfold,
  visit,
} from "./support/screens";
import { THOROUGH } from "./support/thorough";

const KEY = "is_there_anything_we_should_kn";
const question = (about: string) => ({
  key: KEY,
  type: "TEXT",
  label: `Is there anything we should know about ${about}?`,
});

test(
  "a number is read by the page's language, and asked about where it could be two",
  THOROUGH,
  async ({ page, desk, clinic }) => {
    await clinic.changePortal({ fields: [{ key: "loan", type: "NUMBER", label: "Loan", required: true }] });
    await visit(page, `${clinic.portalUrl}?date=2027-06-07&month=2027-06&who=${clinic.freja.id}`);
    await freeTimes(page).first().click();
    await fillDetails(page, "pat@blåbær.example");
    await field(page, "Loan").fill("450.000");
    await button(page, "Confirm booking").click();
    await expect(page.getByText("Which number do you mean?").first()).toBeVisible();
    await expectAccessible(page);
    await button(page, "450000").click();
    await expect(field(page, "Loan")).toHaveValue("450000");

    await visit(page, `${page.url()}&lang=da`);
    await field(page, "Fornavn").fill("Pat");
    await field(page, "E-mail").fill("pat@blåbær.example");
    await field(page, "Loan").fill("450.000");
    await page.locator("button[type=submit]").click();
    await expect
      .poll(() => clinic.api("GET", "/bookings"))
      .toMatchObject([{ answers: [{ value: 450_000 }], contact: { email: "pat@blåbær.example" } }]);

    await visit(desk, clinic.dashboard(`services/${clinic.service.id}`));
    await field(desk, "Price (optional)").fill("1.250");
    await field(desk, "Price (optional)").fill("1,250");
    await clinic.api("PATCH", `/services/${clinic.service.id}`, { description: "By a colleague" });
    await button(desk, "Save changes").click();
    await expect
      .poll(() => clinic.api("GET", `/services/${clinic.service.id}`))
      .toMatchObject({ price: { amount: 125_000 }, description: "By a colleague" });
  },
);

test(
  "what would be unbookable is named where it is saved, and mended from there",
  THOROUGH,
  async ({ desk, clinic }) => {
    const service = `/services/${clinic.service.id}`;
    await visit(desk, clinic.dashboard("resources/new"));
    await field(desk, "Name").fill("Dora");
    await button(desk, "Add").click();
    await expect(desk.getByText("Dora is in no service")).toBeVisible();
    await expectAccessible(desk);
    await button(desk, "Add to a service").click();
    await desk.getByRole("menuitem", { name: "Consultation" }).click();
    await expect(desk.getByText("Dora is in no service")).toBeHidden();

    await clinic.changePortal({ fields: [question("the venue")] });
    await clinic.api("PATCH", service, { fields: [question("allergies")] });
    await visit(desk, clinic.dashboard("portals"));
    await expect(button(desk, "Ask both")).toBeVisible();
    await button(desk, "Ask both").click();
    await expect(desk.getByText("customers are asked only one")).toBeHidden();
    await visit(desk, clinic.dashboard(service.slice(1)));
    await unfold(desk, "Questions");
    await button(desk, "Add a field").click();
    await field(desk, "Label").fill(question("parking").label);
    await button(desk, "Add field").click();
    await button(desk, "Save changes").click();
    const ownKey = { key: expect.stringMatching(`^${KEY}_`) };
    await expect.poll(() => clinic.api("GET", service)).toMatchObject({ fields: [ownKey, ownKey] });

    await button(desk, "Archive").click();
    await expect(desk.getByRole("dialog")).toContainText(
      "The portal “Book a visit” has nothing that customers can book.",
    );
    await button(desk.getByRole("dialog"), "Archive").click();
    await expect(desk.getByRole("dialog")).toBeHidden();
    await link(desk, "Edit Book a visit").click();
    await expect(button(desk, "Save portal")).toBeVisible();
    await expect(desk.getByText("has nothing that customers can book")).toBeVisible();
  },
);

test("a new currency shows what becomes of the prices", THOROUGH, async ({ desk, clinic }) => {
  await visit(desk, clinic.dashboard("settings"));
  await pickOption(desk, "Currency", "EUR");
  await button(desk, "Save changes").click();
  await expect(desk.getByText("Is needed, since there are prices in DKK")).toBeVisible();
  await field(desk, "1 DKK becomes").fill("0,134");
  await expect(desk.getByText("DKK 450 becomes €60.30")).toBeVisible();
  await button(desk, "Save changes").click();
  await expect(field(desk, "1 DKK becomes")).toBeHidden();
  await expect(desk.getByText("Unsaved changes")).toBeHidden();
  expect((await clinic.api("GET", "/services"))[0].price).toEqual({ amount: 6030, currency: "EUR" });
});

test(
  "a colleague's invitation stays valid, and archiving them ends their login",
  THOROUGH,
  async ({ page, desk, clinic, mailbox }) => {
    const email = `freja-${clinic.freja.id}@example.com`;
    await visit(desk, clinic.dashboard("members"));
    await button(desk, "Invite").click();
    await field(desk, "Email").fill(email);
    await desk.getByRole("radio", { name: "Resource" }).check();
    await field(desk, "Person or room").selectOption("Freja Holm");
    await button(desk, "Send invitation").click();
    const invitation = (await mailbox.next(email, /^Join/)).links[0]!;
    await visit(desk, invitation);
    await expect(desk.getByText("stays valid for them")).toBeVisible();

    await visit(page, invitation);
    await field(page, "Your name").fill("Freja");
    await field(page, "Password").fill("a long enough password");
    await button(page, "Accept invitation").click();
    await page.waitForURL(/dashboard/);
    await visit(page, clinic.dashboard(`resources/${clinic.freja.id}`));
    await expect(field(page, "Name")).toBeVisible();
    await expect(page.getByText(/^(Kind|Limits|Has a waitlist)/)).toHaveCount(0);

    await visit(desk, clinic.dashboard(`resources/${clinic.freja.id}`));
    await button(desk, "Archive").click();
    await expect(desk.getByRole("checkbox", { name: `End the login of ${email}` })).toBeChecked();
    await button(desk.getByRole("dialog"), "Archive").click();
    await expect(button(desk, "Restore")).toBeVisible();
    expect((await page.goto(clinic.dashboard("bookings")))?.status()).toBe(404);
  },
);
