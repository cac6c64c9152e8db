import { expect, test, vi } from "vitest";
import { config } from "@/server/platform/config";
import { emptyDatabase, rowsOf } from "@/test/support/empty-database";
import { migrateDatabase } from "./migrate-database";
import { appliedMigrations, applyMigrations, knownMigrations } from "./migrations";
import { withClient } from "./with-client";

test("a migrated database has Tidsrum's tables and the job queue's, and is not migrated again", async () => {
  const report = vi.fn();
  await migrateDatabase(config().DATABASE_URL, { report });

  const { rows } = await withClient(config().DATABASE_URL, (client) =>
    client.query("SELECT (SELECT count(*) FROM bookings) AS bookings, count(*) AS jobs FROM graphile_worker.jobs"),
  );
  expect(rows).toEqual([{ bookings: "0", jobs: "0" }]);
  expect(report).not.toHaveBeenCalled();
});

test("tests run against a server whose own zone is not UTC", async () => {
  const { rows } = await withClient(config().DATABASE_URL, (client) => client.query("SHOW TimeZone"));
  expect(rows).toEqual([{ TimeZone: "Asia/Kathmandu" }]);
});

test("a wrong password is named as the cause, and not repeated", async () => {
  const url = Object.assign(new URL(config().DATABASE_URL), { password: "not-the-password" });
  await expect(migrateDatabase(url.href)).rejects.toHaveProperty(
    "message",
    `Cannot connect to PostgreSQL at ${url.host}: the user name or password is wrong. Check DATABASE_URL.`,
  );
});

test("of servers that start together, one migrates", async () => {
  const [url, report, beforeUpgrade] = [await emptyDatabase(), vi.fn(), vi.fn()];
  await Promise.all([1, 2, 3, 4].map(() => migrateDatabase(url, { report, beforeUpgrade })));

  expect(await withClient(url, appliedMigrations)).toEqual(await knownMigrations());
  expect([report.mock.calls.length, beforeUpgrade.mock.calls.length]).toEqual([1, 0]);
});

test("an upgrade waits for its backup, and one that fails halfway can be tried again", async () => {
  const [url, known] = [await emptyDatabase(), await knownMigrations()];
  const earlier = known.slice(0, known.indexOf("20261224030000_crm"));
  await withClient(url, (client) => applyMigrations(client, earlier));

  await expect(migrateDatabase(url, { beforeUpgrade: () => Promise.reject(new Error("Disk full")) })).rejects.toThrow(
    "Disk full",
  );
  await rowsOf(url, "CREATE TABLE crm_runs ()");
  await expect(migrateDatabase(url)).rejects.toThrow(
    /^The migration 20261224030000_crm failed, and changed nothing: .*crm_runs/,
  );
  expect(await withClient(url, appliedMigrations)).toEqual(earlier);

  await rowsOf(url, "DROP TABLE crm_runs");
  await migrateDatabase(url);
  expect(await withClient(url, appliedMigrations)).toEqual(known);
});

test("a database that a newer version has migrated is refused", async () => {
  const url = config().DATABASE_URL;
  await rowsOf(
    url,
    "INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('x', '', '2099_later', now())",
  );
  await expect(migrateDatabase(url)).rejects.toThrow(
    /^The database is from a newer Tidsrum: it has the migration 2099_later\./,
  );
});
