import { describe, expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import type { Customer } from "@/lib/schemas/customers";
import { atOnce, tally } from "@/test/support/api";
import { guest, setTime, Shop } from "@/test/support/shop";

describe("one customer", () => {
  test("has an address in any spelling, and either finds both bookings", async () => {
    const shop = await Shop.open();
    const spellings = ["Pat@Example.com", "pat@example.com"];
    for (const [index, email] of spellings.entries()) {
      await shop.booked(`1${index}:00`, { customer: { firstName: "Pat", email } });
    }
    for (const email of spellings) {
      expect(await shop.api.read("/customers", { email })).toMatchObject([{ email: "pat@example.com" }]);
      expect(await shop.api.read("/bookings", { search: email })).toHaveLength(2);
    }
  });

  test("may book for a child: each booking keeps its name, and the stored customer is untouched", async () => {
    const shop = await Shop.open();
    const parent = await shop.api.create("/customers", {
      firstName: "Mette",
      lastName: "Holm",
      email: "m@example.com",
    });
    await shop.booked("10:00", { customerId: parent.id });
    await shop.booked("11:00", { customer: { firstName: "Ida", email: "m@example.com", marketingConsent: true } });
    expect(await shop.api.read<Booking[]>("/bookings")).toMatchObject([
      { customerId: parent.id, contact: { firstName: "Mette", lastName: "Holm" } },
      { customerId: parent.id, contact: { firstName: "Ida", lastName: null } },
    ]);
    expect(await shop.api.read("/customers")).toEqual([parent]);
  });

  test("is matched without an address by phone and name together", async () => {
    const { api } = await Shop.open();
    const post = async (firstName: string, phone?: string) =>
      (await api.post("/customers", { firstName, phone })).status;
    expect([await post("Pat", "+4520123456"), await post("PAT", "0045 20 12 34 56")]).toEqual([201, 200]);
    expect([await post("Ida", "+4520123456"), await post("Pat"), await post("Pat")]).toEqual([201, 201, 201]);
  });

  test("is created once by simultaneous requests, and once more by another organization", async () => {
    const [shop, other, customer] = [await Shop.open(), await Shop.open(), guest()];
    expect(tally(await atOnce(10, () => shop.api.post("/customers", customer)))).toEqual({ 201: 1, 200: 9 });
    expect((await other.api.post("/customers", customer)).status).toBe(201);
  });
});

test.each([
  [null, " 12025550123", "+12025550123"],
  ["DK", " 12025550123", "+12025550123"],
  ["US", " 12025550123", "+12025550123"],
  ["DE", " 12025550123", "+12025550123"],
  ["GB", " 4520123456", "+4520123456"],
  ["DK", "20 12 34 56", "+4520123456"],
  ["DK", "0046 70 123 45 67", "+46701234567"],
  ["DE", "030 123456", "+4930123456"],
  ["US", "(202) 555-0123", "+12025550123"],
  // Of the right length, in a range that the library does not know.
  ["GB", "07700 900123", "+447700900123"],
  [null, "20 12 34 56", "400 phone"],
  ["DK", "123", "400 phone"],
  ["DK", "call 20123456", "400 phone"],
])("in the country %s, the phone number %j gives %s", async (country, phone, expected) => {
  const { api } = await Shop.open();
  await api.change("/organization", { country });
  const { data, outcome } = await api.post<Customer>("/customers", { firstName: "Pat", phone });
  expect(data?.phone ?? outcome).toBe(expected);
});

test("the organization's country must be one whose numbers can be read", async () => {
  const { api } = await Shop.open();
  expect((await api.patch("/organization", { country: "UK" })).outcome).toBe("400 country");
});

test("a booking names the phone field that is wrong", async () => {
  const shop = await Shop.open();
  expect((await shop.book("10:00", { customer: { ...guest(), phone: "123" } })).outcome).toBe("400 customer.phone");
});

test("a change leaves other fields alone, keeps the time of consent, and cannot take another's address", async () => {
  const { api } = await Shop.open();
  const other = await api.create("/customers", guest());
  const { id, email } = await api.create("/customers", { ...guest(), lastName: "Holm", marketingConsent: true });
  setTime("2027-07-01T00:00Z");
  expect(await api.change(`/customers/${id}`, { lastName: null, marketingConsent: true })).toMatchObject({
    email,
    lastName: null,
    marketingConsentAt: "2027-06-01T06:00:00.000Z",
  });
  expect((await api.change(`/customers/${id}`, { marketingConsent: false })).marketingConsentAt).toBeNull();
  expect((await api.patch(`/customers/${id}`, { email: other.email })).outcome).toBe("409 ALREADY_EXISTS");
});

test("only a customer without bookings can be deleted", async () => {
  const shop = await Shop.open();
  const { data: cancelled } = await shop.cancel(await shop.booked("10:00"));
  expect((await shop.api.delete(`/customers/${cancelled.customerId}`)).outcome).toBe("409 CUSTOMER_HAS_BOOKINGS");
  expect((await shop.api.delete(`/customers/${(await shop.api.create("/customers", guest())).id}`)).status).toBe(204);
});
