import { expect, onTestFinished, test, vi } from "vitest";
import { config } from "@/server/platform/config";
import { migrateDatabase } from "./migrate-database";
import { runPrisma } from "./run-prisma";
import { withClient } from "./with-client";

test("a migrated database has Tidsrum's tables and the job queue's, and is not migrated again", async () => {
  const report = vi.fn();
  await migrateDatabase(config().DATABASE_URL, report);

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

test("a missing schema engine is named as the cause", async () => {
  vi.stubEnv("PRISMA_SCHEMA_ENGINE_BINARY", "/no/such/engine");
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(runPrisma(["migrate", "deploy"], config().DATABASE_URL)).rejects.toThrow(
    /^PRISMA_SCHEMA_ENGINE_BINARY names a file that does not exist\.[^\n]*$/,
  );
});
