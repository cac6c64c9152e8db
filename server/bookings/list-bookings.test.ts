import { beforeAll, expect, test } from "vitest";
import type { Appointment } from "@/lib/schemas/appointments";
import type { Booking } from "@/lib/schemas/bookings";
import { db } from "@/server/platform/database";
import { MONDAY, Shop, TUESDAY } from "@/test/support/shop";
import { compactTallies } from "./tallies";

let shop: Shop;
let losAngeles: string, bo: string, desk: string;
let anne: Booking;

const namesOf = (bookings: Booking[]) => bookings.map(({ contact }) => contact?.firstName).join(" ");
const listed = async (query: object) => namesOf(await shop.api.read("/bookings", query));

beforeAll(async () => {
  shop = await Shop.open({ location: { hours: null } });
  losAngeles = await shop.addLocation("LA", { timeZone: "America/Los_Angeles", hours: null });
  bo = await shop.addResource("Bo", { locationIds: [shop.locationId, losAngeles] });
  desk = await shop.addService("Desk", { locationIds: [shop.locationId, losAngeles], resourceIds: [bo] });
  const named = (firstName: string) => ({ customer: { firstName, lastName: "Holm", email: `${firstName}@mail.test` } });

  await shop.booked("2027-06-06 20:00", {
    ...named("Eve"),
    serviceIds: [desk],
    durationMinutes: 600,
    bookedBy: "STAFF",
  });
  anne = await shop.booked("00:00", named("Anne"));
  await shop.cancel(await shop.booked("12:00", named("Ben")));
  await shop.hold("13:00", "held");
  await shop.booked(`${TUESDAY} 00:00`, named("Cleo"));
  // Monday evening where it takes place.
  await shop.booked(`${TUESDAY} 05:00`, { ...named("Dan"), locationId: losAngeles, serviceIds: [desk] });
});

test("bookings are listed by start, and dates are read at each one's location", async () => {
  expect(await listed({})).toBe("Eve Anne Ben Cleo Dan");
  expect(await listed({ dateFrom: MONDAY, dateTo: MONDAY, order: "desc" })).toBe("Dan Ben Anne");
  expect(await listed({ dateFrom: TUESDAY })).toBe("Cleo");
});

test("commas in a filter mean or, and several filters mean and", async () => {
  expect(await listed({ status: "CANCELLED" })).toBe("Ben");
  expect(await listed({ status: "CANCELLED,CONFIRMED", serviceId: shop.serviceId })).toBe("Anne Ben Cleo");
  expect(await listed({ resourceId: bo })).toBe("Eve Dan");
  expect(await listed({ resourceId: [bo, shop.staffId], locationId: losAngeles })).toBe("Dan");
  expect(await listed({ customerId: anne.customerId })).toBe("Anne");
});

test("every word of a search must match the name, the address or the reference", async () => {
  expect(await listed({ search: "holm CLE" })).toBe("Cleo");
  expect(await listed({ search: "Dan@Mail" })).toBe("Dan");
  expect(await listed({ search: anne.reference.toLowerCase() })).toBe("Anne");
});

test("the calendar has what takes time on its dates, also from the night before", async () => {
  const monday = { locationId: shop.locationId, dateFrom: MONDAY, dateTo: MONDAY };
  const shown = async (query: object) =>
    (await shop.api.read<Appointment[]>("/appointments", { ...monday, ...query })).map(
      ({ bookings }) => bookings[0]!.name.split(" ")[0],
    );
  expect(await shown({})).toEqual(["Eve", "Anne"]);
  expect(await shown({ resourceId: bo })).toEqual(["Eve"]);
});

test("the total comes from tallies, and agrees with counting through every kind of change", async () => {
  const own = await Shop.open({ service: { capacity: 3 } });
  await own.hold("09:00", "left alone");
  await own.hold("10:00", "booked");
  await own.booked("10:00", { holdToken: "booked" });
  await own.cancel(await own.booked("11:00"));
  await own.cancel((await own.hold("12:00", "cancelled")).data);
  await own.move(await own.booked("13:00", { reserve: true }), "14:00");
  async function expectAgreement() {
    for (const query of [
      {},
      { status: "CANCELLED,RESERVED" },
      { locationId: own.locationId },
      { locationId: losAngeles },
    ]) {
      const { data, meta } = await own.api.get<Booking[]>("/bookings", query);
      expect(meta!.total, JSON.stringify(query)).toBe(data.length);
    }
  }
  await expectAgreement();
  await compactTallies();
  expect(await db().bookingTally.count({ where: { organizationId: own.organizationId } })).toBe(3);
  await expectAgreement();
});

test("a booking is found by its phone number or its customer's, however that is written", async () => {
  const own = await Shop.open();
  const { customerId } = await own.booked("09:00", { customer: { firstName: "Ida", email: "ida@mail.test" } });
  await own.api.change(`/customers/${customerId}`, { phone: "+49 170 1234567" });
  await own.booked("10:00", { customer: { firstName: "Pat", phone: "+4520123460" } });
  const found = async (search: string) => namesOf(await own.api.read("/bookings", { search }));
  for (const search of ["20123460", "20 12 34 60", "(+45) 2012 3460", "0045 20123460", "pat 3460"]) {
    expect(await found(search), search).toBe("Pat");
  }
  expect([await found("0170/123 45 67"), await found("ida 3460")]).toEqual(["Ida", ""]);
});
