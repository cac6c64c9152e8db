import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { TestProject } from "vitest/node";
import { compileCommandsIfStale } from "@/scripts/bootstrap/compile-commands.mjs";
import { startEmbeddedDatabase } from "@/scripts/database/embedded-database";
import { migrateDatabase } from "@/scripts/database/migrate-database";

declare module "vitest" {
  interface ProvidedContext {
    templateDatabaseUrl: string;
  }
}

/** Starts one PostgreSQL for the run, with a migrated database that each test file copies. */
export default async function setUp(project: TestProject): Promise<() => Promise<void>> {
  // For the parser process.
  await compileCommandsIfStale();
  const folder = await mkdtemp(path.join(tmpdir(), "tidsrum-test-"));
  const settings = {
    // Far from UTC, so that a connection which relies on the server's zone fails a test.
    TimeZone: "Asia/Kathmandu",
    max_connections: 400,
    fsync: "off",
  };
  const database = await startEmbeddedDatabase(folder, { programs: process.env.POSTGRES_BIN, settings });
  async function tearDown() {
    await database.stop();
    await rm(folder, { recursive: true });
  }

  try {
    await migrateDatabase(database.url);
  } catch (error) {
    await tearDown();
    throw error;
  }
  project.provide("templateDatabaseUrl", database.url);
  return tearDown;
}
