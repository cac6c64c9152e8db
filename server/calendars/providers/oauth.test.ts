import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import type { CalendarConnection } from "@/lib/schemas/calendars";
import { localTime } from "@/lib/time/zones";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { atOnce, type Fields, succeeded } from "@/test/support/api";
import { consent, synced } from "@/test/support/calendars";
import { MONDAY, setTime, Shop, TUESDAY } from "@/test/support/shop";
import { newEmail, useOutsideServices } from "@/test/support/sign-in";
import { staffOf } from "@/test/support/staff";
import { syncCalendar } from "../sync";

const outside = useOutsideServices();

const DIALECTS = {
  MICROSOFT: {
    at: (instant: string) => ({ dateTime: `${instant.slice(0, -1)}0000`, timeZone: "UTC" }),
    allDay: {
      isAllDay: true,
      start: { dateTime: "2027-06-08T00:00:00.0000000" },
      end: { dateTime: "2027-06-09T00:00:00.0000000" },
    },
    harmless: [
      { showAs: "free" },
      { showAs: "workingElsewhere" },
      { isCancelled: true },
      { responseStatus: { response: "declined" } },
    ],
    away: [{ showAs: "oof" }, { transparency: "oof", eventType: "singleInstance" }],
    link: "https://teams.example.com/",
  },
  GOOGLE: {
    at: (dateTime: string) => ({ dateTime }),
    allDay: { start: { date: "2027-06-08" }, end: { date: "2027-06-09" } },
    harmless: [
      { transparency: "transparent" },
      { eventType: "workingLocation" },
      { status: "cancelled" },
      { attendees: [{ self: true, responseStatus: "declined" }] },
    ],
    away: [{ eventType: "outOfOffice" }, { transparency: "opaque", eventType: "outOfOffice" }],
    link: "https://meet.example.com/",
  },
};

async function connected(provider: keyof typeof DIALECTS, service?: Fields) {
  const email = newEmail();
  const shop = await Shop.open({ staff: { email }, service });
  const anna = await staffOf(shop, "RESOURCE", { resourceId: shop.staffId });
  const connection = await succeeded(anna.call("calendarConnections.create", { resourceId: shop.staffId, provider }));
  await consent(anna, connection.id, email);
  const account = outside.calendars[provider].accountOf(email);
  const { at } = DIALECTS[provider];
  const hour = (from: number) => ({ start: at(shop.at(`${from}:00`)), end: at(shop.at(`${from + 1}:00`)) });
  /** Our events there, by their start. */
  const written = async () => {
    await runDueJobs();
    return account.live
      .map(({ body }) => localTime(`${(body.start as { dateTime: string }).dateTime.slice(0, 19)}Z`, shop.timeZone))
      .join(" ");
  };
  return { shop, anna, email, connection, account, hour, written, sync: () => synced(shop, connection) };
}

