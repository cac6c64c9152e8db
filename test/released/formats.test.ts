// Each folder holds what a released version wrote of its own demo, on 1 June 2027. Its files are never made anew.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { restoreBackup } from "@/scripts/backup/restore-backup";
import { migrateDatabase } from "@/scripts/database/migrate-database";
import { KEYED_ROUTES } from "@/server/api/rest-routes";
import { systemScope } from "@/server/auth/scope";
import { runDueJobs } from "@/server/jobs/worker";
import { createApiKey } from "@/server/organizations/api-keys";
import { reloadConfig } from "@/server/platform/config";
import { closeDatabase, db } from "@/server/platform/database";
import { Api } from "@/test/support/api";
import { emptyDatabase, rowsOf } from "@/test/support/empty-database";
import { setTime } from "@/test/support/shop";
import { emptyOrganization, imported } from "@/test/support/transfers";

/** What a migration changes on purpose. */
const MIGRATED = ["organizations.muted_notifications"];

/** A query for a digest of each column's values, for the columns that the database has now. */
async function digestQuery(url: string): Promise<string> {
  const columns = await rowsOf(
    url,
    `SELECT table_name, column_name FROM information_schema.columns
     WHERE table_schema = 'public' AND table_name <> '_prisma_migrations'`,
  );
  const queries = columns
    .filter(({ table_name, column_name }) => !MIGRATED.includes(`${table_name}.${column_name}`))
    .map(
      ({ table_name: table, column_name: column }) =>
        `SELECT '${table}.${column}' AS name, md5(string_agg("${column}"::text, ',' ORDER BY "${column}"::text)) FROM "${table}"`,
    );
  return `${queries.join(" UNION ALL ")} ORDER BY 1`;
}

async function serveFrom(url: string): Promise<void> {
  await closeDatabase();
  vi.stubEnv("DATABASE_URL", url);
  reloadConfig();
  onTestFinished(async () => {
    await closeDatabase();
    vi.unstubAllEnvs();
    reloadConfig();
  });
}

const SLOW = { timeout: 240_000 };

describe.each(readdirSync(import.meta.dirname).filter((name) => name.startsWith("format-")))("%s", (format) => {
  const fileOf = (name: string) => path.join(import.meta.dirname, format, name);

  test("its database keeps every value, finishes its jobs, and lists its records", SLOW, async () => {
    const url = await emptyDatabase();
    expect(await restoreBackup(url, fileOf("demo.backup"))).toBeGreaterThan(5000);
    const query = await digestQuery(url);
    const before = await rowsOf(url, query);
    await migrateDatabase(url);
    expect(await rowsOf(url, query)).toEqual(before);

    await serveFrom(url);
    setTime("2027-06-01T06:00Z");
    const jobsLeft = () => rowsOf(url, "SELECT task_identifier, last_error FROM graphile_worker.jobs");
    expect(await jobsLeft()).not.toEqual([]);
    await runDueJobs();
    expect(await jobsLeft()).toEqual([]);

    for (const { id } of await db().organization.findMany()) {
      const api = new Api((await createApiKey(db(), systemScope(id), { name: "Test", scopes: ["*"] })).key);
      for (const { path, paged, input } of KEYED_ROUTES) {
        if (paged && input.safeParse({}).success) expect((await api.get(path)).outcome, path).toBe("200");
      }
    }
  });

  test.each(["bank", "studio"])("the organization file of its %s imports whole", SLOW, async (name) => {
    const { api } = await emptyOrganization();
    const file = gunzipSync(readFileSync(fileOf(`${name}.json.gz`)));
    const { counts } = await imported(api, file, { type: "ORGANIZATION" });
    const totals = [(await api.get("/customers")).meta.total, (await api.get("/services")).meta.total];
    const { customers, services } = JSON.parse(file.toString());
    expect([counts.failed, ...totals]).toEqual([0, customers.length, services.length]);
  });
});
