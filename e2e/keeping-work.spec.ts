import type { Page } from "@playwright/test";
import { SAVED_EARLIER } from "@/lib/error-codes";
import { expect, test } from "./support/fixtures";
import { button, expectAccessible, field, link, visit } from "./support/screens";
import { THOROUGH } from "./support/thorough";

/** The server does the next such write, and its answer never arrives. */
function loseAnswer(page: Page, procedure: string) {
  const lose = async (route: Parameters<Parameters<Page["route"]>[1]>[0]) => {
    await route.fetch();
    await route.abort();
  };
  return page.route(`**/api/trpc/${procedure}`, lose, { times: 1 });
}

const question = (page: Page) => page.getByRole("dialog", { name: "Discard your changes?" });

test(
  "a write whose answer is lost is done once, also after a change or a reload",
  THOROUGH,
  async ({ desk, clinic }) => {
    const names = async () =>
      (await clinic.api("GET", "/customers")).map((one: { firstName: string }) => one.firstName);
    async function add(name: string) {
      await visit(desk, clinic.dashboard("customers"));
      await button(desk, "New customer").first().click();
      await field(desk, "First name").fill(name);
      await button(desk, "Save customer").click();
    }
    async function addUnanswered(name: string) {
      await loseAnswer(desk, "customers.create");
      await add(name);
      await expect(desk.getByText("The server could not be reached")).toBeVisible();
    }
    desk.on("dialog", (leaving) => leaving.accept());

    await addUnanswered("Dora");
    await button(desk, "Save customer").click();
    await expect(desk.getByText("This was saved the first time")).toBeVisible();

    await addUnanswered("Erik");
    await add("Erik");
    await expect(desk.getByText(SAVED_EARLIER)).toBeVisible();

    await addUnanswered("Frida");
    await field(desk, "Last name").fill("Holm");
    await button(desk, "Save customer").click();
    await expect(desk.getByText(SAVED_EARLIER)).toBeVisible();
    expect((await names()).sort()).toEqual(["Dora", "Erik", "Frida"]);
  },
);

test("a stale form saves only what was edited, and shows a true conflict", THOROUGH, async ({ desk, clinic }) => {
  const path = `/services/${clinic.service.id}`;
  await visit(desk, clinic.dashboard(path.slice(1)));
  await desk.getByLabel("Description").fill("A first talk");
  const colleagues = { price: { amount: 60000, currency: "DKK" }, resourceIds: [clinic.mads.id] };
  await clinic.api("PATCH", path, colleagues);
  await button(desk, "Save changes").click();
  await expect(desk.getByText("Changes saved")).toBeVisible();
  await expect(desk.getByText("Unsaved changes")).toBeHidden();
  expect(await clinic.api("GET", path)).toMatchObject({ ...colleagues, description: "A first talk" });

  for (const [choice, theirs, kept] of [
    ["Use the other version", "Check-up", "Check-up"],
    ["Save mine instead", "Visit", "Mine"],
  ] as const) {
    await field(desk, "Name").fill("Mine");
    await clinic.api("PATCH", path, { name: theirs });
    await button(desk, "Save changes").click();
    await expect(desk.getByText(`Changed elsewhere to “${theirs}”`)).toBeVisible();
    expect(await clinic.api("GET", path)).toMatchObject({ name: theirs });
    await button(desk, choice).click();
    await expect(desk.getByText("Unsaved changes")).toBeHidden();
    await expect(field(desk, "Name")).toHaveValue(kept);
    expect(await clinic.api("GET", path)).toMatchObject({ name: kept });
  }
});

test("a tab, Back and a closing dialog ask before typed work is dropped", THOROUGH, async ({ desk, clinic }) => {
  await link(desk, "Services").click();
  await link(desk, /^Consultation/).click();
  await desk.getByLabel("Description").fill("A first talk");
  const address = desk.url();
  for (const leave of [() => link(desk, "Availability").click(), () => desk.evaluate(() => history.back())]) {
    await leave();
    await expect(question(desk)).toBeVisible();
    await button(desk, "Keep editing").click();
    await expect(desk.getByLabel("Description")).toHaveValue("A first talk");
    await expect(desk).toHaveURL(address);
  }
  await desk.evaluate(() => history.back());
  await expectAccessible(desk);
  await button(desk, "Discard changes").click();
  await expect(desk).toHaveURL(clinic.dashboard("services"));

  await link(desk, "Customers").click();
  await button(desk, "New customer").first().click();
  await field(desk, "First name").fill("Dora");
  await desk.keyboard.press("Escape");
  await button(desk, "Keep editing").click();
  await field(desk, "First name").fill("");
  await desk.keyboard.press("Escape");
  await expect(desk.getByRole("dialog")).toHaveCount(0);
});

test(
  "a template keeps its words across channels, and a campaign never sends old ones",
  THOROUGH,
  async ({ desk, clinic }) => {
    await visit(desk, clinic.dashboard("messages/templates"));
    await field(desk, "Subject").fill("See you soon");
    await field(desk, "Channel").selectOption("SMS");
    await expect(field(desk, "Subject")).toBeHidden();
    await field(desk, "Channel").selectOption("Email (unsaved)");
    await expect(field(desk, "Subject")).toHaveValue("See you soon");
    await button(desk, "Save template").click();
    await expect(field(desk, "Channel")).toContainText("Email (changed)");
    await link(desk, "Settings").last().click();

    const content = { subject: "Old", body: "<p>News</p>" };
    await clinic.api("POST", "/customers", { firstName: "Pat", email: "pat@example.com", marketingConsent: true });
    const { id } = await clinic.api("POST", "/campaigns", { name: "News", content, audience: { customers: {} } });
    await visit(desk, clinic.dashboard(`messages/campaigns/${id}?show=edit`));
    await field(desk, "Subject").fill("New");
    await button(desk, "Preview").click();
    await expect(question(desk)).toBeVisible();
    await button(desk, "Keep editing").click();
    await button(desk, "Save changes").click();
    await expect(button(desk, "Send…")).toBeVisible();
    expect(await clinic.api("GET", `/campaigns/${id}`)).toMatchObject({ content: { subject: "New" } });
  },
);

test(
  "a lost answer about the last free place does not lead the desk to overbook it",
  THOROUGH,
  async ({ desk, clinic }) => {
    await clinic.book("2027-06-07T12:00:00+02:00");
    await visit(desk, clinic.dashboard("calendar?view=day&date=2027-06-07"));
    await button(desk, "New booking").click();
    await button(desk.getByRole("dialog"), /12:00/).click();
    await field(desk, "First name").fill("Dora");
    await loseAnswer(desk, "bookings.create");
    await button(desk, "Book").click();
    await expect(desk.getByText("The server could not be reached")).toBeInViewport();
    // The calendar behind the form has heard of the booking.
    await expect(desk.locator(".time-grid")).toContainText("Dora");
    await button(desk, "Book").click();
    await expect(desk.getByText("Dora is booked with Mads Berg")).toBeVisible();
    expect(await clinic.api("GET", "/bookings")).toHaveLength(2);

    await link(desk, "Portals").click();
    await button(desk, "New portal").click();
    await expect(field(desk, "Web address")).toHaveValue("book-a-time");
    await desk.keyboard.press("Escape");
    await expect(desk.getByRole("dialog")).toHaveCount(0);
  },
);
