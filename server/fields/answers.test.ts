import { expect, test } from "vitest";
import { valuesOf } from "@/lib/custom-fields";
import type { Booking } from "@/lib/schemas/bookings";
import type { Customer } from "@/lib/schemas/customers";
import { loadStorefront } from "@/server/portals/storefront";
import { succeeded } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { databaseState } from "@/test/support/database-state";
import { Shop } from "@/test/support/shop";
import { Visitor } from "@/test/support/visitor";

const size = { key: "size", type: "DROPDOWN", label: "Size", options: ["S", "L"], required: true };
const why = { key: "why", type: "TEXT", label: "Why large?", required: true, showWhen: { key: "size", equals: "L" } };
const allergy = { key: "allergy", type: "TEXT", label: "Allergy" };

const lastBooking = async (shop: Shop) => (await shop.api.read<Booking[]>("/bookings", { order: "desc" }))[0]!;

test("a portal asks its own fields and the service's, and a refusal writes nothing", async () => {
  const shop = await Shop.open({ service: { fields: [size, why] } });
  const visitor = await Visitor.of(shop, { fields: [{ key: "mobile", type: "PHONE", label: "Mobile" }] });
  const before = await databaseState();
  const outcomes = [];
  for (const answers of [undefined, { size: "L" }, { size: "S", colour: "Red" }, { size: "S", mobile: "1234" }]) {
    outcomes.push((await visitor.book("10:00", { answers })).outcome);
  }
  expect(outcomes).toEqual(["400 answers.size", "400 answers.why", "400 answers.colour", "400 answers.mobile"]);
  expect(await databaseState()).toEqual(before);

  await visitor.booked("10:00", { answers: { size: "S", why: "Typed earlier", mobile: "0045 20 12 34 56" } });
  expect((await lastBooking(shop)).answers).toEqual([
    { key: "mobile", label: "Mobile", type: "PHONE", value: "+4520123456" },
    { key: "size", label: "Size", type: "DROPDOWN", value: "S" },
  ]);
});

test("programs must answer what is required, and staff need not", async () => {
  const shop = await Shop.open({ service: { fields: [size] } });
  expect((await shop.book("10:00")).outcome).toBe("400 answers.size");
  expect((await shop.book("10:00", { bookedBy: "STAFF" })).outcome).toBe("201");
});

test("old answers stay readable when their field is renamed, narrowed or removed, also through an edit", async () => {
  const shop = await Shop.open({ service: { fields: [size, why, allergy] } });
  const { id, answers } = await shop.booked("10:00", { answers: { size: "L", why: "Tall", allergy: "Nuts" } });
  await shop.changeService({ fields: [{ ...size, label: "Fit", options: ["S", "M"] }, allergy] });
  const edit = async (given: object) => (await shop.api.change<Booking>(`/bookings/${id}`, { answers: given })).answers;

  expect(await edit({ size: "L" })).toEqual(answers);
  expect(await edit({ size: "M", allergy: null })).toMatchObject([
    { label: "Fit", value: "M" },
    { label: "Why large?", value: "Tall" },
  ]);
  expect((await shop.events({ id })).map(({ type }) => type)).toEqual(["booking.created", "booking.updated"]);
});

test("customers neither give nor see what is for staff, nor see what the link filled in", async () => {
  const fields = [
    { ...allergy, staffOnly: true },
    { key: "campaign", type: "TEXT", label: "Campaign", hidden: true },
  ];
  const shop = await Shop.open({ service: { fields } });
  const visitor = await Visitor.of(shop, { slug: "book" });
  expect((await visitor.book("10:00", { answers: { allergy: "Secret" } })).outcome).toBe("400 answers.allergy");
  const token = await visitor.booked("10:00", { answers: { campaign: "spring" } });
  const edited = await shop.api.change<Booking>(`/bookings/${(await lastBooking(shop)).id}`, {
    answers: { allergy: "Secret" },
  });
  expect(valuesOf(edited.answers)).toEqual({ campaign: "spring", allergy: "Secret" });

  expect(JSON.stringify(await loadStorefront(shop.slug, "book"))).not.toContain("Allergy");
  await shop.changeService({ fields: [] });
  expect((await browse("manage.get", { token })).data.answers).toEqual([]);
});

