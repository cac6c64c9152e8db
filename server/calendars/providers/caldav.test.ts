import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import type { CalendarConnection } from "@/lib/schemas/calendars";
import { freePort } from "@/scripts/system/free-port";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { succeeded } from "@/test/support/api";
import { feedWith, synced } from "@/test/support/calendars";
import { Shop } from "@/test/support/shop";
import { withSettings } from "@/test/support/sign-in";
import { syncCalendar } from "../sync";

const hasRadicale = spawnSync("radicale", ["--version"]).status === 0;

async function startRadicale(): Promise<string> {
  const [folder, host] = [mkdtempSync(path.join(tmpdir(), "tidsrum-radicale-")), `127.0.0.1:${await freePort()}`];
  writeFileSync(`${folder}/users`, "anna:blue horse\n");
  const auth = `[auth]\ntype = htpasswd\nhtpasswd_filename = ${folder}/users\nhtpasswd_encryption = plain\ndelay = 0`;
  writeFileSync(
    `${folder}/config`,
    `[server]\nhosts = ${host}\n${auth}\n[storage]\nfilesystem_folder = ${folder}/data\n`,
  );
  const server = spawn("radicale", ["--config", `${folder}/config`], { stdio: "ignore" });
  onTestFinished(async () => {
    if (server.kill()) await once(server, "exit");
    rmSync(folder, { recursive: true });
  });
  await vi.waitFor(() => fetch(`http://${host}/.web/`), { timeout: 30_000 });
  withSettings({ OUTBOUND_ALLOW_HOSTS: host });
  return `http://${host}`;
}

test("CalDAV works both ways against Radicale", async ({ skip }) => {
  if (!hasRadicale) console.warn("Radicale is not installed, so CalDAV is not tested.");
  skip(!hasRadicale, "Radicale is not installed");
  const url = await startRadicale();
  const headers = { Authorization: `Basic ${btoa("anna:blue horse")}` };
  const dav = (method: string, place: string, body?: string) =>
    fetch(`${url}/anna/${place}`, { method, headers, body });
  await dav("MKCALENDAR", "work/");
  await dav(
    "PUT",
    "work/weekly.ics",
    feedWith("UID:weekly|DTSTART:20270531T080000Z|DTEND:20270531T130000Z|RRULE:FREQ=WEEKLY"),
  );
  const startsThere = async () =>
    (
      await runDueJobs()
        .then(() => dav("GET", "work/"))
        .then((answer) => answer.text())
    ).match(/(?<=DTSTART:20270607T)\d{4}/g);

  const shop = await Shop.open();
  const connect = (password: string) =>
    shop.api.post<CalendarConnection>("/calendar-connections", {
      resourceId: shop.staffId,
      provider: "CALDAV",
      url,
      username: "anna",
      password,
    });
  expect((await connect("wrong")).outcome).toBe("400 password");
  const connection = await succeeded(connect("blue horse"));
  expect(await shop.times()).toBe("09:00 15:00 16:00");

  const booking = await shop.booked("09:00");
  await shop.api.change(`/calendar-connections/${connection.id}`, { writeCalendar: connection.calendars[0]!.key });
  expect(await startsThere()).toEqual(["0700"]);
  await succeeded(shop.move(booking, "15:00"));
  expect(await startsThere()).toEqual(["1300"]);
  const { remoteId } = await db().calendarEvent.findFirstOrThrow();
  const ours = new URL(remoteId!).pathname.replace("/anna/", "");
  const dragged = (await (await dav("GET", ours)).text()).replace("T130000Z", "T123000Z");
  for (const [method, body, word] of [
    ["DELETE", undefined, "deleted"],
    ["DELETE", undefined, "deleted"],
    ["PUT", dragged, "moved"],
  ] as const) {
    await dav(method, ours, body);
    expect([(await synced(shop, connection)).correction, await startsThere()]).toEqual([
      expect.stringContaining(word),
      ["1300"],
    ]);
  }
  await dav("DELETE", "work/weekly.ics");
  expect([(await synced(shop, connection)).status, await db().busyTime.count()]).toEqual(["OK", 0]);
  await shop.cancel(booking);
  expect(await startsThere()).toBeNull();

  await dav("PUT", "work/once.ics", feedWith("UID:once|DTSTART;VALUE=DATE:20270607"));
  await synced(shop, connection);
  await dav("DELETE", "work/");
  await syncCalendar(connection.id);
  expect([await shop.times(), await shop.api.read(`/calendar-connections/${connection.id}`)]).toMatchObject([
    "",
    { status: "FAILING" },
  ]);
});
