import { expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import { browse } from "@/test/support/browser";
import { readCalendar } from "@/test/support/calendar";
import { setTime, Shop } from "@/test/support/shop";
import { Visitor } from "@/test/support/visitor";

const tokenOf = ({ manageUrl }: Booking) => manageUrl.split("/").at(-1);

async function attempts(token: string | undefined, startsAt: string) {
  return [
    (await browse("manage.move", { token, startsAt })).outcome,
    (await browse("manage.cancel", { token })).outcome,
  ];
}

test("the link shows the booking, offers its own time among the others, moves it and cancels it", async () => {
  const shop = await Shop.open({ service: { slotIntervalMinutes: 30 } });
  const token = await (await Visitor.of(shop)).booked("10:00", { timeZone: "Europe/London" });
  expect((await browse("manage.get", { token })).data).toMatchObject({
    status: "CONFIRMED",
    organizationName: "Salon Nord",
    serviceNames: ["Haircut"],
    resourceNames: ["Anna"],
    timeZone: "Europe/Copenhagen",
    shownTimeZone: "Europe/London",
    againPath: expect.stringContaining(`/book/${shop.slug}/`),
    canMove: true,
    canCancel: true,
  });

  const startsAt = shop.at("10:30");
  const { data: month } = await browse("manage.month", { token, timeZone: "Europe/London" });
  expect(month.slots).toContainEqual(expect.objectContaining({ startsAt }));
  expect((await browse("manage.move", { token, startsAt })).data.startsAt).toBe(startsAt);
  expect(readCalendar((await browse("manage.calendarFile", { token })).data).startsAt).toBe(startsAt);

  const { data: cancelled } = await browse("manage.cancel", { token, reason: "Ill" });
  expect(cancelled).toMatchObject({ status: "CANCELLED", canMove: false, canCancel: false });
  expect(await attempts(token, shop.at("12:00"))).toEqual(["409 INVALID_TRANSITION", "409 INVALID_TRANSITION"]);
  const events = await shop.events({ id: cancelled.reference });
  expect(events.map(({ actor }) => actor.type)).toEqual(["VISITOR", "CUSTOMER", "CUSTOMER"]);
});

test("a customer can change a booking until it begins or they are checked in", async () => {
  const shop = await Shop.open();
  const [begun, arrived] = [await shop.booked("10:00"), await shop.booked("12:00")];
  setTime(Date.parse(begun.startsAt) - 1);
  expect((await browse("manage.get", { token: tokenOf(begun) })).data.canCancel).toBe(true);

  setTime(begun.startsAt);
  await shop.api.create(`/bookings/${arrived.id}/check-in`);
  const later = shop.at("15:00");
  expect(await attempts(tokenOf(begun), later)).toEqual(["409 POLICY_WINDOW_CLOSED", "409 POLICY_WINDOW_CLOSED"]);
  expect(await attempts(tokenOf(arrived), later)).toEqual(["409 INVALID_TRANSITION", "409 POLICY_WINDOW_CLOSED"]);
  for (const booking of [begun, arrived]) {
    const { data } = await browse("manage.get", { token: tokenOf(booking) });
    expect(data).toMatchObject({ canMove: false, canCancel: false });
  }
  expect(await shop.events(begun)).toHaveLength(1);
});

test("a customer's move is bound by notice and grid, even where staff made the booking", async () => {
  const shop = await Shop.open({ service: { minNoticeMinutes: 1440 } });
  const token = tokenOf(await shop.booked("10:10", { bookedBy: "STAFF" }));
  const move = async (when: string, fields?: object) =>
    (await browse("manage.move", { token, startsAt: shop.at(when), ...fields })).outcome;
  expect(await move("2027-06-01 15:00")).toBe("409 TOO_SOON");
  expect(await move("14:10")).toBe("409 OFF_GRID");
  expect(await move("14:10", { bookedBy: "STAFF" })).toBe("400 bookedBy");
});

test("a booking of a service that has gone offline can be cancelled but not moved", async () => {
  const shop = await Shop.open();
  const token = tokenOf(await shop.booked("10:00"));
  await shop.changeService({ bookableOnline: false });
  expect((await browse("manage.get", { token })).data).toMatchObject({ canMove: false, canCancel: true });
  expect(await attempts(token, shop.at("12:00"))).toEqual(["422 SERVICE_NOT_BOOKABLE_ONLINE", "200"]);
});

test("the link outlives its portal", async () => {
  const shop = await Shop.open();
  const visitor = await Visitor.of(shop);
  const token = await visitor.booked("10:00");
  expect((await shop.api.delete(`/portals/${visitor.portalId}`)).status).toBe(204);
  expect((await browse("manage.get", { token })).data).toMatchObject({ canMove: true, againPath: null });
});

test("a member of a class sees nothing of the others, nor the notes, and cancels only their own seat", async () => {
  const shop = await Shop.open({ service: { capacity: 5 } });
  const own = await shop.booked("10:00", { notes: "Secret of the staff" });
  const other = await shop.booked("10:00", { customer: { firstName: "Secret", email: "secret@example.com" } });
  const token = tokenOf(own);
  const pages = [await browse("manage.get", { token }), await browse("manage.calendarFile", { token })];
  expect(pages.map(({ text }) => text).join()).not.toMatch(new RegExp(`secret|${other.reference}`, "i"));

  expect((await browse("manage.cancel", { token, id: other.id })).outcome).toBe("400 id");
  await browse("manage.cancel", { token });
  expect(await shop.api.read(`/bookings/${other.id}`)).toEqual(other);
});

test("neither an id, a reference nor a hold's link opens anything", async () => {
  const shop = await Shop.open();
  const { id, reference } = await shop.booked("10:00");
  const hold = await shop.api.read<Booking>(`/bookings/${(await shop.hold("12:00", "a")).data.id}`);
  for (const token of [id, reference, tokenOf(hold), ""]) {
    expect((await browse("manage.get", { token })).outcome).toBe("404 BOOKING_NOT_FOUND");
  }
});