describe.each(["MICROSOFT", "GOOGLE"] as const)("%s", (provider) => {
  const { allDay, harmless, away, link } = DIALECTS[provider];

  test("busy time is read page by page, then by its changes, and anew when the cursor lapses", async () => {
    const { shop, account, hour, sync } = await connected(provider);
    for (const [index, traits] of harmless.entries())
      account.put(`harmless${index}`, { ...hour(10 + index), ...traits });
    account.put("away", { ...hour(14), ...away[0] });
    account.put("day", allDay);
    account.put("own", hour(15), "private");
    const { id, calendars, readCalendars } = await sync();
    expect([await shop.times(), await shop.times(TUESDAY)]).toEqual(["09:00 10:00 11:00 12:00 13:00 15:00 16:00", ""]);
    expect(
      await shop.api.read("/unavailability", { resourceIds: shop.staffId, dateFrom: MONDAY, dateTo: MONDAY }),
    ).toContainEqual(expect.objectContaining(away[1]));
    expect(account.requests.at(-1)).toMatch(/deltatoken|syncToken/);

    account.put("away", hour(10));
    account.delete("day");
    await sync();
    expect([await shop.times(), await shop.times(TUESDAY)]).toEqual([
      expect.stringMatching(/^09:00 11:00.* 14:00/),
      expect.stringMatching(/^09:00/),
    ]);

    account.events.splice(
      account.events.findIndex((one) => one.id === "away"),
      1,
    );
    account.forgottenUpTo = ++account.version;
    expect([(await sync()).status, await shop.times()]).toEqual(["OK", expect.stringMatching(/^09:00 10:00.* 15:00/)]);

    await shop.api.change(`/calendar-connections/${id}`, {
      readCalendars: [...readCalendars, calendars.find(({ name }) => name === "Private")!.key],
    });
    await runDueJobs();
    expect(await shop.times()).not.toMatch("15:00");

    account.put("later", hour(16), "private");
    account.faults.push([404]);
    await syncCalendar(id);
    expect([await shop.api.read(`/calendar-connections/${id}`), await shop.times()]).toMatchObject([
      { status: "FAILING" },
      expect.not.stringMatching("16:00"),
    ]);
  });

  test("a sync that breaks off changes nothing, a pause is kept, and tokens are renewed", async () => {
    const { shop, account, hour, connection, sync } = await connected(provider);
    for (const from of [10, 11, 12]) account.put(`e${from}`, hour(from));
    account.faults.push(undefined, [500]);
    await syncCalendar(connection.id);
    expect(await shop.times()).toMatch(/^09:00 10:00/);

    account.faults.push([429, 0], [429, 120]);
    expect((await sync()).error).toMatch("asked for a pause");
    const asked = account.requests.length;
    await shop.booked("09:00");
    await runDueJobs();
    expect(account.requests).toHaveLength(asked);

    for (const time of ["08:00", "10:00"]) {
      setTime(`2027-06-01T${time}Z`);
      expect((await sync()).status).toBe("OK");
    }
    expect([await shop.times(), account.live.length]).toEqual(["13:00 14:00 15:00 16:00", 4]);
    expect(JSON.stringify(await db().calendarConnection.findMany())).not.toMatch(/refresh\.|access\./);
  });

  test("a booking is one event, which never blocks, follows a move and goes with a new provider or a cancellation", async () => {
    const { shop, email, account, written, sync } = await connected(provider, { slotIntervalMinutes: 15 });
    const booking = await shop.booked("11:30");
    await shop.booked("14:00", { reserve: true });
    expect(await written()).toBe("11:30");
    await atOnce(3, sync);
    await succeeded(shop.move(booking, "11:45"));
    expect([
      await written(),
      account.events.length,
      await db().busyTime.count({ where: { resourceId: shop.staffId } }),
    ]).toEqual(["11:45", 1, 0]);
    expect((await outside.mailTo(email)).map(({ attachments }) => attachments.length)).toEqual([0, 0]);

    await succeeded(shop.move(booking, "11:45", { resourceIds: [await shop.addColleague("Bo")] }));
    const other = await shop.booked("09:00", { resourceIds: [shop.staffId] });
    expect(await written()).toBe("09:00");
    await shop.cancel(other);
    expect(await written()).toBe("");
  });

  test("a class is one event, a lost answer makes no second one, and disconnecting takes it out", async () => {
    const { shop, account, connection, written, sync } = await connected(provider, { capacity: 5 });
    await runDueJobs();
    account.faults.push("lost");
    const { appointmentId, id } = await shop.booked("09:00");
    await runDueJobs();
    await shop.booked("09:00");
    await shop.api.create(`/appointments/${appointmentId}/reschedule`, { startsAt: shop.at("10:00") });
    await runDueJobs();
    await shop.cancel({ id });
    await sync();
    expect([await written(), account.events.length]).toEqual(["10:00", 1]);
    await shop.api.delete(`/calendar-connections/${connection.id}`);
    expect(await written()).toBe("");
  });

  test("an online meeting's link is in the confirmation, or in a second one if it comes late", async () => {
    const { shop, account, sync } = await connected(provider, { meetingTypes: ["ONLINE"] });
    const hasLink = async ({ contact }: Booking) =>
      (await outside.mailTo(contact!.email!)).map(({ text }) => text!.includes(link));
    expect(await hasLink(await shop.booked("09:00"))).toEqual([true]);
    account.faults.push([503, 60]);
    const late = await shop.booked("10:00");
    await runDueJobs();
    setTime("2027-06-01T06:02Z");
    await sync();
    expect(await hasLink(late)).toEqual([false, true]);
  });

  test("connecting the same account again renews its one connection", async () => {
    const { shop, anna, email, connection, written } = await connected(provider);
    await shop.booked("09:00");
    const connect = async (account: string) => {
      const { id } = await succeeded(anna.call("calendarConnections.create", { resourceId: shop.staffId, provider }));
      await consent(anna, id, account);
      return shop.api.read<CalendarConnection[]>("/calendar-connections");
    };
    expect(await connect(email)).toMatchObject([{ id: connection.id, status: "OK" }]);
    expect(await written()).toBe("09:00");
    expect(await connect(newEmail())).toHaveLength(2);
  });

  test.each([true, false])(
    "a deleted or dragged event is put back, and its owner told why (blocks: %s)",
    async (blocks) => {
      const { shop, email, account, connection, hour, written, sync } = await connected(provider);
      if (!blocks) await shop.api.change(`/calendar-connections/${connection.id}`, { readCalendars: [] });
      for (const time of ["09:00", "11:00", "13:00"]) await shop.booked(time);
      await written();
      const [deleted, dragged, freed] = account.live.map(({ id }) => id);
      account.delete(deleted!);
      account.put(dragged!, hour(15));
      account.put(freed!, harmless[0]!);
      const { correction } = await sync();
      expect(correction).toMatch(/^The booking of .*9:00 was deleted .* 11:00 was moved .*put back. Changing an event/);
      expect((await written()).split(" ").sort()).toEqual(["09:00", "11:00", "13:00"]);

      await sync();
      setTime("2027-06-03T06:00Z");
      await sync();
      const told = (await outside.mailTo(email)).filter(({ subject }) => subject?.includes("put back"));
      expect(told.map(({ text }) => text)).toEqual([expect.stringContaining("Move or cancel the booking in Tidsrum")]);
    },
  );

  test("a revoked grant keeps the busy time, tells its owner once, and can be given again", async () => {
    const { shop, anna, email, account, connection, hour, sync } = await connected(provider);
    account.put("meeting", hour(10));
    await sync();
    account.isRevoked = true;
    await sync();
    expect([(await sync()).status, await shop.times()]).toEqual([
      "DISCONNECTED",
      expect.stringMatching(/^09:00 11:00/),
    ]);
    expect((await outside.mailTo(email)).map(({ subject }) => subject)).toEqual(["Reconnect your calendar"]);
    await consent(anna, connection.id, email);
    expect((await sync()).status).toBe("OK");
  });
});

