// What the walk cannot show: records that two locations share, and what an answer leaves out.
import { beforeAll, expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import { succeeded } from "@/test/support/api";
import { guest, MONDAY, Shop, TUESDAY } from "@/test/support/shop";
import { staffOf, type Staff } from "@/test/support/staff";

// Anna and Haircut are at both locations. Bo is at Main Street only, and so are the user's rights.
let shop: Shop, harbourId: string, boId: string, user: Staff, anna: Staff;
let annaAtHarbour: Booking, boAtMain: Booking;

const monday = { dateFrom: MONDAY, dateTo: MONDAY };
const hour = (owner: object) => ({
  ...owner,
  startsAt: shop.at("2027-07-01 10:00"),
  endsAt: shop.at("2027-07-01 11:00"),
});

beforeAll(async () => {
  shop = await Shop.open();
  harbourId = await shop.addLocation("Harbour");
  const locationIds = [shop.locationId, harbourId];
  await shop.api.change(`/resources/${shop.staffId}`, { locationIds });
  await shop.changeService({ locationIds });
  boId = await shop.addColleague("Bo");
  annaAtHarbour = await shop.booked("09:00", { locationId: harbourId });
  boAtMain = await shop.booked("10:00", { resourceIds: [boId] });
  user = await staffOf(shop, "USER", { locationIds: [shop.locationId] });
  anna = await staffOf(shop, "RESOURCE", { resourceId: shop.staffId });
});

test("lists and searches hold only what is within reach", async () => {
  const found = async (who: Staff, input: object) =>
    (await who.call("bookings.list", { ...monday, ...input })).data.items.map(({ id }) => id);
  expect([await found(user, {}), await found(anna, {})]).toEqual([[boAtMain.id], [annaAtHarbour.id]]);
  expect(await found(user, { search: annaAtHarbour.reference })).toEqual([]);
  expect(await found(user, { locationId: [harbourId] })).toEqual([]);
  expect(await found(anna, { resourceId: [boId] })).toEqual([]);
  expect((await anna.call("appointments.list", { locationId: shop.locationId, ...monday })).data).toEqual([]);
  expect((await anna.call("resources.list", {})).data.items.map(({ name }) => name)).toEqual(["Anna"]);
  expect(await anna.outcome("bookings.cancel", { id: boAtMain.reference })).toBe("404 BOOKING_NOT_FOUND");
  expect((await user.call("customers.list", { search: annaAtHarbour.contact!.email })).data.items).toEqual([]);
});

test("a booking elsewhere shows as taken time, and as nothing more", async () => {
  const rows = (await user.call("availability.unavailable", { resourceIds: [shop.staffId], ...monday })).data;
  expect(rows.filter(({ source }) => source === "BOOKING")).toMatchObject([
    { startsAt: annaAtHarbour.startsAt, sourceId: null, label: "Another booking" },
  ]);
  const { text } = await user.call("availability.explain", { ...shop.visit, startsAt: shop.at("09:00") });
  expect(text).toContain("Busy with Another booking");
  expect(text).not.toContain(annaAtHarbour.id);
});

test("a limited user changes nothing that another location depends on", async () => {
  const { staffId, serviceId } = shop;
  const shared = await shop.api.create("/blocks", hour({ resourceId: staffId }));
  const everywhere = await shop.api.create("/closing-days", { name: "Outing", startDate: "2027-07-02" });
  const outcomes = [
    await user.outcome("resources.update", { id: staffId, locationIds: [shop.locationId] }),
    await user.outcome("resources.delete", { id: staffId }),
    await user.outcome("services.update", { id: serviceId, name: "Mine" }),
    await user.outcome("services.delete", { id: serviceId }),
    await user.outcome("blocks.create", hour({ serviceId })),
    await user.outcome("blocks.update", { id: shared.id, note: "Mine" }),
    await user.outcome("blocks.delete", { id: shared.id }),
    await user.outcome("closingDays.create", { name: "Mine", startDate: "2027-07-03" }),
    await user.outcome("closingDays.delete", { id: everywhere.id }),
    await user.outcome("closingDays.importHolidays", { country: "DK" }),
  ];
  expect(outcomes).toEqual(outcomes.map(() => "403 FORBIDDEN"));
  expect(await user.outcome("closingDays.get", { id: everywhere.id })).toBe("200");
  expect(await user.outcome("blocks.create", hour({ resourceId: boId }))).toBe("200");
});

test("nobody widens their own reach", async () => {
  const both = [shop.locationId, harbourId];
  expect(await user.outcome("resources.update", { id: boId, locationIds: both })).toBe("404 LOCATION_NOT_FOUND");
  const third = await shop.addLocation("Third");
  expect(await anna.outcome("resources.update", { id: shop.staffId, locationIds: [...both, third] })).toBe(
    "403 FORBIDDEN",
  );
  const weekly = { serviceId: shop.serviceId, date: "2027-07-05", startTime: "09:00", endTime: "10:00" };
  const { id } = await succeeded(user.call("allocations.create", { ...weekly, resourceId: boId }));
  expect(await user.outcome("allocations.update", { id, resourceId: null })).toBe("403 FORBIDDEN");
});

test("another location's customer cannot be looked up by address, nor have their mail redirected", async () => {
  const { email } = annaAtHarbour.contact!;
  const id = annaAtHarbour.customerId;
  expect(await user.outcome("customers.create", { firstName: "Probe", email })).toBe("409 ALREADY_EXISTS");
  const visit = { ...shop.visit, startsAt: shop.at(`${TUESDAY} 09:00`) };
  expect(await user.outcome("bookings.create", { ...visit, customerId: id })).toBe("404 CUSTOMER_NOT_FOUND");

  await succeeded(user.call("bookings.create", { ...visit, customer: { firstName: "Guest", email } }));
  expect(await user.outcome("customers.update", { id, email, lastName: "Holm" })).toBe("200");
  expect(await user.outcome("customers.update", { id, email: guest().email })).toBe("403 FORBIDDEN");
  expect(await user.outcome("customers.update", { id: boAtMain.customerId, email: guest().email })).toBe("200");
});

test("a resource books and moves only its own time", async () => {
  const at = (time: string) => ({ ...shop.visit, startsAt: shop.at(`${TUESDAY} ${time}`), customer: guest() });
  const own = await succeeded(anna.call("bookings.create", at("13:00")));
  expect(own.resourceIds).toEqual([shop.staffId]);
  // Bo is free then.
  expect(await anna.outcome("bookings.create", at("13:00"))).toBe("409 BOOKED_OUT");
  expect(await anna.outcome("bookings.create", { ...at("13:00"), checkAvailability: false })).toBe("403 FORBIDDEN");
  const move = { id: own.id, startsAt: shop.at(`${TUESDAY} 14:00`) };
  expect(await anna.outcome("bookings.reschedule", { ...move, resourceIds: [boId] })).toBe("404 RESOURCE_NOT_FOUND");
  expect((await anna.call("bookings.reschedule", move)).data.resourceIds).toEqual([shop.staffId]);
});

test("a resource learns that a colleague is away, but not why", async () => {
  const serviceIds = [await shop.addService("Duet", { resourceIds: [shop.staffId, boId], assignment: "COMBINED" })];
  const [startsAt, endsAt] = [shop.at("15:00"), shop.at("16:00")];
  await shop.api.create("/blocks", { resourceId: boId, startsAt, endsAt, note: "Dentist" });
  const question = { locationId: shop.locationId, serviceIds, startsAt };
  expect((await user.call("availability.explain", question)).text).toContain("Dentist");
  const { data, text } = await anna.call("availability.explain", question);
  expect([data.reason, text.includes("Dentist")]).toEqual(["BLOCKED", false]);
});

test("a member's hold token releases no one else's hold", async () => {
  const { id } = await succeeded(shop.hold("12:00", "1", { locationId: harbourId }));
  await succeeded(user.call("holds.release", { token: "1" }));
  expect(await shop.api.read(`/bookings/${id}`)).toHaveProperty("status", "HELD");
});