test("a guest's answers go on a new customer, but on the booking where the customer is stored already", async () => {
  const shop = await Shop.open();
  await shop.api.change("/organization", { customerFields: [{ ...allergy, required: true }] });
  const visitor = await Visitor.of(shop);
  const typing = (text?: string) => ({ customer: { ...visitor.customer, answers: { allergy: text } } });
  expect((await visitor.book("10:00", typing())).outcome).toBe("400 customer.answers.allergy");
  await visitor.booked("10:00", typing("Nuts"));
  await visitor.booked("11:00", typing("None"));

  expect(await shop.api.read<Customer[]>("/customers")).toMatchObject([{ answers: [{ value: "Nuts" }] }]);
  expect((await lastBooking(shop)).answers).toMatchObject([
    { key: "customer.allergy", label: "Allergy", value: "None" },
  ]);
});

test.each([
  ["fields.0.pattern", [{ ...allergy, pattern: "(" }]],
  ["fields.0.pattern", [{ ...allergy, pattern: "(?=a)b" }]],
  ["fields.0.pattern", [{ ...allergy, pattern: "a{900}b{900}" }]],
  ["fields.0.pattern", [{ ...size, pattern: "S" }]],
  ["fields.0.options", [{ ...size, options: [] }]],
  ["fields.0.key", [{ ...allergy, key: "time" }]],
  ["fields.0.key", [{ ...allergy, key: "toString" }]],
  ["fields.1.key", [allergy, allergy]],
  ["fields.0.showWhen", [why, size]],
  ["fields.1.showWhen", [{ ...size, options: ["S"] }, why]],
  ["fields.0.hidden", [{ ...size, hidden: true }]],
  ["fields.0.max", [{ ...allergy, min: 5, max: 2 }]],
])("a form that could not work is refused at %s: %j", async (path, fields) => {
  const shop = await Shop.open();
  expect((await shop.api.post("/portals", { name: "Book", slug: "book", fields })).outcome).toBe(`400 ${path}`);
});

test("attendees are kept where the portal allows them", async () => {
  const shop = await Shop.open();
  const attendees = [{ name: "Kim", email: "Kim@Example.com" }, { name: "Bo" }];
  expect((await (await Visitor.of(shop)).book("10:00", { attendees })).outcome).toBe("400 attendees");
  await (await Visitor.of(shop, { allowsAttendees: true })).booked("10:00", { attendees });
  expect((await lastBooking(shop)).attendees).toEqual([
    { name: "Kim", email: "kim@example.com" },
    { name: "Bo", email: null },
  ]);
});

test("an answer outlives a reworded condition, and goes when what it depends on is changed", async () => {
  const shop = await Shop.open({ service: { fields: [size, why, allergy] } });
  const answers = { size: "L", why: "Tall" };
  const [first, second] = [await shop.booked("10:00", { answers }), await shop.booked("11:00", { answers })];
  const change = async ({ id }: Booking, answers: object) =>
    valuesOf((await succeeded(shop.api.patch<Booking>(`/bookings/${id}`, { answers }))).answers);
  expect(await change(first, { size: "S" })).toEqual({ size: "S" });
  const reworded = [
    { ...size, options: ["S", "Large"] },
    { ...why, showWhen: { key: "size", equals: "Large" } },
  ];
  await shop.changeService({ fields: [...reworded, allergy] });
  expect(await change(second, { allergy: "Nuts", why: null })).toEqual({ ...answers, allergy: "Nuts" });
});

test("a key that is hidden on the portal is asked where the service requires it", async () => {
  const shop = await Shop.open({ service: { fields: [{ ...allergy, required: true }] } });
  const fields = [{ ...allergy, hidden: true }];
  const token = await (await Visitor.of(shop, { fields })).booked("10:00", { answers: { allergy: "Nuts" } });
  expect((await browse("manage.get", { token })).data.answers).toMatchObject([{ value: "Nuts" }]);
});
