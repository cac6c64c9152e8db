import { beforeEach, expect, test } from "vitest";
import { db } from "@/server/platform/database";
import { Shop } from "@/test/support/shop";
import { beat } from "./heartbeat";
import { runDueJobs } from "./worker";

let shop: Shop;

const holders = async () =>
  (
    await db().$queryRaw<{ locked_by: string | null }[]>`
      SELECT locked_by FROM graphile_worker.jobs UNION SELECT locked_by FROM graphile_worker._private_job_queues
      WHERE id IN (SELECT job_queue_id FROM graphile_worker._private_jobs)`
  ).map((row) => row.locked_by);

const lastHeard = (id: string, secondsAgo: number) => db().$executeRaw`
  INSERT INTO worker_heartbeats (id, seen_at) VALUES (${id}, now() - make_interval(secs => ${secondsAgo}))
  ON CONFLICT (id) DO UPDATE SET seen_at = excluded.seen_at`;

/** The pool "busy" has had a booking's jobs for two minutes, and "other" beats on time. */
beforeEach(async () => {
  shop = await Shop.open();
  await shop.booked("10:00");
  await db()
    .$executeRaw`UPDATE graphile_worker._private_jobs SET locked_by = 'busy', locked_at = now() - interval '2 minutes'`;
  await db().$executeRaw`UPDATE graphile_worker._private_job_queues SET locked_by = 'busy', locked_at = now()
    WHERE id IN (SELECT job_queue_id FROM graphile_worker._private_jobs)`;
  await db().workerHeartbeat.deleteMany();
  await lastHeard("other", 0);
});

async function expectReleased() {
  expect(await holders()).toEqual([null]);
  await runDueJobs();
  expect(await shop.api.read("/messages")).toHaveLength(1);
}

test("the job of a worker that has died goes back to the queue, and that of a living one does not", async () => {
  await lastHeard("busy", 0);
  await beat("other", []);
  expect(await holders()).toEqual(["busy"]);

  await lastHeard("busy", 61);
  await beat("other", []);
  await expectReleased();
});

test("so does that of one that died before its first beat", async () => {
  await beat("other", []);
  await expectReleased();
});

test("after the database was away, the others get one beat's time to show that they live", async () => {
  for (const id of ["busy", "other"]) await lastHeard(id, 100);
  await beat("other", []);
  expect(await holders()).toEqual(["busy"]);

  await beat("other", []);
  await expectReleased();
});

test("a living worker gives back a job that it has taken but is not running", async () => {
  const ids = await db().$queryRaw<{ id: string }[]>`SELECT id::text FROM graphile_worker.jobs`;
  await lastHeard("busy", 0);
  await beat(
    "busy",
    ids.map(({ id }) => id),
  );
  expect(await holders()).toEqual(["busy"]);

  await beat("busy", []);
  await expectReleased();
});
