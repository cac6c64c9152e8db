// Runs before each test file that may use the database, and gives it a freshly migrated one of its own.
import { randomUUID } from "node:crypto";
import { afterAll, inject } from "vitest";
import { withClient } from "@/scripts/database/with-client";
import { forgetSettings } from "@/scripts/launcher/forget-settings";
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

forgetSettings(process.env);
Object.assign(process.env, {
  DATABASE_URL: urlOf(name),
  APP_SECRET: "a-secret-that-is-used-only-in-tests",
  APP_URL: "http://localhost:3000",
  AUTH_URL: "http://localhost:3000",
  LOG_LEVEL: "silent",
  RATE_LIMIT_MULTIPLIER: "100000",
});

afterAll(async () => {
  await closeDatabase();
  await administer(`DROP DATABASE ${name} WITH (FORCE)`);
});
