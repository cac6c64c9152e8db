import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import ICAL from "ical.js";
import { expect, onTestFinished, test, vi } from "vitest";
import { LIMITS } from "@/lib/limits";
import type { CalendarConnection } from "@/lib/schemas/calendars";
import type { Unavailability } from "@/lib/schemas/unavailability";
import { handleFeed } from "@/server/api/calendar-routes";
import { runDueJobs } from "@/server/jobs/worker";
import { config } from "@/server/platform/config";
import { db } from "@/server/platform/database";
import { atOnce, succeeded } from "@/test/support/api";
import { feedWith, synced } from "@/test/support/calendars";
import { MONDAY, setTime, Shop, TUESDAY } from "@/test/support/shop";
import { withSettings } from "@/test/support/sign-in";
import { queueDueSyncs } from "./sync";

const ALL_DAY = "09:00 10:00 11:00 12:00 13:00 14:00 15:00 16:00";
const MEETING = "UID:same|SUMMARY:Secret plans|DTSTART:20270607T080000Z|DTEND:20270607T130000Z";

const get = ({ url }: { url: string }) => handleFeed(new Request(url), url.split("/").at(-1)!);

async function withFeed(first: string) {
  const feed = { answer: first as string | ((response: ServerResponse) => unknown), requests: 0 };
  const server = createServer((request, response) => {
    feed.requests++;
    if (request.url === "/old") return void response.writeHead(302, { Location: "/private-token.ics" }).end();
    void (typeof feed.answer === "string" ? response.end(feed.answer) : feed.answer(response));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  withSettings({ OUTBOUND_ALLOW_HOSTS: host });
  const shop = await Shop.open();
  const connect = (resourceId = shop.staffId) =>
    shop.api.post<CalendarConnection>("/calendar-connections", {
      resourceId,
      provider: "ICS",
      url: `http://${host}/old`,
    });
  return { shop, feed, connect };
}

test("a feed's busy events block, are listed as external, and leave nothing but times behind", async () => {
  const { shop, connect } = await withFeed(
    feedWith(MEETING, "UID:free|DTSTART:20270607T130000Z|DURATION:PT1H|TRANSP:TRANSPARENT"),
  );
  const boId = await shop.addColleague("Bo");
  const { id } = await succeeded(connect());
  expect(await shop.times()).toBe(ALL_DAY);
  await succeeded(connect(boId));
  expect([await shop.times(), (await shop.book("10:00")).outcome]).toEqual(["09:00 15:00 16:00", "409 BLOCKED"]);

  const rows = await shop.api.read<Unavailability[]>("/unavailability", {
    resourceIds: shop.staffId,
    dateFrom: MONDAY,
    dateTo: MONDAY,
  });
  expect(rows.filter(({ source }) => source === "EXTERNAL")).toMatchObject([
    { startsAt: shop.at("10:00"), endsAt: shop.at("15:00"), sourceId: id, transparency: "opaque", eventType: "single" },
  ]);
  expect(
    JSON.stringify([
      await db().busyTime.findMany(),
      await db().calendarConnection.findMany(),
      await db().event.findMany({ select: { data: true } }),
    ]),
  ).not.toMatch(/Secret|private-token|\/old/);

  await shop.api.delete(`/calendar-connections/${id}`);
  expect(await shop.times()).toBe(ALL_DAY);
});

test("an all-day event closes the local day alone", async () => {
  const { shop, connect } = await withFeed(feedWith("UID:day|DTSTART;VALUE=DATE:20270607|DTEND;VALUE=DATE:20270608"));
  await succeeded(connect());
  expect([await shop.times("2027-06-06"), await shop.times(), await shop.times(TUESDAY)]).toEqual([
    ALL_DAY,
    "",
    ALL_DAY,
  ]);
});

test("the invitation that we mailed does not keep its own booking from being moved", async () => {
  const { shop, feed, connect } = await withFeed(feedWith());
  await shop.changeService({ slotIntervalMinutes: 15 });
  const booking = await shop.booked("11:30");
  feed.answer = feedWith(`UID:${booking.id}@tidsrum|DTSTART:20270607T093000Z|DURATION:PT1H`);
  await succeeded(connect());
  expect((await shop.move(booking, "11:45")).outcome).toBe("200");
});

test("a sync that fails keeps what was known, says why, and rests as long as it is asked to", async () => {
  const { shop, feed, connect } = await withFeed(feedWith(MEETING));
  const connection = await succeeded(connect());
  feed.answer = feedWith().slice(0, -8);
  expect(await synced(shop, connection)).toMatchObject({
    status: "FAILING",
    error: "The calendar is cut off.",
    syncedAt: connection.syncedAt,
  });
  feed.answer = (response) => response.writeHead(429, { "Retry-After": "600" }).end();
  await synced(shop, connection);
  feed.answer = feedWith();

  const timesAfterSweep = async (time: string) => {
    setTime(`2027-06-01T${time}Z`);
    await queueDueSyncs();
    await runDueJobs();
    return shop.times();
  };
  expect([await timesAfterSweep("06:05"), await timesAfterSweep("06:10")]).toEqual(["09:00 15:00 16:00", ALL_DAY]);
  expect(await shop.api.read(`/calendar-connections/${connection.id}`)).toMatchObject({ status: "OK", error: null });
});

test("a web page, a feed that is too large and a server that is not allowed are refused with the cause", async () => {
  const { shop, feed, connect } = await withFeed("<html>");
  const cause = async () => (await connect()).error.message;
  expect(await cause()).toMatch(/^url: .*web page/);
  feed.answer = (response) => response.end(Buffer.alloc(LIMITS.calendars.megabytes * 1024 * 1024 + 1));
  expect(await cause()).toMatch("larger than 10 MB");
  withSettings({ OUTBOUND_ALLOW_HOSTS: "" });
  feed.requests = 0;
  expect([await cause(), feed.requests, await shop.api.read("/calendar-connections")]).toEqual([
    expect.stringMatching("https://"),
    0,
    [],
  ]);
});

test("a feed is worked out again only when it has changed, whatever its stamps say, or a day has passed", async () => {
  const { shop, feed, connect } = await withFeed(feedWith(MEETING));
  const connection = await succeeded(connect());
  const stored = async () => {
    await synced(shop, connection);
    return (await db().busyTime.findFirstOrThrow({ where: { connectionId: connection.id } })).id;
  };
  const first = await stored();
  feed.answer = feedWith(MEETING).replace("DTSTAMP:20270101", "DTSTAMP:20270601");
  expect(await stored()).toBe(first);
  setTime("2027-06-02T07:00Z");
  expect(await stored()).not.toBe(first);
  feed.answer = feedWith(MEETING.replace("T130000Z", "T090000Z"));
  await synced(shop, connection);
  expect(await shop.times()).toBe("09:00 11:00 12:00 13:00 14:00 15:00 16:00");
});

test("a feed that never ends is stopped with the cause, while another organization's is read", async () => {
  const { shop, feed, connect } = await withFeed(
    feedWith(`${MEETING}|RRULE:FREQ=SECONDLY;COUNT=5;BYMONTH=2;BYMONTHDAY=30`),
  );
  const url = `http://${config().OUTBOUND_ALLOW_HOSTS[0]}/other`;
  const endless = connect();
  await vi.waitFor(() => expect(feed.requests).toBe(2), { timeout: 30_000 });
  feed.answer = feedWith(MEETING);
  const other = await Shop.open();
  const plain = other.api.post("/calendar-connections", { resourceId: other.staffId, provider: "ICS", url });
  expect((await Promise.race([plain, endless])).outcome).toBe("201");
  expect([(await endless).error.message, await shop.times()]).toEqual([
    expect.stringMatching(/takes over \d+ seconds/),
    ALL_DAY,
  ]);
}, 180_000);

test("connecting an address again gives the connection that it has", async () => {
  const { shop, connect } = await withFeed(feedWith(MEETING));
  const [first, again] = [await connect(), await connect()];
  expect([first.outcome, again.outcome, again.data.id]).toEqual(["201", "200", first.data.id]);
  expect(await shop.api.read("/calendar-connections")).toHaveLength(1);
});

test("a resource's own feed has its bookings, a class once, until the address is replaced or revoked", async () => {
  const shop = await Shop.open();
  const serviceIds = [await shop.addService("Yoga", { capacity: 5 })];
  const booking = await shop.booked("09:00");
  await atOnce(2, () => shop.booked("12:00", { serviceIds }));
  await shop.cancel(await shop.booked("15:00"));
  const path = `/resources/${shop.staffId}/calendar-feed`;
  const eventsAt = async (feed: { url: string }) =>
    new ICAL.Component(ICAL.parse(await (await get(feed)).text()))
      .getAllSubcomponents("vevent")
      .map((one) => new ICAL.Event(one));

  const first = await shop.api.create<{ url: string }>(path);
  const before = await eventsAt(first);
  await shop.move(booking, "10:00");
  expect(before.map(({ summary }) => summary)).toEqual(["Haircut: Guest", "Yoga"]);
  expect((await eventsAt(first)).map(({ uid }) => uid)).toEqual(before.map(({ uid }) => uid));
  expect((await (await shop.apiWith(["schedules:read"])).get(path)).outcome).toBe("403 INSUFFICIENT_SCOPE");

  const second = await shop.api.create<{ url: string }>(path);
  await shop.api.delete(path);
  expect([(await get(first)).status, (await get(second)).status]).toEqual([404, 404]);
});

test("the address can be shown again, but the database alone does not give it", async () => {
  const shop = await Shop.open();
  const path = `/resources/${shop.staffId}/calendar-feed`;
  const feed = await shop.api.create<{ url: string }>(path);
  expect([await shop.api.read(path), (await get(feed)).status]).toEqual([feed, 200]);

  const { token } = await db().calendarFeed.findUniqueOrThrow({ where: { resourceId: shop.staffId } });
  expect((await get({ url: new URL(`${token}.ics`, feed.url).href })).status).toBe(404);

  withSettings({ APP_SECRET: "the secret of an installation that runs on a copy" });
  const onCopy = await shop.api.read<{ url: string }>(path);
  expect([(await get(feed)).status, (await get(onCopy)).status]).toEqual([404, 200]);
});
