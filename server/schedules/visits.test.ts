// Who and what a visit takes, for how long, and at what price.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { browse } from "@/test/support/browser";
import { daily, MONDAY, Shop, TUESDAY } from "@/test/support/shop";
import { tokenIn } from "@/test/support/staff";

const kroner = (amount: number) => ({ amount: amount * 100, currency: "DKK" });

describe("assignment", () => {
  test("goes to the one who works then, whoever is next in turn", async () => {
    const shop = await Shop.open({ staff: { hours: daily("09:00", "12:00") } });
    const bo = await shop.addColleague("Bo", { hours: daily("13:00", "17:00") });
    await shop.booked("13:00");
    expect((await shop.booked("14:00")).resourceIds).toEqual([bo]);
  });

  test("BALANCED takes the one with the fewest minutes that week", async () => {
    const shop = await Shop.open();
    const [anna, bo] = [shop.staffId, await shop.addColleague("Bo")];
    const long = (id: string) => ({ resourceIds: [id], bookedBy: "STAFF", durationMinutes: 150 });
    await shop.booked("2027-06-13 09:00", long(anna));
    await shop.booked("2027-06-06 09:00", long(bo));
    const chosen = [];
    for (const when of ["09:00", "10:00", "11:00", "12:00"]) chosen.push(...(await shop.booked(when)).resourceIds);
    expect(chosen).toEqual([bo, bo, bo, anna]);
  });

  test("RANDOM draws among those who are free", async () => {
    const shop = await Shop.open({ service: { assignment: "RANDOM" } });
    const [bo, cem] = [await shop.addColleague("Bo"), await shop.addColleague("Cem")];
    const random = vi.spyOn(Math, "random").mockReturnValue(0.99);
    onTestFinished(() => random.mockRestore());
    const chosen = [];
    for (const when of ["09:00", "10:00", "10:00"]) chosen.push(...(await shop.booked(when)).resourceIds);
    expect(chosen).toEqual([cem, cem, bo]);
  });

  test("NONE lists the times but makes the customer choose", async () => {
    const shop = await Shop.open({ service: { assignment: "NONE" } });
    expect(await shop.slots()).toHaveLength(8);
    expect([(await shop.book("10:00")).outcome, (await shop.hold("10:00", "a")).outcome]).toEqual([
      "400 resourceIds",
      "400 resourceIds",
    ]);
    const booking = await shop.booked("10:00", { resourceIds: [shop.staffId] });
    expect((await shop.move(booking, "11:00")).outcome).toBe("200");
  });

  test("COMBINED takes everyone at the location together", async () => {
    const shop = await Shop.open({ service: { assignment: "COMBINED" } });
    const bo = await shop.addColleague("Bo", { hours: daily("14:00", "17:00") });
    await shop.addColleague("Elsewhere", { locationIds: [await shop.addLocation("Harbour")] });
    await shop.booked("14:00", { serviceIds: [await shop.addService("Solo")] });
    expect(await shop.times()).toBe("15:00 16:00");
    expect((await shop.booked("15:00", { resourceIds: [bo] })).resourceIds).toEqual([shop.staffId, bo]);
  });
});

describe("named resources", () => {
  test("are any one when listing and all when booking, unless requireAll says otherwise", async () => {
    const shop = await Shop.open({ staff: { hours: daily("09:00", "11:00") } });
    const bo = await shop.addColleague("Bo", { hours: daily("10:00", "12:00") });
    await shop.addColleague("Cem");
    const resourceIds = [shop.staffId, bo];
    expect(await shop.times(MONDAY, { resourceIds })).toBe("09:00 10:00 11:00");
    expect(await shop.times(MONDAY, { resourceIds, requireAll: true })).toBe("10:00");
    expect((await shop.book("11:00", { resourceIds })).outcome).toBe("409 CLOSED");
    expect((await shop.booked("11:00", { resourceIds, requireAll: false })).resourceIds).toEqual([bo]);
    expect((await shop.booked("10:00", { resourceIds })).resourceIds).toEqual(resourceIds);
  });

  test("must offer the service at that location", async () => {
    const shop = await Shop.open();
    const elsewhere = await shop.addColleague("Bo", { locationIds: [await shop.addLocation("Harbour")] });
    for (const id of [elsewhere, await shop.addResource("Untrained")]) {
      expect((await shop.book("10:00", { resourceIds: [id] })).outcome).toBe("400 resourceIds");
    }
  });
});

describe("a pool of rooms", () => {
  test("gives each booking a free one, and runs out before the staff do", async () => {
    const shop = await Shop.open();
    const roomIds = [await shop.addResource("1", { kind: "ROOM" }), await shop.addResource("2", { kind: "EQUIPMENT" })];
    await shop.addColleague("Bo");
    await shop.addColleague("Cem");
    await shop.changeService({ roomIds });
    expect([(await shop.booked("10:00")).resourceIds[1], (await shop.booked("10:00")).resourceIds[1]]).toEqual(roomIds);
    expect((await shop.book("10:00")).outcome).toBe("409 BOOKED_OUT");
    expect((await shop.booked("11:00", { resourceIds: [roomIds[1]] })).resourceIds[1]).toBe(roomIds[1]);
  });

  test("closes the service where it has none", async () => {
    const shop = await Shop.open();
    const locationIds = [await shop.addLocation("Harbour")];
    await shop.changeService({ roomIds: [await shop.addResource("1", { kind: "ROOM", locationIds })] });
    expect((await shop.book("10:00")).outcome).toBe("409 CLOSED");
  });
});

