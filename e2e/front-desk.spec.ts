import type { Locator, Page } from "@playwright/test";
import { REASON_MESSAGES } from "@/lib/reasons";
import { expect, test } from "./support/fixtures";
import { button, expectAccessible, field, heading, link, section, visit } from "./support/screens";
import { THOROUGH } from "./support/thorough";

/** The point of a day's grid, in that resource's column, just after the wall time. */
async function pointAt(desk: Page, column: string, time: string) {
  const lane = (await desk.getByRole("cell", { name: column, exact: true }).boundingBox())!;
  const [hours = 0, minutes = 0] = time.split(":").map(Number);
  return [lane.x + lane.width / 2, lane.y + (lane.height * (hours * 60 + minutes + 7)) / 1440] as const;
}

async function drag(desk: Page, from: readonly [number, number], to: readonly [number, number]) {
  await desk.mouse.move(...from);
  await desk.mouse.down();
  await desk.mouse.move(...to, { steps: 6 });
  await desk.mouse.up();
}

async function settled(entry: Locator) {
  await entry.click({ trial: true });
}

test("a drag moves a booking to another column, or is refused with the reason; empty time is blocked", async ({
  desk,
  clinic,
}) => {
  const karl = await clinic.book("2027-06-07T09:00:00+02:00");
  await visit(desk, clinic.dashboard("calendar?view=day&date=2027-06-07"));
  await settled(button(desk, /Karl Skov/));
  // Made elsewhere, and shown without a reload.
  await clinic.book("2027-06-07T13:00:00+02:00", { customer: { firstName: "Maja" } });
  await settled(button(desk, /Maja/));

  await drag(desk, await pointAt(desk, "Freja Holm", "09:15"), await pointAt(desk, "Mads Berg", "10:45"));
  await expect(desk.getByText("Karl Skov is moved to Mon 7 Jun, 10:30–11:30")).toBeVisible();
  const moved = { startsAt: "2027-06-07T08:30:00.000Z", resourceIds: [clinic.mads.id] };
  expect(await clinic.api("GET", `/bookings/${karl.id}`)).toMatchObject(moved);

  await settled(button(desk, /Karl Skov.*Mads/));
  await drag(desk, await pointAt(desk, "Mads Berg", "10:45"), await pointAt(desk, "Freja Holm", "13:15"));
  await expect(desk.getByRole("dialog", { name: "Karl Skov was not moved" })).toContainText(REASON_MESSAGES.BOOKED_OUT);
  await expect(desk.getByText("Monday 7 June 2027, 10:30–11:30")).toHaveCount(2);
  expect(await clinic.api("GET", `/bookings/${karl.id}`)).toMatchObject(moved);
  await button(desk, "Book anyway").click();
  await expect(button(desk, /Karl Skov.*Freja.*13:00–14:00/)).toBeVisible();

  await drag(desk, await pointAt(desk, "Mads Berg", "09:00"), await pointAt(desk, "Mads Berg", "10:15"));
  await button(desk, "Block this time").click();
  await button(desk, "Save").click();
  await expect(desk.getByRole("dialog")).toBeHidden();
  expect(await clinic.api("GET", "/blocks")).toMatchObject([
    { resourceId: clinic.mads.id, startsAt: "2027-06-07T07:00:00.000Z", endsAt: "2027-06-07T08:30:00.000Z" },
  ]);
});

test("today's class is checked in from its roster, and tomorrow's is cancelled", async ({ desk, clinic }) => {
  const { id } = await clinic.addService({ name: "Yoga", capacity: 5 });
  const join = (day: string, firstName: string) =>
    clinic.book(`2027-06-${day}T12:00:00+02:00`, { serviceIds: [id], customer: { firstName } });
  for (const name of ["Karl", "Maja", "Bo"]) await join("01", name);
  await join("02", "Eva");
  await link(desk, "Today").click();
  await button(desk, /Roster: Yoga/).click();
  await button(desk, "Check in: Maja").click();
  await expect(button(desk, "Complete: Maja")).toBeVisible();
  await expectAccessible(desk);
  await button(desk, "Check in everyone").click();
  await expect(button(desk, "Complete the class")).toBeVisible();
  await button(desk, "Close").click();
  await expect(section(desk, "Arrivals")).toContainText("0 expected · 3 here");

  await link(desk, "Calendar").click();
  await button(desk, /Yoga 1 of 5 seats/).click();
  await button(desk, "Cancel class").click();
  await button(desk.getByRole("dialog", { name: "Cancel the whole class?" }), "Cancel class").click();
  await expect(desk.getByRole("dialog")).toHaveCount(0);
  await expect(button(desk, /Yoga 1 of 5 seats/)).toHaveCount(0);
});

