import { expect, test } from "./support/fixtures";
import { button, expectAccessible, field, link, section, visit } from "./support/screens";
import { THOROUGH } from "./support/thorough";

test(
  "erasing names a pass and money first, and the list leaves a page that is gone",
  THOROUGH,
  async ({ desk, clinic }) => {
    for (let count = 0; count < 20; count++) await clinic.api("POST", "/customers", { firstName: `Anna ${count}` });
    const visitAt = {
      locationId: clinic.location.id,
      serviceIds: [clinic.service.id],
      startsAt: "2027-06-07T09:00:00+02:00",
    };
    const order = await clinic.api("POST", "/orders", { customer: { firstName: "Zeno" }, bookings: [visitAt] });
    const paid = { amount: order.charged, tender: "CASH" };
    await clinic.api("POST", `/orders/${order.id}/payments`, paid);
    await clinic.api("POST", "/passes", { customerId: order.customerId, name: "Ten visits", uses: 10 });
    async function beginErasing() {
      await visit(desk, clinic.dashboard("customers?page=2"));
      await button(desk, "Zeno").click();
      await button(desk, "Erase personal data").click();
      await desk.getByRole("checkbox", { name: "Delete “Ten visits” with 10 uses left" }).check();
    }

    await beginErasing();
    await expect(link(desk, `order ${order.reference}`)).toBeVisible();
    await expectAccessible(desk);
    await button(desk, "Erase for good").click();
    await expect(desk.getByText(`Order ${order.reference} holds DKK 450`)).toBeVisible();

    await clinic.api("POST", `/orders/${order.id}/refunds`, paid);
    await beginErasing();
    await button(desk, "Erase for good").click();
    await expect(button(desk, "Anna 0")).toBeVisible();
    await expect(desk).not.toHaveURL(/page=2/);
  },
);

test("a name that is wrong only on a booking is put right from the customer", THOROUGH, async ({ desk, clinic }) => {
  await clinic.api("POST", "/customers", {
    firstName: "Karl",
    lastName: "Skov",
    email: "karl@example.com",
  });
  const { id } = await clinic.book("2027-06-07T09:00:00+02:00", {
    customer: { firstName: "Krl", email: "karl@example.com" },
  });
  await visit(desk, clinic.dashboard("customers"));
  await button(desk, "Karl Skov").click();
  await desk.getByRole("checkbox", { name: "Use this name on all their coming bookings" }).check();
  await button(desk, "Save customer").click();
  await expect.poll(() => clinic.api("GET", `/bookings/${id}`)).toMatchObject({ contact: { firstName: "Karl" } });
});

test("an import names the columns and values that it leaves out", THOROUGH, async ({ desk, clinic }) => {
  await clinic.api("PATCH", "/organization", { country: "DK" });
  await visit(desk, clinic.dashboard("customers/import"));
  const buffer = Buffer.from(
    "Navn;Tlf.;Mobil;Køn;Adresse\nAnna Holm;33123456;20123456;Unspecified;Nyhavn 1\nI alt;1\n",
  );
  await field(desk, "Excel workbook or CSV file").setInputFiles({ name: "kunder.csv", mimeType: "text/csv", buffer });
  await expect(section(desk, "What will happen")).toContainText(
    /not imported: “Adresse”.*33123456.*Unspecified.*I alt 1/,
  );
  await expectAccessible(desk);

  await visit(desk, clinic.dashboard("settings/transfer"));
  await field(desk, "JSON file").setInputFiles("docs/organization.json");
  await expect(section(desk, "What will happen")).toContainText("vouchers and passes");
});
