import { randomBytes } from "node:crypto";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, test } from "vitest";
import { config } from "@/server/platform/config";
import { db } from "@/server/platform/database";
import { emptyDatabase, rowsOf } from "@/test/support/empty-database";
import { Shop } from "@/test/support/shop";
import { migrateDatabase } from "../database/migrate-database";
import { applyMigrations, knownMigrations, migrateJobQueue } from "../database/migrations";
import { withClient } from "../database/with-client";
import { generatedSecret, secretIn } from "../launcher/data-folder";
import { checkBackup } from "./format";
import { restoreBackup } from "./restore-backup";
import { restoreSecret, secretForBackup, wouldRobEmbedded } from "./secret";
import { writeBackup } from "./write-backup";

const folder = mkdtempSync(path.join(tmpdir(), "tidsrum-backup-"));
const whole = path.join(folder, "whole");
afterAll(() => rmSync(folder, { recursive: true }));

const backUp = (file: string, url = config().DATABASE_URL) =>
  withClient(url, (client) => writeBackup(client, file, { secret: undefined }));

function altered(change: (text: string) => string): string {
  const file = path.join(folder, "altered");
  writeFileSync(file, gzipSync(change(gunzipSync(readFileSync(whole)).toString())));
  return file;
}

/** Every row, sequence, waiting job, constraint and trigger. */
function contentOf(url: string) {
  return rowsOf(
    url,
    `SELECT tablename::text AS name, md5(query_to_xml(format('SELECT t::text FROM %I t ORDER BY 1', tablename), false, false, '')::text)
     FROM pg_tables WHERE schemaname = 'public' AND tablename NOT IN ('rate_limits', '_prisma_migrations')
     UNION ALL SELECT sequencename, last_value::text FROM pg_sequences WHERE schemaname = 'public'
     UNION ALL SELECT 'jobs', string_agg(concat(task_identifier, queue_name, payload, job.run_at), ',' ORDER BY id)
       FROM graphile_worker.jobs job JOIN graphile_worker._private_jobs USING (id)
     UNION ALL SELECT conname, pg_get_constraintdef(oid) FROM pg_constraint WHERE connamespace = 'public'::regnamespace
     UNION ALL SELECT tgname, tgenabled::text FROM pg_trigger WHERE NOT tgisinternal
     ORDER BY 1, 2`,
  );
}

beforeAll(async () => {
  const shop = await Shop.open();
  await shop.booked("10:00", { notes: "Zoë\n\\.\n\tsaid \\N, \u2028 and 🙂" });
  await shop.booked("11:00");
  const { organizationId } = await db().booking.findFirstOrThrow();
  const bytes = randomBytes(300_000);
  await db().upload.create({
    data: {
      organizationId,
      purpose: "PICTURE",
      name: "a.png",
      contentType: "image/png",
      size: bytes.length,
      bytes,
      createdAt: new Date(0),
    },
  });
  await backUp(whole);
});

test("a restored database has every row, upload and waiting job, and all its guards", async () => {
  const url = await emptyDatabase();
  await restoreBackup(url, whole);

  expect(await contentOf(url)).toEqual(await contentOf(config().DATABASE_URL));
  expect(await rowsOf(url, "SELECT FROM bookings")).toHaveLength(2);
  expect(statSync(whole).mode & 0o777).toBe(0o600);
  await expect(restoreBackup(url, whole)).rejects.toThrow(/has data of its own/);
});

test("a backup that breaks a rule restores nothing, and a sound one can follow it", async () => {
  const url = await emptyDatabase();
  const { id } = await db().location.findFirstOrThrow();
  const withoutLocation = altered((text) => text.replace(new RegExp(`^${id}\t.*\n`, "m"), ""));

  await expect(restoreBackup(url, withoutLocation)).rejects.toThrow(/^Nothing was restored: .*foreign key/);
  expect(await rowsOf(url, "SELECT FROM organizations")).toEqual([]);
  await restoreBackup(url, whole);
  expect(await contentOf(url)).toEqual(await contentOf(config().DATABASE_URL));
});

