import { expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import type { Occurrence, PreviewedDate } from "@/lib/schemas/series";
import { localDate, localTime } from "@/lib/time/zones";
import { runDueJobs } from "@/server/jobs/worker";
import { atOnce, type Fields, succeeded, tally } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { databaseState } from "@/test/support/database-state";
import { guest, setTime, Shop } from "@/test/support/shop";
import { useOutsideServices } from "@/test/support/sign-in";
import { tokenIn } from "@/test/support/staff";
import { Visitor } from "@/test/support/visitor";

const outside = useOutsideServices();

const WEEKLY = { frequency: "WEEKLY", count: 3 };

function book(shop: Shop, fields?: Fields) {
  const input = { ...shop.visit, startsAt: shop.at("10:00"), customer: guest(), repeat: WEEKLY, ...fields };
  return shop.api.post<{ id: string; bookings: Booking[]; skipped: Occurrence[] }>("/booking-series", input);
}

async function reasons(shop: Shop, fields?: Fields) {
  const input = { ...shop.visit, startsAt: shop.at("10:00"), repeat: WEEKLY, ...fields };
  return (await succeeded(shop.api.post<Occurrence[]>("/booking-series/preview", input))).map(({ reason }) => reason);
}

/** "06-07 10:00" for each of the series that is not cancelled. */
async function datesOf(shop: Shop, seriesId: string) {
  const bookings = await shop.api.read<Booking[]>("/bookings", { seriesId, status: "CONFIRMED" });
  return bookings.map(
    ({ startsAt }) => `${localDate(startsAt, shop.timeZone).slice(5)} ${localTime(startsAt, shop.timeZone)}`,
  );
}

test("a clash is previewed, refuses the whole series by its date, and can be skipped or overbooked", async () => {
  const shop = await Shop.open();
  await shop.booked("2027-06-14 10:00");
  await runDueJobs();
  const before = await databaseState();
  expect(await reasons(shop)).toEqual([null, "BOOKED_OUT", null]);
  const refused = await book(shop);
  expect([refused.outcome, refused.error?.message]).toEqual([
    "409 BOOKED_OUT",
    expect.stringMatching(/^Mon 14 Jun 2027, 10:00: /),
  ]);
  expect(await databaseState()).toEqual(before);

  const { id, skipped } = await succeeded(book(shop, { skipClashes: true }));
  expect(await datesOf(shop, id)).toEqual(["06-07 10:00", "06-21 10:00"]);
  expect(skipped).toEqual([{ startsAt: shop.at("2027-06-14 10:00"), reason: "BOOKED_OUT" }]);
  expect((await book(shop, { skipClashes: true })).outcome).toBe("409 BOOKED_OUT");

  const { bookings } = await succeeded(book(shop, { checkAvailability: false }));
  expect((await shop.events(bookings[2]!)).map(({ type }) => type)).toEqual(["booking.created", "booking.overbooked"]);
});

test("a series counts against a customer's limit, in the preview too", async () => {
  const shop = await Shop.open({ service: { maxUpcomingPerCustomer: 2 } });
  expect(await reasons(shop)).toEqual([null, null, "CUSTOMER_LIMIT"]);
  expect((await book(shop)).outcome).toBe("409 CUSTOMER_LIMIT");
});

test("one person is kept throughout, except where they are busy", async () => {
  const shop = await Shop.open();
  const bo = await shop.addColleague("Bo");
  await shop.booked("10:00", { resourceIds: [bo] });
  await shop.booked("2027-06-15 10:00", { resourceIds: [shop.staffId] });
  await shop.booked("2027-06-21 10:00", { resourceIds: [shop.staffId] });
  const { bookings } = await succeeded(book(shop));
  expect(bookings.map(({ resources }) => resources[0]!.name)).toEqual(["Anna", "Anna", "Bo"]);
});

test("of series that race for the same times one wins whole, and its token makes a repeat harmless", async () => {
  const shop = await Shop.open();
  expect(tally(await atOnce(4, () => book(shop)))).toEqual({ "201": 1, "409 BOOKED_OUT": 3 });
  const again = { startsAt: shop.at("14:00"), customer: guest(), holdToken: "once" };
  expect(tally(await atOnce(3, () => book(shop, again)))).toEqual({ "201": 1, "200": 2 });
  expect((await shop.api.get("/bookings")).meta?.total).toBe(6);
});

test.each([
  [{ frequency: "WEEKLY" }, "repeat.count"],
  [{ frequency: "DAILY", until: "2028-06-01" }, "repeat.until"],
  [{ frequency: "DAILY", until: "2027-06-01" }, "repeat.until"],
  [{ frequency: "DAILY", count: 2, weekdays: ["MONDAY"] }, "repeat.weekdays"],
])("%j is refused by %s", async (repeat, field) => {
  expect((await book(await Shop.open(), { repeat })).outcome).toBe(`400 ${field}`);
});

test("one, this and later, or all are moved; a clash moves none", async () => {
  const shop = await Shop.open();
  const { id, bookings } = await succeeded(book(shop));
  const [first, second, third] = bookings as [Booking, Booking, Booking];
  // Each lands where the next one was.
  await succeeded(shop.move(first, "2027-06-14 10:00", { series: "ALL" }));
  expect(await datesOf(shop, id)).toEqual(["06-14 10:00", "06-21 10:00", "06-28 10:00"]);
  await succeeded(shop.move(second, "2027-06-22 14:00", { series: "THIS_AND_LATER" }));
  await succeeded(shop.move(third, "2027-06-29 15:00"));
  const moved = ["06-14 10:00", "06-22 14:00", "06-29 15:00"];
  expect(await datesOf(shop, id)).toEqual(moved);

  await shop.booked("2027-06-29 09:00");
  expect((await shop.move(first, "2027-06-14 09:00", { series: "ALL" })).error?.message).toMatch(
    /^Tue 29 Jun 2027, 09:00/,
  );
  expect(await datesOf(shop, id)).toEqual(moved);
});

test("cancelling all leaves what has been, and each change is one message with every date", async () => {
  const shop = await Shop.open();
  const customer = guest();
  const { id, bookings } = await succeeded(book(shop, { customer, repeat: { ...WEEKLY, count: 4 } }));
  setTime("2027-06-08T06:00Z");
  await shop.cancel(bookings[3]!, { series: "THIS_AND_LATER", notify: false });
  expect(await datesOf(shop, id)).toHaveLength(3);
  await shop.cancel(bookings[2]!, { series: "ALL" });
  expect(await datesOf(shop, id)).toEqual(["06-07 10:00"]);

  const mails = await outside.mailTo(customer.email);
  const told = mails.map(({ subject, text, attachments }) => [
    subject!.split(":")[0],
    text!.match(/Monday \d+ June/g)!.length,
    String(attachments[0]!.content).match(/BEGIN:VEVENT/g)!.length,
  ]);
  expect(told).toEqual([
    ["Confirmed", 4, 4],
    ["Cancelled", 2, 2],
  ]);
});

test("a portal offers only the series that its service does, and its request is approved in one go", async () => {
  const shop = await Shop.open();
  const visitor = await Visitor.of(shop, { needsApproval: true });
  expect((await visitor.book("10:00", { repeat: WEEKLY })).outcome).toBe("400 repeat");
  await shop.changeService({ maxSeriesLength: 3 });
  expect((await visitor.book("10:00", { repeat: { ...WEEKLY, count: 4 } })).outcome).toBe("400 repeat.count");
  await succeeded(visitor.hold("10:00"));
  const asked = { ...visitor.visit, startsAt: shop.at("10:00"), repeat: WEEKLY, holdToken: visitor.token };
  expect((await browse("portal.series", asked)).data[0]).toEqual({ startsAt: shop.at("10:00"), reason: null });

  const token = await visitor.booked("10:00", { repeat: WEEKLY });
  const { reference, series } = (await browse("manage.get", { token })).data;
  const { seriesId } = await succeeded(shop.api.post<Booking>(`/bookings/${reference}/confirm`, { series: "ALL" }));
  await succeeded(browse("manage.cancel", { token: tokenIn(series[0]!.managePath), series: "THIS_AND_LATER" }));
  expect(await datesOf(shop, seriesId!)).toEqual(["06-07 10:00"]);
});

test("a customer waits for the full dates of a series, and not for the one that they hold", async () => {
  const shop = await Shop.open({ service: { maxSeriesLength: 4, waitlistEnabled: true } });
  const visitor = await Visitor.of(shop);
  for (const when of ["2027-06-14 10:00", "2027-06-28 10:00"]) await shop.booked(when);
  await visitor.hold("10:00");
  const { portalId, customer, token: holdToken } = visitor;
  const wish = { portalId, locationId: shop.locationId, serviceId: shop.serviceId, startsAt: shop.at("10:00") };
  const browser = await outside.signedInByCode(customer.email);
  await succeeded(browser.call("waitlist.join", { ...wish, customer, holdToken, repeat: { ...WEEKLY, count: 4 } }));
  expect(await shop.api.read("/waitlist-entries", { sort: "startsAt" })).toMatchObject([
    { startsAt: shop.at("2027-06-14 10:00") },
    { startsAt: shop.at("2027-06-28 10:00") },
  ]);
});

test("a date keeps its stand-in and its own length when the series is moved", async () => {
  const shop = await Shop.open();
  const { bookings } = await succeeded(book(shop));
  const bo = await shop.addColleague("Bo");
  await succeeded(
    shop.move(bookings[2]!, "2027-06-21 10:00", { resourceIds: [bo], durationMinutes: 120, bookedBy: "STAFF" }),
  );
  await succeeded(
    shop.move(bookings[0]!, "11:00", { series: "ALL", resourceIds: [shop.staffId], durationMinutes: 60 }),
  );
  expect(await shop.api.read(`/bookings/${bookings[2]!.id}`)).toMatchObject({
    resourceIds: [bo],
    endsAt: shop.at("2027-06-21 13:00"),
  });
});

test("a count that runs past the last year is refused, not cut short", async () => {
  const shop = await Shop.open();
  const { outcome, error } = await book(shop, { repeat: { frequency: "WEEKLY", interval: 52, count: 104 } });
  expect([outcome, error.details[0]!.message]).toEqual([
    "400 repeat.count",
    "Only 73 of the dates come before the end of 2099.",
  ]);
});

test.each(["BALANCED", "RANDOM"])("the preview names each date's person, as %s assigns them", async (assignment) => {
  const shop = await Shop.open({ service: { assignment } });
  for (const name of ["Bo", "Carl", "Dan"]) await shop.addColleague(name);
  const input = { ...shop.visit, startsAt: shop.at("10:00"), repeat: WEEKLY };
  const preview = async () => await shop.api.create<PreviewedDate[]>("/booking-series/preview", input);
  const usual = (await preview())[0]!.resources[0]!;
  const away = { startsAt: shop.at("2027-06-14 09:00"), endsAt: shop.at("2027-06-14 17:00") };
  await shop.api.create("/blocks", { resourceId: usual.id, ...away });
  const names = (dates: Pick<PreviewedDate, "resources">[]) => dates.map(({ resources }) => resources[0]!.name);
  const promised = names(await preview());
  expect(names((await book(shop)).data.bookings)).toEqual(promised);
  expect(promised.map((name) => name === promised[0])).toEqual([true, false, true]);
});

test("a move of several dates can skip the one that clashes, which stays and is listed", async () => {
  const shop = await Shop.open();
  const { id, bookings } = await succeeded(book(shop));
  await shop.booked("2027-06-14 13:00");
  const moved = await shop.move(bookings[0]!, "13:00", { series: "THIS_AND_LATER", skipClashes: true });
  expect(moved.data).toMatchObject({ skipped: [{ startsAt: shop.at("2027-06-14 13:00"), reason: "BOOKED_OUT" }] });
  expect(await datesOf(shop, id)).toEqual(["06-07 13:00", "06-14 10:00", "06-21 13:00"]);
});
