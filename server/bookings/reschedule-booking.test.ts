import { describe, expect, test } from "vitest";
import { guest, MONDAY, Shop } from "@/test/support/shop";

test("11:30 can move to 11:45: offered, accepted, and still the same booking", async () => {
  const shop = await Shop.open({ service: { slotIntervalMinutes: 15, bufferAfterMinutes: 15 } });
  const { id, reference, manageUrl } = await shop.booked("11:30");
  expect(await shop.times()).not.toContain("11:45");
  expect(await shop.times(MONDAY, { movingBookingId: id })).toContain("11:45");
  const { status, data } = await shop.move({ id: reference }, "11:45");
  expect(status).toBe(200);
  expect(data).toMatchObject({ id, reference, manageUrl, startsAt: shop.at("11:45"), endsAt: shop.at("12:45") });
});

test("the time that it leaves can be held and booked by someone else", async () => {
  const shop = await Shop.open();
  await shop.move(await shop.booked("10:00"), "14:00");
  expect((await shop.hold("10:00", "next")).outcome).toBe("201");
  expect((await shop.book("10:00", { holdToken: "next" })).outcome).toBe("201");
  expect((await shop.book("14:00")).outcome).toBe("409 BOOKED_OUT");
});

test("a refused move leaves the booking where it was, until staff overbook", async () => {
  const shop = await Shop.open();
  const booking = await shop.booked("10:00");
  await shop.booked("14:00");
  expect((await shop.move(booking, "14:00")).outcome).toBe("409 BOOKED_OUT");
  expect(await shop.api.read(`/bookings/${booking.id}`)).toEqual(booking);
  expect(await shop.times()).not.toContain("10:00");

  await shop.move(booking, "14:00", { checkAvailability: false });
  expect((await shop.events(booking)).slice(1)).toMatchObject([
    { type: "booking.rescheduled", data: { startsAt: shop.at("14:00"), previous: { startsAt: shop.at("10:00") } } },
    { type: "booking.overbooked" },
  ]);
});

test("a booking does not count against its own limits", async () => {
  const limits = { maxUpcomingPerCustomer: 1, maxLifetimePerCustomer: 1 };
  const shop = await Shop.open({
    staff: { ...limits, maxMinutesPerDay: 60 },
    service: { ...limits, dailyLimitCount: 1, dailyLimitMinutes: 60 },
  });
  const booking = await shop.booked("10:00", { customer: guest() });
  expect(await shop.slots(MONDAY, { movingBookingId: booking.id })).toHaveLength(8);
  expect((await shop.move(booking, "14:00")).outcome).toBe("200");
});

test.each([false, true])("a repeated move changes nothing more (naming someone: %s)", async (naming) => {
  const shop = await Shop.open();
  await shop.changeService({ roomIds: [await shop.addResource("Room", { kind: "ROOM" })] });
  const fields = naming ? { resourceIds: [await shop.addColleague("Bo")] } : {};
  const booking = await shop.booked("10:00");
  const first = await shop.move(booking, "14:00", fields);
  expect((await shop.move(booking, "14:00", fields)).data).toEqual(first.data);
  expect(await shop.events(booking)).toHaveLength(2);
});

test("a party leaves one class and joins another, if it has the seats", async () => {
  const shop = await Shop.open({ service: { capacity: 4 } });
  await shop.booked("09:00");
  const party = await shop.booked("09:00", { seats: 2 });
  const later = await shop.booked("10:00", { seats: 2 });
  await shop.booked("11:00", { seats: 3 });
  expect(await shop.times(MONDAY, { movingBookingId: party.id })).not.toContain("11:00");
  expect((await shop.move(party, "11:00")).outcome).toBe("409 BOOKED_OUT");
  expect((await shop.move(party, "10:00")).data.appointmentId).toBe(later.appointmentId);
  const slots = await shop.slots(MONDAY, { includeUnavailable: true });
  expect(slots.slice(0, 3).map(({ seatsLeft }) => seatsLeft)).toEqual([3, 0, 1]);
});

describe("who it is with", () => {
  test("stays if they are free, and otherwise changes when they were only assigned", async () => {
    const shop = await Shop.open();
    const booking = await shop.booked("09:00");
    await shop.booked("14:00");
    const bo = await shop.addColleague("Bo");
    expect((await shop.move(booking, "11:00")).data.resourceIds).toEqual([shop.staffId]);
    expect((await shop.move(booking, "14:00")).data.resourceIds).toEqual([bo]);
  });

  test("never changes unasked when the customer chose them", async () => {
    const shop = await Shop.open();
    const booking = await shop.booked("09:00", { resourceIds: [shop.staffId] });
    await shop.booked("14:00");
    const bo = await shop.addColleague("Bo");
    expect((await shop.move(booking, "14:00")).outcome).toBe("409 BOOKED_OUT");
    expect((await shop.move(booking, "09:00", { resourceIds: [bo] })).data.resourceIds).toEqual([bo]);
  });

  test("can go from two people to one at the same time", async () => {
    const shop = await Shop.open();
    const bo = await shop.addColleague("Bo");
    const booking = await shop.booked("09:00", { resourceIds: [shop.staffId, bo] });
    expect((await shop.move(booking, "09:00", { resourceIds: [bo] })).data.resourceIds).toEqual([bo]);
  });

  test("must be chosen anew once the chosen one has left", async () => {
    const shop = await Shop.open();
    const booking = await shop.booked("09:00", { resourceIds: [shop.staffId] });
    const bo = await shop.addColleague("Bo");
    await shop.api.delete(`/resources/${shop.staffId}`);
    expect((await shop.move(booking, "11:00")).outcome).toBe("400 resourceIds");
    expect((await shop.move(booking, "11:00", { resourceIds: [bo] })).outcome).toBe("200");
  });

  test.each(["archived", "taken out of the pool"])("stays when the room has been %s", async (fate) => {
    const shop = await Shop.open();
    const [old, spare] = [await shop.addResource("1", { kind: "ROOM" }), await shop.addResource("2", { kind: "ROOM" })];
    await shop.changeService({ roomIds: [old, spare] });
    const booking = await shop.booked("09:00", { resourceIds: [shop.staffId] });
    await (fate === "archived" ? shop.api.delete(`/resources/${old}`) : shop.changeService({ roomIds: [spare] }));
    expect(await shop.move(booking, "11:00")).toMatchObject({ data: { resourceIds: [shop.staffId, spare] } });
  });
});
