import { expect, test } from "vitest";
import { db } from "@/server/platform/database";
import { Shop } from "@/test/support/shop";
import { beat } from "./heartbeat";
import { runDueJobs } from "./worker";

test("the job of a worker that has died goes back to the queue, and that of a living one does not", async () => {
  const shop = await Shop.open();
  await shop.booked("10:00");
  await beat("busy");
  await db().$executeRaw`UPDATE graphile_worker._private_jobs SET locked_by = 'busy', locked_at = now()`;
  await db().$executeRaw`UPDATE graphile_worker._private_job_queues SET locked_by = 'busy', locked_at = now()`;
  const holders = () => db().$queryRaw`SELECT DISTINCT locked_by FROM graphile_worker.jobs`;

  await beat("other");
  expect(await holders()).toEqual([{ locked_by: "busy" }]);

  await db().$executeRaw`UPDATE worker_heartbeats SET seen_at = now() - interval '61 seconds' WHERE id = 'busy'`;
  await beat("other");
  expect(await holders()).toEqual([{ locked_by: null }]);
  await runDueJobs();
  expect(await shop.api.read("/messages")).toHaveLength(1);
});