test("an earlier version's backup is restored and migrated, but not into tables that are already newer", async () => {
  const [old, fresh, file] = [await emptyDatabase(), await emptyDatabase(), path.join(folder, "old")];
  await migrateJobQueue(old);
  await withClient(old, async (client) => applyMigrations(client, (await knownMigrations()).slice(0, -2)));
  await rowsOf(old, "INSERT INTO installation (support_email) VALUES ('help@example.com') ON CONFLICT DO NOTHING");
  await backUp(file, old);

  await restoreBackup(fresh, file);
  await migrateDatabase(fresh);
  expect(await rowsOf(fresh, "SELECT support_email FROM installation")).toEqual([
    { support_email: "help@example.com" },
  ]);
  await expect(restoreBackup(fresh, file)).rejects.toThrow(/set up by a later version/);
});

test("a file that is no whole backup is refused by its cause", async () => {
  const holding = (content: Buffer | string) => (
    writeFileSync(path.join(folder, "bad"), content),
    path.join(folder, "bad")
  );
  const bytes = readFileSync(whole);
  const flipped = Buffer.from(bytes).fill(~bytes.at(-6)!, bytes.length - 6, bytes.length - 5);

  expect((await checkBackup(whole)).migrations).toEqual(await knownMigrations());
  await expect(checkBackup(path.join(folder, "none"))).rejects.toThrow(/no such file/);
  await expect(checkBackup(folder)).rejects.toThrow(/it is a folder/);
  for (const other of ["", "name,email\n", gzipSync("-- PostgreSQL database dump\n")]) {
    await expect(checkBackup(holding(other))).rejects.toThrow(/is not a backup/);
  }
  for (const broken of [bytes.subarray(0, -100), flipped]) {
    await expect(checkBackup(holding(broken))).rejects.toThrow(/damaged or cut short/);
  }
  await expect(checkBackup(altered((text) => text.slice(0, -3)))).rejects.toThrow(/damaged or cut short/);
  await expect(checkBackup(altered((text) => text.replace('"version":1', '"version":2')))).rejects.toThrow(
    /newer Tidsrum/,
  );
});

test("a backup replaces an earlier one, and no other file", async () => {
  const own = mkdtempSync(path.join(folder, "own-"));
  const [earlier, letter] = [path.join(own, "earlier"), path.join(own, "letter.txt")];
  writeFileSync(letter, "Dear Pat");
  await backUp(earlier);
  await backUp(earlier);

  await expect(backUp(letter)).rejects.toThrow(/is not a backup that could be replaced/);
  await expect(backUp(path.join(own, "no/folder"))).rejects.toThrow(/^Cannot write .*no such file or folder/);
  expect([readdirSync(own), readFileSync(letter, "utf8")]).toEqual([["earlier", "letter.txt"], "Dear Pat"]);
});

test("a generated secret travels with the backup, and one that was set does not", async () => {
  const [header, DATA_DIR] = [await checkBackup(whole), path.join(folder, "to")];
  const generated = generatedSecret(path.join(folder, "from"));
  const carried = secretForBackup({ DATA_DIR: path.join(folder, "from") });
  const set = secretForBackup({ DATA_DIR, APP_SECRET: "the operator's own" });

  const earlier = generatedSecret(DATA_DIR);
  mkdirSync(path.join(DATA_DIR, "postgres"));
  expect(wouldRobEmbedded({ DATA_DIR, DATABASE_URL: "postgres://elsewhere" }, { ...header, secret: carried })).toBe(
    true,
  );
  expect(restoreSecret({ DATA_DIR }, { ...header, secret: carried })).toBe(true);
  const kept = readdirSync(DATA_DIR).find((name) => name.startsWith("app-secret.replaced-"))!;
  expect(readFileSync(path.join(DATA_DIR, kept), "utf8")).toBe(earlier);
  expect(secretIn(DATA_DIR)).toBe(generated);
  expect(JSON.stringify(set)).not.toContain("operator");
  const given = ["the operator's own", "another", undefined];
  expect(given.map((APP_SECRET) => restoreSecret({ DATA_DIR, APP_SECRET }, { ...header, secret: set }))).toEqual([
    true,
    false,
    false,
  ]);
});
