import type { Page } from "@playwright/test";
import { PDF } from "@/test/support/files";
import { expect, test } from "./support/fixtures";
import { button, expectAccessible, field, heading, link, PHONE, unfold, visit } from "./support/screens";

const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle cx="4" cy="4" r="4"/></svg>`;
const MARKUP = `<img src=x onerror="throw 1">`;

async function addField(desk: Page, label: string, type: string, fill?: () => Promise<unknown>) {
  await button(desk, "Add a field").click();
  await field(desk, "Label").fill(label);
  await field(desk, "Type").selectOption(type);
  await fill?.();
  await button(desk, "Add field").click();
  await expect(desk.getByRole("dialog")).toBeHidden();
}

test.describe("with a Danish phone", () => {
  test.use({ ...PHONE, locale: "da-DK" });

  test("a merchant builds a portal with conditional fields, and a customer books through it", async ({
    desk,
    page,
    clinic,
    organization,
    mailbox,
  }) => {
    test.slow();
    await visit(desk, clinic.dashboard("portals"));
    await button(desk, "New portal").click();
    await field(desk, "Heading").fill("Bestil tid");
    await button(desk, "Create portal").click();
    await field(desk, "Welcome text (optional)").fill(`Velkommen ${MARKUP}`);
    await unfold(desk, "Look");
    await desk
      .locator("input[type=file]")
      .setInputFiles({ name: "logo.svg", mimeType: "image/svg+xml", buffer: Buffer.from(LOGO) });
    await field(desk, "Logo height").fill("56");
    await field(desk, "Colour").fill("#7a1d4a");
    await field(desk, "Custom CSS (optional)").fill(".portal-button { border-radius: 99px }");
    await unfold(desk, "Questions");
    await addField(desk, "Har du en henvisning?", "Dropdown", () => field(desk, "Options").fill("Ja\nNej"));
    await addField(desk, "Ydernummer", "Text", async () => {
      await field(desk, "Required").check();
      await field(desk, "Ask only when").selectOption("Har du en henvisning?");
      await unfold(desk, "Help and rules");
      await field(desk, "Pattern (optional)").fill("\\d{6}");
      await expectAccessible(desk);
    });
    await addField(desk, "Henvisning", "File");
    await unfold(desk, "Terms");
    await button(desk, "Add a document").click();
    await field(desk, "Title").fill("vilkårene");
    await field(desk, "Text").fill("Kom til tiden.");

    // The preview follows the form before anything is saved.
    const preview = desk.locator("iframe").contentFrame();
    await expect(preview.getByText(`Velkommen ${MARKUP}`)).toBeVisible();
    await button(desk, "Form").click();
    await expect(preview.getByLabel("Har du en henvisning?")).toBeVisible();
    await button(desk, "Save portal").click();
    await expect(desk.getByText("Portal saved")).toBeVisible();
    await button(desk, "Share").click();
    await expect(desk.getByRole("img", { name: /A QR code for .*\/bestil-tid$/ })).toBeVisible();

    const email = `zoe@${organization.slug}.example.com`;
    await visit(page, `/book/${organization.slug}/bestil-tid?name=Zoë Müller&email=${email}&phone=+12025550123`);
    await expect(page.getByText(`Velkommen ${MARKUP}`)).toBeVisible();
    await expect(page.locator(".portal-logo")).toHaveCSS("height", "56px");
    await expect(page.getByRole("main")).toContainText("450 kr.");
    await link(page, /Første ledige/).click();
    await button(page, "mandag 7. juni 2027").click();
    await button(page, "mandag 7. juni 2027 kl. 10.00").click();
    const confirm = button(page, "Bekræft booking");
    await expect(confirm).toHaveCSS("background-color", "rgb(122, 29, 74)");
    await expect(confirm).toHaveCSS("border-radius", "99px");
    await expect(field(page, "Ydernummer")).toBeHidden();
    await page.getByLabel("Har du en henvisning?").selectOption("Ja");
    await field(page, "Ydernummer").fill("12345");
    await page
      .locator("input[type=file]")
      .setInputFiles({ name: "læge.pdf", mimeType: "application/pdf", buffer: Buffer.from(PDF) });
    await expect(page.getByText("læge.pdf")).toBeVisible();
    await field(page, "Jeg accepterer vilkårene").check();
    await confirm.click();
    await expect(page.getByText("Er ikke skrevet på den forventede måde.")).toBeVisible();
    await field(page, "Ydernummer").fill("123456");
    await confirm.click();
    await expect(heading(page, "Din tid er booket")).toBeVisible();
    expect((await mailbox.next(email, /^Bekræftet/)).text).toContain("mandag 7. juni 2027 kl. 10.00–11.00");
    await link(page, "Deutsch").click();
    await expect(page.getByRole("main")).toContainText("Montag, 7. Juni 2027");

    const [booking] = await clinic.api("GET", "/bookings");
    await visit(desk, clinic.dashboard(`bookings?booking=${booking.id}`));
    for (const fact of ["Zoë Müller", "+12025550123", "123456", "vilkårene, version 1"]) {
      await expect(desk.getByRole("dialog")).toContainText(fact);
    }
    const file = await desk.request.get(new URL((await link(desk, "læge.pdf").getAttribute("href"))!, desk.url()).href);
    expect(await file.body()).toEqual(Buffer.from(PDF));
  });
});

test("a guest proves their address, and the desk approves the request", async ({
  desk,
  page,
  clinic,
  organization,
  mailbox,
}) => {
  const email = `zoe@${organization.slug}.example.com`;
  await clinic.changePortal({ verifiesGuests: true, needsApproval: true });
  await visit(page, `${clinic.portalUrl}?who=anyone&time=2027-06-07T08:00:00Z&name=Zoë&email=${email}`);
  await button(page, "Continue").click();
  await field(page, "Code").fill((await mailbox.next(email)).subject.slice(0, 8));
  await expectAccessible(page);
  await button(page, "Send request").click();
  await expect(heading(page, "Your request is sent")).toBeVisible();

  await link(desk, "Bookings").click();
  await button(desk, /Mon 7 Jun/).click();
  await button(desk, "Approve").click();
  expect((await mailbox.next(email, /^Approved/)).calendar).toContain("DTSTART:20270607T080000Z");
});
