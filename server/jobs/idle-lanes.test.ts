import { expect, test } from "vitest";
import { withClient } from "@/scripts/database/with-client";
import { config } from "@/server/platform/config";
import { pool } from "@/server/platform/database";
import { forgetIdleLanes } from "./idle-lanes";

const lanes = async () => (await pool().query("SELECT FROM graphile_worker._private_job_queues")).rowCount;

test("lanes without jobs are forgotten, but not while a job is being added to one", async () => {
  await pool().query(
    "INSERT INTO graphile_worker._private_job_queues (queue_name) SELECT 'lane ' || generate_series(1, 300)",
  );
  await withClient(config().DATABASE_URL, async (client) => {
    await client.query("BEGIN; SELECT graphile_worker.add_job('any', queue_name := 'lane 7')");
    await forgetIdleLanes();
    expect(await lanes()).toBe(300);
    await client.query("COMMIT");
  });
  await forgetIdleLanes();
  expect(await lanes()).toBe(1);
});
