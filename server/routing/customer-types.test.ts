import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { namesOf } from "@/lib/words";
import { Visitor } from "@/test/support/visitor";
import { openBank } from "@/test/support/bank";
import { guest, MONDAY } from "@/test/support/shop";
import { useOutsideServices } from "@/test/support/sign-in";

/** Private is the default and sees only Mortgage. Student has less than that, and Wealthy more. */
async function withTypes() {
  const bank = await openBank();
  const { shop, idOf } = bank;
  await shop.changeService({ durationChoice: { minMinutes: 60, maxMinutes: 180, stepMinutes: 60 } });
  const serviceIds = [shop.serviceId];
  return {
    ...bank,
    wealth: await shop.addService("Wealth planning"),
    usual: await idOf("/customer-types", "Private", { isDefault: true, serviceIds, maxDurationMinutes: 120 }),
    student: await idOf("/customer-types", "Student", { serviceIds, maxDurationMinutes: 60 }),
    wealthy: await idOf("/customer-types", "Wealthy"),
  };
}

const outside = useOutsideServices();

test("a type limits the services and the length, and a customer's own applies unasked", async () => {
  const { shop, api, wealth, student, wealthy } = await withTypes();
  const serviceIds = [wealth];
  expect((await shop.book("09:00", { serviceIds })).outcome).toBe("422 NOT_FOR_CUSTOMER_TYPE");
  expect((await shop.book("09:00", { customerTypeId: student, durationMinutes: 120 })).outcome).toBe(
    "409 CUSTOMER_LIMIT",
  );
  expect(await shop.times(MONDAY, { durationMinutes: 180 })).toBe("");
  const { id: customerId } = await api.create("/customers", { ...guest(), customerTypeId: wealthy });
  expect((await shop.booked("09:00", { serviceIds, customerId })).customerTypeId).toBe(wealthy);
  expect((await shop.book("10:00", { serviceIds, bookedBy: "STAFF" })).outcome).toBe("201");
});

test("a visitor can say that they have less than the default, but never more", async () => {
  const { shop, api, wealth, usual, student, wealthy } = await withTypes();
  const visitor = await Visitor.of(shop, { customerTypeIds: [usual, student, wealthy] });
  const { customerTypes } = await api.read<{ customerTypes: { name: string }[] }>(
    `/public-portals/${visitor.portalId}`,
  );
  expect(namesOf(customerTypes)).toBe("Private and Student");
  expect((await visitor.book("09:00", { customerTypeId: wealthy })).outcome).toBe("403 CUSTOMER_TYPE_NOT_ALLOWED");
  expect((await visitor.book("09:00", { customerTypeId: student })).outcome).toBe("200");

  // Typing the address of a customer who has the type is only a say-so.
  const customer = guest();
  await api.create("/customers", { ...customer, customerTypeId: wealthy });
  const wish = { serviceIds: [wealth], customer };
  expect((await visitor.another().book("10:00", wish)).outcome).toBe("422 NOT_FOR_CUSTOMER_TYPE");
  const signedIn = await outside.signedInByCode(customer.email);
  const time = { startsAt: shop.at("10:00"), timeZone: shop.timeZone, holdToken: randomUUID() };
  expect((await signedIn.call("portal.book", { ...visitor.visit, ...time, ...wish })).outcome).toBe("200");
});

test("a portal that fixes the type gives it to every visitor", async () => {
  const { shop, wealth, usual, wealthy } = await withTypes();
  const visitor = await Visitor.of(shop, { customerTypeIds: [wealthy] });
  expect((await visitor.book("09:00", { customerTypeId: usual })).outcome).toBe("403 CUSTOMER_TYPE_NOT_ALLOWED");
  expect((await visitor.book("09:00", { serviceIds: [wealth] })).outcome).toBe("200");
});

test("there is one default, and a type that a list names cannot be deleted", async () => {
  const { api, usual, student, housing } = await withTypes();
  await api.change(`/customer-types/${student}`, { isDefault: true });
  expect(await api.read(`/customer-types/${usual}`)).toMatchObject({ isDefault: false });
  await api.change(`/competence-groups/${housing}`, { customerTypeIds: [student] });
  expect((await api.delete(`/customer-types/${student}`)).error.message).toBe("Take this type off Housing first.");
});
