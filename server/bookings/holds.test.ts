import { describe, expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { guest, MONDAY, setTime, Shop } from "@/test/support/shop";
import { sweepLapsedHolds } from "./holds";

const morning = { location: { hours: [{ day: "MONDAY", start: "09:00", end: "12:00" }] } };

describe("a hold", () => {
  test("keeps others out for five minutes to the millisecond, without any sweep", async () => {
    const shop = await Shop.open(morning);
    const { status, data: hold } = await shop.hold("10:00", "a");
    expect(status).toBe(201);
    expect(hold).toMatchObject({ token: "a", resourceIds: [shop.staffId], expiresAt: "2027-06-01T06:05:00.000Z" });

    setTime("2027-06-01T06:04:59.999Z");
    expect(await shop.times()).toBe("09:00 11:00");
    expect((await shop.book("10:00")).outcome).toBe("409 BOOKED_OUT");
    expect((await shop.book("10:00", { holdToken: "b" })).outcome).toBe("409 BOOKED_OUT");

    setTime(hold.expiresAt);
    expect(await shop.times()).toBe("09:00 10:00 11:00");
    expect(await shop.api.read(`/bookings/${hold.id}`)).toMatchObject({ status: "EXPIRED" });
    expect((await shop.book("10:00")).outcome).toBe("201");
    expect((await shop.book("10:00", { holdToken: "a" })).outcome).toBe("409 BOOKED_OUT");
  });

  test("becomes the booking, with the person it was given, and lapses no more", async () => {
    const shop = await Shop.open();
    const bo = await shop.addColleague("Bo");
    await shop.booked("13:00", { resourceIds: [bo] });
    const { data: hold } = await shop.hold("10:00", "a", { resourceIds: [bo] });
    const booking = await shop.booked("10:00", { holdToken: "a" });
    expect(booking).toMatchObject({ id: hold.id, status: "CONFIRMED", resourceIds: [bo], expiresAt: null });

    setTime(hold.expiresAt);
    await sweepLapsedHolds();
    await shop.api.delete("/holds/a");
    expect(await shop.api.read(`/bookings/${hold.id}`)).toMatchObject({ status: "CONFIRMED" });
  });

  test("that has lapsed can still be booked while its time is free", async () => {
    const shop = await Shop.open();
    setTime((await shop.hold("10:00", "a")).data.expiresAt);
    expect((await shop.book("10:00", { holdToken: "a" })).outcome).toBe("201");
  });

  test("made before the notice ran out can be booked after, for that time only", async () => {
    const shop = await Shop.open({ now: "2027-06-07T06:58Z", service: { minNoticeMinutes: 60 } });
    await shop.addColleague("Bo");
    await shop.hold("10:00", "a");
    setTime("2027-06-07T07:02Z");
    expect((await shop.book("10:00")).outcome).toBe("409 TOO_SOON");
    expect((await shop.book("10:00", { holdToken: "a" })).outcome).toBe("201");
  });

  test("takes its seats in a class, and counts against a daily limit", async () => {
    const shop = await Shop.open({ service: { capacity: 5, dailyLimitCount: 2 } });
    await shop.booked("09:00");
    const { data: hold } = await shop.hold("09:00", "a", { seats: 3 });
    expect((await shop.book("11:00")).outcome).toBe("409 DAILY_LIMIT");
    expect((await shop.slots(MONDAY, { bookedBy: "STAFF" }))[0]?.seatsLeft).toBe(1);
    setTime(hold.expiresAt);
    expect((await shop.slots())[0]?.seatsLeft).toBe(4);
    expect((await shop.book("09:00", { seats: 4 })).outcome).toBe("201");
  });

  test("has no history, sends nothing, and is listed only when asked for", async () => {
    const shop = await Shop.open();
    const { data: hold } = await shop.hold("10:00", "a");
    const listed = async (status?: string) => (await shop.api.read<Booking[]>("/bookings", { status })).length;
    await runDueJobs();
    expect([await shop.events(hold), await shop.api.read("/messages")]).toEqual([[], []]);
    expect([await listed(), await listed("HELD"), await listed("EXPIRED")]).toEqual([0, 1, 0]);
    setTime(hold.expiresAt);
    expect([await listed(), await listed("HELD"), await listed("EXPIRED")]).toEqual([0, 0, 1]);
  });

  test("cannot be confirmed or moved by its id, and when cancelled is no cancelled booking", async () => {
    const shop = await Shop.open();
    const { data: hold } = await shop.hold("10:00", "a");
    expect((await shop.api.post(`/bookings/${hold.id}/confirm`)).outcome).toBe("409 INVALID_TRANSITION");
    expect((await shop.move(hold, "11:00")).outcome).toBe("409 INVALID_TRANSITION");
    expect((await shop.cancel(hold)).outcome).toBe("200");
    expect(await shop.slots()).toHaveLength(8);
    expect(await shop.api.read("/bookings")).toEqual([]);
    expect(await shop.api.read("/bookings", { status: "CANCELLED" })).toEqual([]);
  });
});

describe("a token", () => {
  test("replaces its earlier hold, and keeps it if the new time is refused", async () => {
    const shop = await Shop.open(morning);
    await shop.booked("11:00");
    await shop.hold("09:00", "a");
    expect((await shop.hold("11:00", "a")).outcome).toBe("409 BOOKED_OUT");
    expect(await shop.times()).toBe("10:00");

    setTime("2027-06-01T06:04Z");
    expect((await shop.hold("10:00", "a")).data.expiresAt).toBe("2027-06-01T06:09:00.000Z");
    expect(await shop.times()).toBe("09:00");
  });

  test("gives its hold up on DELETE, which may be repeated", async () => {
    const shop = await Shop.open(morning);
    await shop.hold("10:00", "cart/7 æ");
    const release = () => shop.api.delete(`/holds/${encodeURIComponent("cart/7 æ")}`);
    expect([(await release()).status, (await release()).status]).toEqual([204, 204]);
    expect(await shop.times()).toBe("09:00 10:00 11:00");
  });

  test("is its organization's own", async () => {
    const [ours, theirs] = [await Shop.open(morning), await Shop.open(morning)];
    await ours.hold("10:00", "1");
    await theirs.hold("09:00", "1");
    await theirs.api.delete("/holds/1");
    expect(await ours.times()).toBe("09:00 11:00");
  });

  test("can hold again once it has been booked with", async () => {
    const shop = await Shop.open(morning);
    await shop.hold("09:00", "a");
    await shop.booked("09:00", { holdToken: "a" });
    await shop.hold("10:00", "a");
    expect(await shop.times()).toBe("11:00");
  });

  test.each([
    ["an email address", guest()],
    ["a phone number", { firstName: "Pat", phone: "+45 20 12 34 56" }],
    ["only a name", { firstName: "Pat" }],
  ])("makes a repeated booking for someone with %s answer 200 with the first", async (_, customer) => {
    const shop = await Shop.open({ service: { capacity: 5 } });
    const first = await shop.booked("10:00", { holdToken: "a", customer });
    expect(await shop.book("10:00", { holdToken: "a", customer })).toMatchObject({ status: 200, data: first });
    expect(await shop.api.read("/customers")).toHaveLength(1);
  });

  test("does not pass off another request as a repeat", async () => {
    const choice = { minMinutes: 60, maxMinutes: 120, stepMinutes: 60 };
    const shop = await Shop.open({ service: { capacity: 20, durationChoice: choice } });
    const [bo, cem] = [await shop.addColleague("Bo"), await shop.addColleague("Cem")];
    const customer = { ...guest(), lastName: "Holm" };
    const changes = [
      { resourceIds: [shop.staffId] },
      { seats: 2 },
      { customer: { ...customer, lastName: "Berg" } },
      { customer: { ...customer, lastName: "Berg", email: "other@example.com" } },
      { resourceIds: [bo] },
      { resourceIds: [cem], durationMinutes: 120 },
    ];
    let request = { holdToken: "1", customer };
    for (const change of changes) {
      request = { ...request, ...change };
      expect((await shop.book("10:00", request)).outcome, JSON.stringify(change)).toBe("201");
    }
  });
});

test("the sweep releases lapsed holds and leaves live ones", async () => {
  const shop = await Shop.open();
  const { data: early } = await shop.hold("09:00", "early");
  setTime("2027-06-01T06:03Z");
  await shop.hold("10:00", "late");
  setTime(early.expiresAt);
  await sweepLapsedHolds();
  const claims = await db().claim.findMany({ where: { resourceId: shop.staffId }, orderBy: { startsAt: "asc" } });
  expect(claims.map(({ released }) => released)).toEqual([true, false]);
});
