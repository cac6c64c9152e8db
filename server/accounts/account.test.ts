import { expect, test } from "vitest";
import { valuesOf } from "@/lib/custom-fields";
import type { Customer } from "@/lib/schemas/customers";
import { pageCaller } from "@/server/api/browser";
import { runDueJobs } from "@/server/jobs/worker";
import { succeeded } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { setTime, Shop } from "@/test/support/shop";
import { newEmail, useOutsideServices } from "@/test/support/sign-in";
import { Visitor } from "@/test/support/visitor";

const outside = useOutsideServices();

const customerFields = [
  { key: "allergy", type: "TEXT", label: "Allergy", required: true },
  { key: "rating", type: "TEXT", label: "Rating", staffOnly: true },
];

async function regular() {
  const shop = await Shop.open({ service: { capacity: 2 } });
  await shop.api.change("/organization", { customerFields });
  const { visit, token: holdToken } = await Visitor.of(shop, { slug: "book" });
  const customer = { firstName: "Pat", email: newEmail(), answers: { allergy: "Nuts" } };
  const pat = await outside.signedInByCode(customer.email);
  for (const when of ["2027-06-02 10:00", "10:00"]) {
    const time = { startsAt: shop.at(when), timeZone: shop.timeZone };
    await succeeded(
      pat.call("portal.book", { ...visit, ...time, customer, holdToken, resourceIds: [shop.staffId], notes: "Hi" }),
    );
  }
  const [{ id: customerId }] = (await shop.api.read<Customer[]>("/customers")) as [Customer];
  await shop.api.change(`/customers/${customerId}`, { answers: { rating: "Secret" } });
  return { shop, pat, customerId };
}

test("bookings are upcoming or past, and each can be booked again", async () => {
  const { shop, pat } = await regular();
  setTime("2027-06-03T06:00Z");
  const againPath = `/book/${shop.slug}/book?location=main-street&services=${shop.serviceId}&meeting=PHYSICAL&who=${shop.staffId}`;
  expect((await pat.call("account.get")).data).toMatchObject({
    upcoming: [{ startsAt: shop.at("10:00") }],
    past: [{ startsAt: shop.at("2027-06-02 10:00"), againPath }],
  });
});

test("a customer changes their own details and consent, and nothing that is for staff", async () => {
  const { shop, pat, customerId } = await regular();
  const save = async (fields: object) =>
    (await pat.call("account.saveProfile", { customerId, firstName: "Patricia", ...fields })).outcome;
  expect(await save({ answers: { allergy: null } })).toBe("400 answers.allergy");
  expect(await save({ answers: { rating: "Best" } })).toBe("400 answers.rating");
  expect(await save({ email: newEmail() })).toBe("400 email");
  expect(await save({ marketingConsent: true, language: "de", answers: { allergy: "None" } })).toBe("200");

  const saved = await shop.api.read<Customer>(`/customers/${customerId}`);
  expect(saved).toMatchObject({
    firstName: "Patricia",
    language: "de",
    marketingConsentAt: "2027-06-01T06:00:00.000Z",
  });
  expect(valuesOf(saved.answers)).toEqual({ allergy: "None", rating: "Secret" });
  expect((await pat.call("account.get")).text).not.toMatch(/Secret|Rating/);
});

test("the download has the customer's own data, and nobody else's", async () => {
  const { shop, pat } = await regular();
  await shop.booked("10:00", { customer: { firstName: "Classmate", email: newEmail() } });
  await runDueJobs();
  const text = new TextDecoder().decode((await pageCaller(new Headers(pat.headers())).account.export()).bytes);
  expect(JSON.parse(text).organizations).toMatchObject([
    {
      organization: "Salon Nord",
      profile: { firstName: "Pat", answers: [{ label: "Allergy", value: "Nuts" }] },
      bookings: [{ notes: "Hi" }, { startsAt: shop.at("10:00") }],
      messages: [{}, {}],
    },
  ]);
  expect(text).not.toMatch(/Classmate|Secret/);
});

test("a guest who signs in with the address finds what they booked", async () => {
  const shop = await Shop.open();
  const visitor = await Visitor.of(shop);
  await visitor.booked("10:00");
  await visitor.another().booked("11:00");
  const { data } = await (await outside.signedInByCode(visitor.customer.email)).call("account.get");
  expect(data).toMatchObject({ upcoming: [{ startsAt: shop.at("10:00") }], profiles: [visitor.customer] });
});

test("a staff note stays with staff when a public field takes its key", async () => {
  const { shop, pat, customerId } = await regular();
  await shop.api.change("/organization", { customerFields: [{ key: "rating", type: "TEXT", label: "Rate us" }] });
  expect(JSON.stringify((await pat.call("account.get")).data)).not.toContain("Secret");
  await succeeded(pat.call("account.saveProfile", { customerId, firstName: "Pat", answers: { rating: null } }));
  expect(valuesOf((await shop.api.read<Customer>(`/customers/${customerId}`)).answers).rating).toBe("Secret");
});

test("a name and a phone number do not reveal a customer's address", async () => {
  const shop = await Shop.open();
  const customer = { firstName: "Eva", phone: "+4520123456" };
  await shop.api.create("/customers", { ...customer, email: "eva@example.com" });
  const token = await (await Visitor.of(shop, { requiresEmail: false })).booked("10:00", { customer });
  expect((await browse("manage.get", { token })).data).toMatchObject({ name: "Eva", email: null });
});
