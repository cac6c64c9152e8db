import { readFile } from "node:fs/promises";
import iconv from "iconv-lite";
import { expect, test } from "./support/fixtures";
import { button, expectAccessible, field, link, section, visit } from "./support/screens";

const LIST = `Kundeliste 2027

Navn;E-mail;Telefon;Fødselsdato;Arbejdsplads
Müller, Zoë;zoe@example.com;20 12 34 56;01/02/1990;Ærø Bryggeri
Søren Kjær;soren@example.com;;;
Bo Berg;bo@;;;
`;

test("a semicolon-separated Windows-1252 file is checked, imported and exported again", async ({ desk, clinic }) => {
  await clinic.api("PATCH", "/organization", { country: "DK" });
  await visit(desk, clinic.dashboard("customers"));
  await link(desk, "Import").click();
  const file = { name: "kunder.csv", mimeType: "text/csv", buffer: iconv.encode(LIST, "windows-1252") };
  await field(desk, "Excel workbook or CSV file").setInputFiles(file);

  await desk.getByRole("radio", { name: "Day first" }).check();
  await expect(field(desk, "Import “Fødselsdato” as")).toHaveValue("birthDate");
  await field(desk, "Import “Arbejdsplads” as").selectOption("Company");
  await button(desk, "Check again").click();
  await expect(section(desk, "What will happen")).toContainText(/Row 6.*bo@.*Must be an email address/);
  await expectAccessible(desk);
  expect(await clinic.api("GET", "/customers")).toEqual([]);

  await button(desk, "Import 2 rows").click();
  await link(desk, "See the customers").click();
  await expect(desk.getByText("Søren Kjær")).toBeVisible();

  await button(desk, "Export").click();
  await desk.getByRole("radio", { name: "CSV with semicolons" }).check();
  await button(desk.getByRole("dialog"), "Export").click();
  const [download] = await Promise.all([desk.waitForEvent("download"), link(desk, "Download").click()]);
  const text = await readFile(await download.path(), "utf8");
  expect(text).toContain("Zoë;Müller;zoe@example.com;'+4520123456;Ærø Bryggeri;1990-02-01;");
});

test("a business moves in from a file, takes its bookings from a spreadsheet, and is exported", async ({
  desk,
  clinic,
}) => {
  await clinic.api("PATCH", "/organization", { country: "DK" });
  await visit(desk, clinic.dashboard("settings/transfer"));
  await field(desk, "JSON file").setInputFiles("docs/organization.json");
  await expect(section(desk, "What will happen")).toContainText("Team and rooms2");
  await expectAccessible(desk);
  await button(desk, "Import 7 records").click();
  await expect(desk.getByText("The import is done.")).toBeVisible();

  await visit(desk, clinic.dashboard("bookings"));
  await link(desk, "Import").click();
  const buffer = Buffer.from("Navn;Dato;Tid;Behandling;Afdeling\nBo Berg;2030-06-03;10.15;Massage;Odense\n");
  await field(desk, "Excel workbook or CSV file").setInputFiles({ name: "aftaler.csv", mimeType: "text/csv", buffer });
  await expect(section(desk, "What will happen")).toContainText("Zoë Kjær is taken from 2030-06-03 10:00 to 10:45");
  await desk.getByRole("checkbox", { name: "Import the bookings that clash too" }).check();
  await button(desk, "Check again").click();
  await button(desk, "Import 1 row").click();
  await expect(link(desk, "See the bookings")).toBeVisible();

  await visit(desk, clinic.dashboard("settings/transfer"));
  await button(desk, "Export the organization").click();
  const [download] = await Promise.all([desk.waitForEvent("download"), link(desk, "Download").click()]);
  const { bookings } = JSON.parse(await readFile(await download.path(), "utf8"));
  expect(bookings).toMatchObject([{ externalId: "b-204" }, { serviceIds: ["massage"], overbooked: true }]);
});