test("the desk and a customer each book a series around a clash", async ({ desk, page, clinic }) => {
  await clinic.api("PATCH", `/services/${clinic.service.id}`, { resourceIds: [clinic.freja.id], maxSeriesLength: 3 });
  await clinic.book("2027-06-14T10:00:00+02:00", { durationMinutes: 120, bookedBy: "STAFF" });
  await visit(desk, clinic.dashboard("calendar?date=2027-06-07"));
  await button(desk, "New booking").click();
  await button(desk, "Monday 7 June 2027, 10:00").click();
  await field(desk, "First name").fill("Maja");
  await field(desk, "Repeat").selectOption("Weekly");
  await expect(desk.getByRole("group", { name: "1 of 4 cannot be booked" })).toBeVisible();
  await expectAccessible(desk);
  await button(desk, "Book 3 dates").click();
  await button(desk, /Maja Consultation/).click();
  await button(desk, "Cancel booking").click();
  await field(desk, "This and all later ones").check();
  await button(desk.getByRole("dialog", { name: "Cancel this booking?" }), "Cancel booking").click();
  await expect(desk.getByRole("listitem").filter({ hasText: /Jun 2027, 10:00.*Cancelled/ })).toHaveCount(3);

  await visit(page, `${clinic.portalUrl}?time=2027-06-07T09:00:00Z&name=Zoë&email=zoe@example.com`);
  await field(page, "Repeat").selectOption("Every week");
  await expect(page.getByText("2 of 3 dates are free.")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Confirm booking").click();
  await expect(heading(page, "You are booked")).toBeVisible();
  await expect(link(page, /June 2027, 11:00/)).toHaveText(["Monday 21 June 2027, 11:00"]);
});

test(
  "a level drag keeps its time, says whom to ring, and is undone into blocked time",
  THOROUGH,
  async ({ desk, clinic }) => {
    const startsAt = "2027-06-07T08:00:00.000Z";
    const { id } = await clinic.book(startsAt, { customer: { firstName: "Per", phone: "+4520123456" } });
    await clinic.api("POST", "/blocks", { resourceId: clinic.freja.id, startsAt, endsAt: "2027-06-07T09:00:00Z" });
    await visit(desk, clinic.dashboard("calendar?view=day&date=2027-06-07"));
    await settled(button(desk, /^Per/));
    const { x, y } = (await button(desk, /^Per/).boundingBox())!;
    await desk.mouse.move(x + 20, y + 1);
    await desk.mouse.down();
    await desk.mouse.move((await pointAt(desk, "Mads Berg", "10:00"))[0], y - 3, { steps: 6 });
    await expect(desk.getByText("10:00–11:00", { exact: true }).first()).toBeVisible();
    await desk.mouse.up();
    await expect(desk.getByText(/Per is not told.*Ring \+4520123456/)).toBeVisible();
    expect(await clinic.api("GET", `/bookings/${id}`)).toMatchObject({ startsAt, resourceIds: [clinic.mads.id] });
    await button(desk, "Undo").click();
    await expect(desk.getByText("Per is moved back")).toBeVisible();
    expect(await clinic.api("GET", `/bookings/${id}`)).toMatchObject({ startsAt, resourceIds: [clinic.freja.id] });

    await button(desk, /^Per/).click();
    await button(desk, "Cancel booking").click();
    await expect(desk.getByText(/Per will not be told/)).toBeVisible();
    await expect(desk.getByRole("checkbox", { name: /^Tell/ })).toHaveCount(0);
  },
);

test(
  "a move skips the date that clashes or warns of a fee, and Today is readable on a phone",
  THOROUGH,
  async ({ desk, clinic }) => {
    const visitOf = { locationId: clinic.location.id, serviceIds: [clinic.service.id], resourceIds: [clinic.freja.id] };
    const { bookings } = await clinic.api("POST", "/booking-series", {
      ...visitOf,
      startsAt: "2027-06-07T10:00:00+02:00",
      customer: { firstName: "Maja", email: "maja@example.com" },
      repeat: { frequency: "WEEKLY", count: 3 },
    });
    await clinic.book("2027-06-14T13:00:00+02:00");
    await visit(desk, clinic.dashboard(`bookings?booking=${bookings[0].id}`));
    await button(desk, "Move").click();
    await button(desk, /13:00/).first().click();
    await desk.getByRole("radio", { name: /later/ }).check();
    await button(desk, "Move booking").click();
    await expect(button(desk, "Move the others")).toBeVisible();
    await button(desk, "Move the others").click();
    await expect(desk.getByText("The series is moved, but for 1 date")).toBeVisible();

    const terms = { freeCancellationMinutes: 3 * 1440, cancellationFee: { amount: 10000, currency: "DKK" } };
    await clinic.api("PATCH", `/services/${clinic.service.id}`, terms);
    await visit(desk, clinic.dashboard(`bookings?booking=${(await clinic.book("2027-06-04T15:00:00+02:00")).id}`));
    await button(desk, "Move").click();
    await desk.getByLabel("Date", { exact: true }).fill("2027-06-02");
    await button(desk, /2 June.*09:00/).click();
    await expect(desk.getByText(/can no longer cancel for free.*DKK.100/)).toBeVisible();

    const { id } = await clinic.book("2027-06-01T12:00:00+02:00");
    await clinic.api("POST", `/bookings/${id}/check-in`);
    await desk.setViewportSize({ width: 390, height: 844 });
    await visit(desk, clinic.dashboard("today"));
    const detail = (await desk.getByText("Consultation · Freja Holm").boundingBox())!;
    expect(detail.height, "one line").toBeLessThan(24);
  },
);