describe("several services", () => {
  test("run back to back with one who offers them all, with the outer buffers and the prices added", async () => {
    const shop = await Shop.open({ service: { price: kroner(400), bufferAfterMinutes: 120, capacity: 3 } });
    const bo = await shop.addColleague("Bo");
    const extras = { durationMinutes: 30, price: kroner(150), bufferAfterMinutes: 45, capacity: 3 };
    const serviceIds = [shop.serviceId, await shop.addService("Wash", { resourceIds: [bo], ...extras })];
    expect(await shop.booked("09:00", { serviceIds })).toMatchObject({
      serviceIds,
      resourceIds: [bo],
      endsAt: shop.at("10:30"),
      price: kroner(550),
    });
    expect(await shop.times(MONDAY, { serviceIds })).toBe("12:00 13:00 14:00 15:00");
  });

  test("have no times when nobody offers them all", async () => {
    const shop = await Shop.open();
    const serviceIds = [shop.serviceId, await shop.addService("Wash", { resourceIds: [await shop.addResource("Bo")] })];
    expect(await shop.times(MONDAY, { serviceIds })).toBe("");
  });
});

describe("a chosen duration", () => {
  const durationChoice = { minMinutes: 1440, maxMinutes: 7 * 1440, stepMinutes: 1440 };
  const rental = {
    location: { hours: null },
    service: { durationMinutes: 1440, slotIntervalMinutes: 1440, durationChoice },
  };

  test("can last days, needs them all, and is kept by a move", async () => {
    const shop = await Shop.open(rental);
    const threeDays = { durationMinutes: 3 * 1440 };
    const booking = await shop.booked("00:00", threeDays);
    expect(booking.endsAt).toBe(shop.at("2027-06-10 00:00"));
    const starts = await shop.slots("2027-06-04", { dateTo: "2027-06-10", ...threeDays });
    expect(starts.map(({ startsAt }) => startsAt)).toEqual([shop.at("2027-06-04 00:00"), shop.at("2027-06-10 00:00")]);

    const endsAt = shop.at("2027-06-11 00:00");
    expect(await shop.slots(TUESDAY, { movingBookingId: booking.id })).toMatchObject([{ endsAt }]);
    expect((await shop.move(booking, `${TUESDAY} 00:00`)).data.endsAt).toBe(endsAt);

    await shop.api.create("/closing-days", { name: "Service", startDate: "2027-06-20" });
    expect((await shop.book("2027-06-18 00:00", threeDays)).outcome).toBe("409 CLOSED");
  });

  test("must be one of the choices, of a single service that has them", async () => {
    const shop = await Shop.open(rental);
    const fixed = await shop.addService("Fixed");
    const requests = [
      { durationMinutes: 2000 },
      { durationMinutes: 8 * 1440 },
      { durationMinutes: 120, serviceIds: [fixed] },
      { durationMinutes: 2880, serviceIds: [shop.serviceId, fixed] },
    ];
    for (const request of requests) expect((await shop.book("00:00", request)).outcome).toBe("400 durationMinutes");
  });
});

test("a location can have a duration and a price of its own, and a service is only where it is offered", async () => {
  const shop = await Shop.open({ service: { price: kroner(400) } });
  const locationId = await shop.addLocation("Harbour");
  const locationIds = [shop.locationId, locationId];
  await shop.api.change(`/resources/${shop.staffId}`, { locationIds });
  expect((await shop.book("11:00", { locationId })).outcome).toBe("400 serviceIds");

  await shop.changeService({ locationIds, locationOverrides: [{ locationId, durationMinutes: 90, price: kroner(0) }] });
  expect(await shop.booked("09:00")).toMatchObject({ endsAt: shop.at("10:00"), price: kroner(400) });
  expect(await shop.booked("11:00", { locationId })).toMatchObject({ endsAt: shop.at("12:30"), price: kroner(0) });
});

test("a service that is not bookable online is listed and booked by staff alone", async () => {
  const shop = await Shop.open({ service: { bookableOnline: false } });
  const listed = await shop.api.get("/availability", { ...shop.visit, dateFrom: MONDAY, dateTo: MONDAY });
  expect([listed.status, (await shop.book("10:00", { bookedBy: "PARTNER" })).status]).toEqual([422, 422]);
  expect(await shop.slots(MONDAY, { bookedBy: "STAFF" })).toHaveLength(8);
  expect((await shop.book("10:00", { bookedBy: "STAFF" })).outcome).toBe("201");
});

test("a booking can be moved after its service is archived, and says why not after its person or location is", async () => {
  const shop = await Shop.open();
  const bo = await shop.addColleague("Bo");
  const booking = await shop.booked("10:00", { resourceIds: [shop.staffId] });
  await shop.api.delete(`/services/${shop.serviceId}`);
  expect((await browse("manage.get", { token: tokenIn(booking.manageUrl) })).data).toMatchObject({ canMove: false });
  expect(await shop.times(undefined, { movingBookingId: booking.id })).toContain("11:00");
  expect([(await shop.move(booking, "11:00")).outcome, (await shop.book("14:00")).outcome]).toEqual([
    "200",
    "404 SERVICE_NOT_FOUND",
  ]);

  await shop.api.delete(`/resources/${shop.staffId}`);
  expect((await shop.move(booking, "12:00")).error.message).toMatch("Anna, who was chosen for it, is archived");
  expect((await shop.move(booking, "12:00", { resourceIds: [bo] })).outcome).toBe("200");
  await shop.api.delete(`/locations/${shop.locationId}`);
  expect((await shop.move(booking, "13:00")).error.message).toMatch("Its location is archived");
});
