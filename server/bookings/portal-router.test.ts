import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import { succeeded } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { guest, Shop } from "@/test/support/shop";
import { Visitor } from "@/test/support/visitor";

test("a visitor looks, holds and books, and the merchant sees it", async () => {
  const shop = await Shop.open();
  const visitor = await Visitor.of(shop);
  const { data: month } = await visitor.month();
  expect(month).toMatchObject({ month: "2027-06", today: "2027-06-01", nextFreeDate: null });
  expect(month.slots).toHaveLength(30 * 8);

  expect((await visitor.hold("10:00")).data).toEqual({ seconds: 300 });
  const { data } = await visitor.book("10:00", { notes: "Short, please" });
  const [booking] = await shop.api.read<Booking[]>("/bookings");
  expect(booking).toMatchObject({ status: "CONFIRMED", portalId: visitor.portalId, notes: "Short, please" });
  expect(data).toEqual({ managePath: new URL(booking!.manageUrl).pathname });
});

test("a hold hides its time from others but not from its own visitor, until it is released", async () => {
  const shop = await Shop.open();
  const [visitor, other] = [await Visitor.of(shop), await Visitor.of(shop)];
  const sees = async (who: Visitor) => (await who.month()).data.slots.some((one) => one.startsAt === shop.at("10:00"));
  await visitor.hold("10:00");
  expect([await sees(visitor), await sees(other)]).toEqual([true, false]);
  await browse("portal.release", { portalId: visitor.portalId, token: visitor.token });
  expect(await sees(other)).toBe(true);
});

test("a double click books once", async () => {
  const shop = await Shop.open({ service: { capacity: 5 } });
  const visitor = await Visitor.of(shop);
  const [first, second] = await Promise.all([visitor.book("10:00"), visitor.book("10:00")]);
  expect(second.data.managePath).toBe(first.data.managePath);
  expect(await shop.api.read("/bookings")).toHaveLength(1);
});

describe("the month", () => {
  test("opens on the first one with a free time, and an empty one points there", async () => {
    const shop = await Shop.open();
    await shop.api.create("/closing-days", { name: "Rebuilding", startDate: "2027-06-01", endDate: "2027-11-14" });
    const visitor = await Visitor.of(shop);
    expect((await visitor.month()).data.month).toBe("2027-11");
    expect((await visitor.month({ month: "2027-07" })).data).toMatchObject({ slots: [], nextFreeDate: "2027-11-15" });
    expect((await visitor.month({ month: "2020-01" })).data.month).toBe("2027-06");
  });

  test("says so when nothing is ever free", async () => {
    const visitor = await Visitor.of(await Shop.open({ location: { hours: [] } }));
    expect((await visitor.month()).data).toMatchObject({ month: "2027-06", slots: [], nextFreeDate: null });
  });

  test("is read in the visitor's zone", async () => {
    const shop = await Shop.open();
    const { data } = await (await Visitor.of(shop)).month({ month: "2027-07", timeZone: "Pacific/Auckland" });
    expect(data.slots[0]?.startsAt).toBe(shop.at("2027-06-30 14:00"));
  });
});

describe("a visitor", () => {
  test("learns nothing of who or what is in the way", async () => {
    const shop = await Shop.open();
    const visitor = await Visitor.of(shop);
    const other = await shop.booked("10:00", { customer: { firstName: "Secret" } });
    const span = { startsAt: shop.at("12:00"), endsAt: shop.at("13:00") };
    await shop.api.create("/blocks", { resourceId: shop.staffId, ...span, reason: "SICK", note: "Secret" });

    const replies = [await visitor.month(), await visitor.hold("10:00"), await visitor.book("12:00")];
    expect(replies.map(({ outcome }) => outcome)).toEqual(["200", "409 BOOKED_OUT", "409 BLOCKED"]);
    expect(replies.map(({ text }) => text).join()).not.toMatch(
      new RegExp(`secret|sick|stack|${other.id}|${shop.staffId}`, "i"),
    );
  });

  test("cannot list, hold or book what is offline, archived or another organization's", async () => {
    const [shop, other] = [await Shop.open(), await Shop.open()];
    const visitor = await Visitor.of(shop);
    const archived = await shop.addService("Gone");
    await shop.api.delete(`/services/${archived}`);
    const offline = await shop.addService("Internal", { bookableOnline: false });
    const attempts = [
      [{ serviceIds: [offline] }, "422 SERVICE_NOT_BOOKABLE_ONLINE"],
      [{ serviceIds: [shop.serviceId, offline] }, "422 SERVICE_NOT_BOOKABLE_ONLINE"],
      [{ serviceIds: [archived] }, "404 SERVICE_NOT_FOUND"],
      [{ serviceIds: [other.serviceId] }, "404 SERVICE_NOT_FOUND"],
      [{ resourceIds: [other.staffId] }, "404 RESOURCE_NOT_FOUND"],
      [other.visit, "404 LOCATION_NOT_FOUND"],
      [{ portalId: randomUUID() }, "404 PORTAL_NOT_FOUND"],
    ] as const;
    for (const [fields, outcome] of attempts) {
      const replies = [visitor.month(fields), visitor.hold("10:00", fields), visitor.book("10:00", fields)];
      expect((await Promise.all(replies)).map((reply) => reply.outcome)).toEqual([outcome, outcome, outcome]);
    }
  });

  test("has none of the powers of staff or programs", async () => {
    const visitor = await Visitor.of(await Shop.open());
    const powers = {
      bookedBy: "STAFF",
      checkAvailability: false,
      customerId: randomUUID(),
      notify: false,
      reserve: true,
    };
    for (const [field, value] of Object.entries({ ...powers, durationMinutes: 480 })) {
      expect((await visitor.book("09:00", { [field]: value })).outcome).toBe(`400 ${field}`);
    }
    const consenting = { customer: { ...guest(), marketingConsent: true } };
    expect((await visitor.book("09:00", consenting)).outcome).toBe("400 customer.marketingConsent");
    expect((await visitor.book("09:00", { customer: { firstName: "Pat" } })).outcome).toBe("400 customer.email");
  });

  test("cannot use or release a program's hold, even with its token", async () => {
    const shop = await Shop.open();
    const visitor = await Visitor.of(shop);
    await succeeded(shop.hold("10:00", visitor.token));
    await browse("portal.release", { portalId: visitor.portalId, token: visitor.token });
    expect((await visitor.book("10:00")).outcome).toBe("409 BOOKED_OUT");
  });

  test("who types a stored customer's address neither sees nor changes that customer", async () => {
    const shop = await Shop.open();
    const { email } = guest();
    const stored = await shop.api.create("/customers", { firstName: "Secret", email, phone: "+4520123456" });
    const visitor = await Visitor.of(shop);
    const token = await visitor.booked("10:00", { customer: { firstName: "Stranger", email, phone: "+4530303030" } });

    const pages = [await browse("manage.get", { token }), await browse("manage.calendarFile", { token })];
    expect(pages.map(({ text }) => text).join()).not.toMatch(/Secret|20123456/);
    expect(await shop.api.read("/customers")).toEqual([stored]);
  });
});
