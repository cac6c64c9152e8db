import { describe, expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import { guest, MONDAY, Shop } from "@/test/support/shop";

test("a booking says who, what, where and when, and is found by id or by reference in any case", async () => {
  const shop = await Shop.open({ service: { price: { amount: 45000, currency: "DKK" } } });
  const customer = { firstName: "Pat", lastName: "Holm", email: "pat@example.com", phone: "+4520123456" };
  const { status, data } = await shop.book("10:00", { startsAt: "2027-06-07T04:00:00-04:00", customer, notes: "Hi" });

  expect(status).toBe(201);
  expect(data).toMatchObject({
    ...shop.visit,
    reference: expect.stringMatching(/^[2-9B-Z]{8}$/),
    status: "CONFIRMED",
    startsAt: "2027-06-07T08:00:00.000Z",
    endsAt: "2027-06-07T09:00:00.000Z",
    timeZone: "Europe/Copenhagen",
    resourceIds: [shop.staffId],
    seats: 1,
    price: { amount: 45000, currency: "DKK" },
    notes: "Hi",
    bookedBy: "CUSTOMER",
    contact: customer,
    manageUrl: expect.stringMatching(/^http:\/\/localhost:3000\/manage\/[\w-]{32}$/),
    createdAt: "2027-06-01T06:00:00.000Z",
  });
  expect(await shop.api.read(`/bookings/${data.id}`)).toEqual(data);
  expect(await shop.api.read(`/bookings/${data.reference.toLowerCase()}`)).toEqual(data);
});

test("a booking keeps the name, length and price that it was sold with", async () => {
  const shop = await Shop.open({ service: { capacity: 4, price: { amount: 100, currency: "EUR" } } });
  const booking = await shop.booked("10:00", { seats: 3 });
  await shop.changeService({ name: "Trim", durationMinutes: 30, price: { amount: 999, currency: "EUR" } });
  expect((await shop.move(booking, "14:00")).data).toMatchObject({
    endsAt: shop.at("15:00"),
    price: { amount: 300, currency: "EUR" },
    services: [{ name: "Haircut", durationMinutes: 60 }],
  });
});

test("it needs a customer or a customer's id, and not both", async () => {
  const shop = await Shop.open();
  const { id: customerId } = await shop.api.create("/customers", guest());
  expect((await shop.book("10:00", { customer: undefined })).outcome).toBe("400 customer");
  expect((await shop.book("10:00", { customerId, customer: guest() })).outcome).toBe("400 customer");
  expect((await shop.book("10:00", { customerId })).data.contact?.firstName).toBe("Guest");
});

describe("a class", () => {
  test("of 40 seats that fills the working day takes 40 of 41", async () => {
    const shop = await Shop.open({ staff: { maxMinutesPerDay: 480 }, service: { capacity: 40, durationMinutes: 480 } });
    for (let seat = 1; seat <= 40; seat++) await shop.booked("09:00");
    expect((await shop.book("09:00")).outcome).toBe("409 BOOKED_OUT");
  });

  test("takes a party only whole, and nobody at a start that overlaps it", async () => {
    const shop = await Shop.open({ service: { capacity: 5, slotIntervalMinutes: 30 } });
    expect((await shop.book("10:00", { seats: 6 })).outcome).toBe("409 BOOKED_OUT");
    await shop.booked("10:00", { seats: 3 });
    expect((await shop.book("10:00", { seats: 3 })).outcome).toBe("409 BOOKED_OUT");
    expect((await shop.book("10:30")).outcome).toBe("409 BOOKED_OUT");
    expect((await shop.book("10:00", { seats: 2 })).outcome).toBe("201");
  });

  test("fills before a colleague opens another, and frees its teacher when the last one leaves", async () => {
    const shop = await Shop.open({ service: { capacity: 2 } });
    await shop.addColleague("Bo");
    const [first, second, third] = [await shop.booked("10:00"), await shop.booked("10:00"), await shop.booked("10:00")];
    expect(second.appointmentId).toBe(first.appointmentId);
    expect(third.resourceIds).not.toEqual(first.resourceIds);

    const other = { serviceIds: [await shop.addService("Colour", { resourceIds: first.resourceIds })] };
    await shop.cancel(first);
    expect((await shop.book("10:00", other)).outcome).toBe("409 BOOKED_OUT");
    await shop.cancel(second);
    expect((await shop.book("10:00", other)).outcome).toBe("201");
  });
});

describe("staff", () => {
  const bookedBy = "STAFF";
  const force = { checkAvailability: false };

  test("are let off notice, horizon, grid and limits", async () => {
    const service = { minNoticeMinutes: 600, maxAdvanceDays: 1, dailyLimitCount: 1, maxLifetimePerCustomer: 1 };
    const shop = await Shop.open({ now: "2027-06-07T06:00Z", staff: { maxMinutesPerDay: 60 }, service });
    const customer = guest();
    for (const when of ["09:10", "11:00", "2027-08-01 09:00"]) {
      expect((await shop.book(when, { bookedBy: "PARTNER", customer })).status).toBe(409);
      expect((await shop.book(when, { bookedBy, customer })).data.bookedBy).toBe("STAFF");
    }
  });

  test("must overbook on purpose to take past, closed, blocked or booked time, and the history says so", async () => {
    const shop = await Shop.open();
    await shop.booked("10:00");
    await shop.api.create("/blocks", {
      resourceId: shop.staffId,
      startsAt: shop.at("12:00"),
      endsAt: shop.at("13:00"),
    });
    const refusals = { "2027-05-31 10:00": "PAST", "18:00": "CLOSED", "12:00": "BLOCKED", "10:00": "BOOKED_OUT" };
    for (const [when, reason] of Object.entries(refusals)) {
      expect((await shop.book(when, { bookedBy })).outcome).toBe(`409 ${reason}`);
      expect(await shop.events(await shop.booked(when, force))).toMatchObject([
        { type: "booking.created" },
        { type: "booking.overbooked", data: { overridden: reason } },
      ]);
    }
    expect(await shop.events(await shop.booked("14:00", force))).toHaveLength(1);
  });

  test("who overbook keep the resource busy after the first booking is cancelled", async () => {
    const shop = await Shop.open();
    const first = await shop.booked("10:00");
    await shop.booked("10:30", force);
    await shop.cancel(first);
    expect(await shop.times()).toBe("09:00 12:00 13:00 14:00 15:00 16:00");
  });

  test("who overbook a class add a seat to it, and none for the public", async () => {
    const shop = await Shop.open({ service: { capacity: 2 } });
    const party = await shop.booked("10:00", { seats: 2 });
    const extra = await shop.booked("10:00", force);
    expect(extra.appointmentId).toBe(party.appointmentId);
    await shop.cancel(extra);
    expect((await shop.book("10:00")).outcome).toBe("409 BOOKED_OUT");
  });

  test("who overbook closed time get the one who is not busy then", async () => {
    const shop = await Shop.open();
    const bo = await shop.addColleague("Bo");
    await shop.booked("18:00", { ...force, resourceIds: [shop.staffId] });
    expect((await shop.booked("18:00", force)).resourceIds).toEqual([bo]);
  });

  test("cannot overbook a service that nobody offers", async () => {
    const shop = await Shop.open({ service: { resourceIds: [] } });
    expect((await shop.book("10:00")).outcome).toBe("409 CLOSED");
    expect((await shop.book("10:00", force)).outcome).toBe("400 serviceIds");
  });

  test.each([{ bookedBy }, force])("need the override scope for %o, to book and to move", async (powers) => {
    const shop = await Shop.open();
    const api = await shop.apiWith(["bookings:write", "schedules:read"]);
    const request = { ...shop.visit, startsAt: shop.at("10:00"), customer: guest() };
    expect((await api.post("/bookings", { ...request, ...powers })).outcome).toBe("403 INSUFFICIENT_SCOPE");
    const { id } = await api.create<Booking>("/bookings", request);
    const moved = await api.post(`/bookings/${id}/reschedule`, { startsAt: shop.at("11:00"), ...powers });
    expect(moved.outcome).toBe("403 INSUFFICIENT_SCOPE");
    const listed = await api.get("/availability", { ...shop.visit, dateFrom: MONDAY, dateTo: MONDAY, bookedBy });
    expect(listed.outcome).toBe("403 INSUFFICIENT_SCOPE");
  });
});

test("the desk can be stopped from booking the same person into a class twice", async () => {
  const shop = await Shop.open({ service: { capacity: 5 } });
  const { customerId } = await shop.booked("10:00");
  const again = async (fields?: object) => (await shop.book("10:00", { customerId, ...fields })).outcome;
  expect([await again({ refuseDuplicate: true }), await again()]).toEqual(["409 ALREADY_BOOKED", "201"]);
});
