import { randomUUID } from "node:crypto";
import { onTestFinished } from "vitest";
import { withClient } from "@/scripts/database/with-client";
import { config } from "@/server/platform/config";

export async function rowsOf(url: string, query: string) {
  return (await withClient(url, (client) => client.query(query))).rows;
}

/** Without tables, and owned by a user with no special rights, as a hosted PostgreSQL is. */
export async function emptyDatabase(): Promise<string> {
  const name = `empty_${randomUUID().replaceAll("-", "")}`;
  const administer = (statement: string) => rowsOf(config().DATABASE_URL, statement);
  await administer(`CREATE ROLE ${name} LOGIN PASSWORD 'test'`);
  await administer(`CREATE DATABASE ${name} OWNER ${name}`);
  onTestFinished(async () => void (await administer(`DROP DATABASE ${name} WITH (FORCE)`)));
  return Object.assign(new URL(config().DATABASE_URL), { username: name, password: "test", pathname: name }).href;
}
