import { describe, expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import { toTime } from "@/lib/time/days";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { lock } from "@/server/platform/transaction";
import { atOnce, tally } from "@/test/support/api";
import { whileLocked } from "@/test/support/other-session";
import { guest, setTime, Shop } from "@/test/support/shop";

const hour = (index: number) => toTime((9 + (index % 8)) * 60);

describe("one resource", () => {
  test("50 requests for overlapping times leave no overlap, and the rest get 409", async () => {
    const shop = await Shop.open({ service: { slotIntervalMinutes: 5, bufferAfterMinutes: 10 } });
    const replies = await atOnce(50, (index) => shop.book(toTime(540 + ((index * 35) % 250))));

    const bookings = await shop.api.read<Booking[]>("/bookings");
    expect(tally(replies)).toEqual({ 201: bookings.length, "409 BOOKED_OUT": 50 - bookings.length });
    expect(bookings.length).toBeGreaterThan(1);
    const minutesBetween = bookings
      .slice(1)
      .map((next, index) => (Date.parse(next.startsAt) - Date.parse(bookings[index]!.endsAt)) / 60_000);
    expect(Math.min(...minutesBetween)).toBeGreaterThanOrEqual(10);
  });

  test("20 requests for one time give one booking, one customer and one confirmation", async () => {
    const shop = await Shop.open();
    expect(tally(await atOnce(20, () => shop.book("10:00")))).toEqual({ 201: 1, "409 BOOKED_OUT": 19 });
    await runDueJobs();
    expect(await shop.api.read("/customers")).toHaveLength(1);
    expect(await shop.api.read("/messages")).toHaveLength(1);
  });

  test("holds, bookings and moves compete for one time alike", async () => {
    const shop = await Shop.open();
    const movable = [await shop.booked("13:00"), await shop.booked("14:00"), await shop.booked("15:00")];
    const replies = await Promise.all(
      movable.flatMap((booking) => [shop.move(booking, "10:00"), shop.hold("10:00", booking.id), shop.book("10:00")]),
    );
    expect(tally(replies)["409 BOOKED_OUT"]).toBe(8);
    expect(replies.filter(({ status }) => status < 300)).toHaveLength(1);
  });

  test("a lapsed hold goes to one of those who want its time", async () => {
    const shop = await Shop.open();
    const { data: hold } = await shop.hold("10:00", "late");
    setTime(hold.expiresAt);
    const replies = await atOnce(10, (index) => shop.book("10:00", index === 5 ? { holdToken: "late" } : {}));
    expect(tally(replies)).toEqual({ 201: 1, "409 BOOKED_OUT": 9 });
  });
});

describe("several resources", () => {
  test("a team of three takes three bookings, one each", async () => {
    const shop = await Shop.open();
    const team = [shop.staffId, await shop.addColleague("Bo"), await shop.addColleague("Cem")];
    const replies = await atOnce(12, () => shop.book("10:00"));
    expect(tally(replies)).toEqual({ 201: 3, "409 BOOKED_OUT": 9 });
    expect(replies.flatMap(({ data }) => data?.resourceIds ?? []).sort()).toEqual(team.sort());
  });

  test("services that share only a room do not both get it", async () => {
    const shop = await Shop.open();
    const roomIds = [await shop.addResource("Room", { kind: "ROOM" })];
    await shop.changeService({ roomIds });
    const massage = await shop.addService("Massage", { roomIds, resourceIds: [await shop.addResource("Bo")] });
    const replies = await atOnce(10, (index) => shop.book("10:00", index % 2 ? { serviceIds: [massage] } : {}));
    expect(tally(replies)).toEqual({ 201: 1, "409 BOOKED_OUT": 9 });
  });

  test("naming the same two in either order does not deadlock", async () => {
    const shop = await Shop.open();
    const both = [shop.staffId, await shop.addColleague("Bo")];
    const replies = await atOnce(16, (index) =>
      shop.book(hour(index), { resourceIds: index < 8 === (index % 2 === 0) ? both : both.toReversed() }),
    );
    expect(tally(replies)).toEqual({ 201: 8, "409 BOOKED_OUT": 8 });
  });
});

describe("seats", () => {
  test("of 50 who want one of 5 seats, exactly 5 get one", async () => {
    const shop = await Shop.open({ service: { capacity: 5 } });
    expect(tally(await atOnce(50, () => shop.book("10:00")))).toEqual({ 201: 5, "409 BOOKED_OUT": 45 });
  });

  test("two who book an empty class share one appointment", async () => {
    const shop = await Shop.open({ service: { capacity: 5 } });
    const [first, second] = await atOnce(2, () => shop.booked("10:00"));
    expect(first!.appointmentId).toBe(second!.appointmentId);
    expect(await shop.slots()).toContainEqual(expect.objectContaining({ startsAt: shop.at("10:00"), seatsLeft: 3 }));
  });

  test("the last seat of a class with two teachers is sold once, though each buyer locks only one of them", async () => {
    const shop = await Shop.open({ service: { capacity: 2 } });
    const teachers = [shop.staffId, await shop.addColleague("Bo")];
    const { appointmentId } = await shop.booked("10:00", { resourceIds: teachers });
    const replies = await whileLocked(
      (tx) => tx.appointment.update({ where: { id: appointmentId }, data: { capacity: 2 } }),
      teachers.map((id) => () => shop.book("10:00", { resourceIds: [id] })),
    );
    expect(tally(replies)).toEqual({ 201: 1, "409 BOOKED_OUT": 1 });
  });

  test("joining a class as its last member cancels still leaves the teacher busy", async () => {
    const shop = await Shop.open({ service: { capacity: 5 } });
    const other = await shop.addService("Colour");
    const leaver = await shop.booked("10:00");
    const replies = await whileLocked(
      (tx) => tx.appointment.update({ where: { id: leaver.appointmentId }, data: { capacity: 5 } }),
      [() => shop.cancel(leaver), () => shop.book("10:00")],
    );
    expect(tally(replies)).toEqual({ 200: 1, 201: 1 });
    expect((await shop.book("10:00", { serviceIds: [other] })).outcome).toBe("409 BOOKED_OUT");
  });
});

describe("limits", () => {
  /** Each request names a colleague of its own, so that only the limit's own lock stands between them. */
  async function bookWithEight(shop: Shop, fields: object = {}) {
    const team = await atOnce(8, (index) => shop.addResource(`Colleague ${index}`));
    await shop.changeService({ resourceIds: team });
    return tally(await atOnce(8, (index) => shop.book(hour(index), { resourceIds: [team[index]], ...fields })));
  }

  test("a resource's minutes a day", async () => {
    const shop = await Shop.open({ staff: { maxMinutesPerDay: 180 } });
    expect(tally(await atOnce(8, (index) => shop.book(hour(index))))).toEqual({ 201: 3, "409 DAILY_LIMIT": 5 });
  });

  test.each([{ dailyLimitCount: 2 }, { dailyLimitMinutes: 150 }])("a service's %o", async (service) => {
    expect(await bookWithEight(await Shop.open({ service }))).toEqual({ 201: 2, "409 DAILY_LIMIT": 6 });
  });

  test.each([{ maxUpcomingPerCustomer: 2 }, { maxLifetimePerCustomer: 2 }])("a customer's %o", async (service) => {
    const shop = await Shop.open({ service });
    const { id: customerId } = await shop.api.create("/customers", guest());
    expect(await bookWithEight(shop, { customerId })).toEqual({ 201: 2, "409 CUSTOMER_LIMIT": 6 });
  });

  test("a customer's limit, where the same requests also create the customer", async () => {
    const shop = await Shop.open({ service: { maxUpcomingPerCustomer: 1 } });
    expect(await bookWithEight(shop, { customer: guest() })).toEqual({ 201: 1, "409 CUSTOMER_LIMIT": 7 });
    expect(await shop.api.read("/customers")).toHaveLength(1);
  });
});

describe("one booking", () => {
  test("a request sent ten times with one hold token books once", async () => {
    const shop = await Shop.open({ service: { capacity: 10 } });
    const customer = guest();
    const replies = await atOnce(10, () => shop.book("10:00", { holdToken: "click", customer }));
    expect(tally(replies)).toEqual({ 201: 1, 200: 9 });
    expect(new Set(replies.map(({ data }) => data.id)).size).toBe(1);
  });

  test("one token holds one time", async () => {
    const shop = await Shop.open();
    expect(tally(await atOnce(8, (index) => shop.hold(hour(index), "same")))).toEqual({ 201: 8 });
    expect(await shop.slots()).toHaveLength(7);
  });

  test("cancelling ten times gives its seat back once", async () => {
    const shop = await Shop.open({ service: { capacity: 5 } });
    await shop.booked("09:00", { seats: 3 });
    const booking = await shop.booked("09:00");
    expect(tally(await atOnce(10, () => shop.cancel(booking)))).toEqual({ 200: 1, "409 INVALID_TRANSITION": 9 });
    expect((await shop.slots())[0]?.seatsLeft).toBe(2);
  });

  test("moving it to several times leaves it in one", async () => {
    const shop = await Shop.open();
    const booking = await shop.booked("16:00");
    expect(tally(await atOnce(6, (index) => shop.move(booking, hour(index))))).toEqual({ 200: 6 });
    expect(await shop.slots()).toHaveLength(7);
    expect(await db().appointment.count({ where: { organizationId: shop.organizationId } })).toBe(1);
  });

  test("a customer who is deleted while the booking waits its turn is not found", async () => {
    const shop = await Shop.open();
    const { id: customerId } = await shop.api.create("/customers", guest());
    const replies = await whileLocked(
      (tx) => lock(tx, [`schedule ${shop.staffId}`]),
      [() => shop.book("10:00", { customerId })],
      () => shop.api.delete(`/customers/${customerId}`),
    );
    expect(tally(replies)).toEqual({ "404 CUSTOMER_NOT_FOUND": 1 });
    expect(await shop.slots()).toHaveLength(8);
  });
});
