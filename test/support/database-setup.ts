// Runs before each test file that may use the database, and gives it a freshly migrated one of its own.
// Files take turns in one process, so it also puts back the settings, the clock and whatever was mocked.
import { randomUUID } from "node:crypto";
import { afterAll, inject, vi } from "vitest";
import { withClient } from "@/scripts/database/with-client";
import { forgetSettings } from "@/scripts/launcher/forget-settings";
import { locateParserProgram } from "@/scripts/launcher/parser-program";
import { setClock } from "@/server/platform/clock";
import { reloadConfig } from "@/server/platform/config";
import { closeDatabase } from "@/server/platform/database";

const templateUrl = inject("templateDatabaseUrl");
const template = new URL(templateUrl).pathname.slice(1);
const name = `test_${randomUUID().replaceAll("-", "")}`;

function urlOf(database: string): string {
  return Object.assign(new URL(templateUrl), { pathname: database }).href;
}

async function administer(statement: string): Promise<void> {
  await withClient(urlOf("postgres"), (client) => client.query(statement));
}

await administer(`CREATE DATABASE ${name} TEMPLATE ${template}`);

vi.useRealTimers();
vi.restoreAllMocks();
vi.unstubAllGlobals();
vi.unstubAllEnvs();
setClock(() => Date.now());
forgetSettings(process.env);
Object.assign(process.env, {
  DATABASE_URL: urlOf(name),
  APP_SECRET: "a-secret-that-is-used-only-in-tests",
  APP_URL: "http://localhost:3000",
  AUTH_URL: "http://localhost:3000",
  LOG_LEVEL: "silent",
  // Enough to begin a connection. Consent needs the stand-ins.
  GOOGLE_CALENDAR_CLIENT_ID: "none",
  GOOGLE_CALENDAR_CLIENT_SECRET: "none",
  // So that a test which lacks the stand-in fails, rather than call the real one.
  STRIPE_URL: "http://stripe.invalid",
  RATE_LIMIT_MULTIPLIER: "100000",
});
reloadConfig();
locateParserProgram();

afterAll(async () => {
  await closeDatabase();
  await administer(`DROP DATABASE ${name} WITH (FORCE)`);
});
