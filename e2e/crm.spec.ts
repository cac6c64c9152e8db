import { CLIENT } from "@/scripts/stand-ins/people";
import { expect, test } from "./support/fixtures";
import { button, expectAccessible, field, link, visit } from "./support/screens";

test("a pattern is built, drawn and run against the CRM", async ({ desk, clinic, installation }) => {
  await clinic.api("POST", "/crm-connections", {
    system: "SALESFORCE",
    url: installation.standInsUrl,
    ...CLIENT,
    clientId: clinic.portalId,
  });
  const fields = [
    { name: "lastName", mappedName: "LastName", type: "STRING" },
    { name: "accountId", mappedName: "AccountId", type: "STRING" },
  ];
  await clinic.api("POST", "/entity-definitions", { name: "Person", system: "SALESFORCE", type: "Contact", fields });
  await visit(desk, clinic.dashboard("crm/definitions?open=new"));
  for (const [label, text] of Object.entries({
    Name: "Company",
    Object: "Account",
    "Our name": "name",
    "The CRM’s name": "Name",
  }))
    await field(desk, label).fill(text);
  await button(desk, "Add").click();
  await link(desk, "Patterns").click();
  await link(desk, "New pattern").click();

  await field(desk, "Name").fill("New customer");
  await button(desk, "Add a part").click();
  for (const [index, definition] of ["Person", "Company"].entries()) {
    await field(desk, "Called").nth(index).fill(definition.toLowerCase());
    await field(desk, "Definition").nth(index).selectOption(definition);
  }
  await button(desk, "Add a link").click();
  for (const [label, choice] of Object.entries({ Part: "person", "Whose field": "accountId", "Refers to": "company" }))
    await field(desk, label).selectOption(choice);
  await expect(desk.getByRole("img", { name: "company, then person. person.accountId is company.id" })).toBeVisible();
  await button(desk, "Add pattern").click();

  await field(desk, "person.lastName").fill("O'Brien");
  await button(desk, "Write to the CRM").click();
  await expect(desk.getByText(/accountId: 001\d+ · lastName: O'Brien/)).toBeVisible();
  await expectAccessible(desk);
});
