import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { expect } from "@playwright/test";
import { Caller } from "@/bench/caller";

import { checkBackup } from "@/scripts/backup/format";
import { startEmbeddedDatabase } from "@/scripts/database/embedded-database";
import { applyMigrations, knownMigrations, migrateJobQueue } from "@/scripts/database/migrations";
import { withClient } from "@/scripts/database/with-client";
import { createOrganization, expectOneLine, lastLineOf, outputOf, READY, test } from "./support/command";

const METRICS_TOKEN = "a-token-for-prometheus";

test("a backup of a running server is restored elsewhere, where a worker does the jobs that were waiting", async ({
  shell,
}) => {
  const first = shell.tidsrum(["start", "--no-jobs"]);
  await first.waitForOutput(READY);
  const api = new Caller(shell.url, (await lastLineOf(createOrganization(shell, "harbour"))).apiKey);
  const hours = [{ day: "MONDAY", start: "09:00", end: "17:00" }];
  const { id: locationId } = await api.data("POST /locations", { name: "Aarhus", timeZone: "UTC", hours });
  const anna = await api.data("POST /resources", { name: "Anna", kind: "STAFF", locationIds: [locationId] });
  const service = { name: "Cut", durationMinutes: 60, locationIds: [locationId], resourceIds: [anna.id] };
  // The command runs on the real clock.
  const visit = {
    locationId,
    serviceIds: [(await api.data("POST /services", service)).id],
    startsAt: "2099-06-01T10:00:00Z",
  };
  const customer = { firstName: "Pat", email: "pat@example.com" };
  const { manageUrl } = await api.data<{ manageUrl: string }>("POST /bookings", { ...visit, customer });
  const page = await fetch(manageUrl);
  await page.text();

  await outputOf(shell.tidsrum(["backup", "copy"]));
  await expectOneLine(shell.tidsrum(["restore", "copy"]), /^Tidsrum is running on this database/);
  expect(await api.data("GET /messages")).toEqual([]);
  const { stdout } = await first.stop();
  const lines = stdout.split("\n").filter((line) => line.startsWith("{"));
  expect(lines.map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({ requestId: page.headers.get("x-request-id"), route: "/manage/[token]", status: 200 }),
  );
  expect(lines.join()).not.toContain(manageUrl.split("/").at(-1));

  const elsewhere = { DATA_DIR: "elsewhere", METRICS_TOKEN };
  await outputOf(shell.tidsrum(["restore", "copy"], elsewhere));
  const secretIn = (folder: string) => readFileSync(path.join(shell.folder, folder, "app-secret"), "utf8");
  expect(secretIn("elsewhere")).toBe(secretIn(".data"));
  await shell.tidsrum(["start", "--no-jobs"], elsewhere).waitForOutput(READY);
  const worker = shell.tidsrum(["worker"], elsewhere);
  await worker.waitForOutput(READY);

  await expect.poll(() => api.data("GET /messages")).toMatchObject([{ recipient: customer.email }]);
  const metrics = await fetch(`${shell.url}/api/metrics`, { headers: { authorization: `Bearer ${METRICS_TOKEN}` } });
  expect(await metrics.text()).toContain('_count{method="GET",route="/api/v1/messages",status="200"}');
  expect(await worker.stop()).toMatchObject({ code: 0, stderr: "" });
});

test("the embedded database is backed up before an upgrade, and only then", async ({ shell }) => {
  const [folder, known] = [path.join(shell.folder, ".data"), await knownMigrations()];
  mkdirSync(folder);
  const database = await startEmbeddedDatabase(folder);
  await migrateJobQueue(database.url);
  await withClient(database.url, (client) => applyMigrations(client, known.slice(0, -1)));
  await database.stop();

  expect(await outputOf(shell.tidsrum(["migrate"]))).toMatch(/Backing up to .*\nMigrating/);
  expect(await outputOf(shell.tidsrum(["migrate"]))).not.toContain("Backing up");
  const backups = readdirSync(path.join(folder, "backups"));
  expect(backups).toEqual([`before-${known.at(-1)}.backup`]);
  expect((await checkBackup(path.join(folder, "backups", backups[0]!))).migrations).toEqual(known.slice(0, -1));
});