test("Graph's occurrences take their traits from their series, and go with it", async () => {
  const { shop, account, hour, sync } = await connected("MICROSOFT");
  for (const [id, showAs, from] of [
    ["free", "free", 10],
    ["busy", "busy", 11],
  ] as const) {
    account.put(id, { ...hour(15), type: "seriesMaster", showAs });
    await sync();
    account.put(randomUUID(), { ...hour(from), type: "occurrence", seriesMasterId: id });
  }
  await sync();
  expect(await shop.times()).toBe("09:00 10:00 12:00 13:00 14:00 15:00 16:00");
  account.delete("busy");
  await sync();
  expect(await shop.times()).toMatch("11:00");
});

test("consent counts only for the member who asked for it, and staff connect only their own", async () => {
  const shop = await Shop.open();
  const [asker, other] = [
    await staffOf(shop, "USER"),
    await staffOf(shop, "RESOURCE", { resourceId: await shop.addResource("Bo") }),
  ];
  const wanted = { resourceId: shop.staffId, provider: "GOOGLE" };
  expect(await other.outcome("calendarConnections.create", wanted)).toBe("404 RESOURCE_NOT_FOUND");
  const { id, connectUrl } = await shop.api.create<CalendarConnection>("/calendar-connections", wanted);
  expect((await consent(asker, id, newEmail(), await staffOf(shop, "OWNER"))).headers.get("location")).toBe(connectUrl);
  expect(await shop.api.read(`/calendar-connections/${id}`)).toMatchObject({ status: "DISCONNECTED", calendars: [] });
});
