import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { sweepLapsedHolds } from "@/server/bookings/holds";
import { db } from "@/server/platform/database";
import { setTime, Shop } from "@/test/support/shop";
import { prune } from "./prune";
import { runDueJobs } from "./worker";

async function pruneAt(time: string) {
  setTime(time);
  await sweepLapsedHolds();
  await prune();
}

test("a lapsed hold goes after a week, with its appointment unless others are in it", async () => {
  const shop = await Shop.open({ service: { capacity: 5 } });
  await shop.hold("10:00", "alone");
  await shop.hold("11:00", "in a class");
  await shop.booked("11:00");
  await shop.cancel(await shop.booked("12:00"));
  const query = { where: { organizationId: shop.organizationId } };
  const counts = () => Promise.all([db().booking.count(query), db().appointment.count(query), db().claim.count(query)]);

  await pruneAt("2027-06-08T05:59Z");
  expect(await counts()).toEqual([4, 3, 3]);
  await pruneAt("2027-06-08T06:01Z");
  expect(await counts()).toEqual([2, 2, 2]);
});

test("a message goes after 400 days, unless its booking is still to come", async () => {
  const shop = await Shop.open();
  await shop.booked("10:00");
  const coming = await shop.booked("2029-06-07 10:00");
  await runDueJobs();

  await pruneAt("2028-07-05T05:59Z");
  expect(await shop.api.read("/messages")).toHaveLength(2);
  await pruneAt("2028-07-05T06:01Z");
  expect(await shop.api.read("/messages")).toMatchObject([{ bookingId: coming.id }]);
});

test("an old campaign message loses its text, and keeps its unsubscribe link", async () => {
  const { api, organizationId } = await Shop.open();
  const { id: campaignId } = await api.create("/campaigns", {
    name: "News",
    content: { subject: "News", body: "Hello" },
    audience: { customers: {} },
  });
  const [at, unsubscribeToken] = [new Date("2027-06-01"), randomUUID()];
  const words = {
    kind: "CAMPAIGN",
    recipient: "pat@example.com",
    subject: "News",
    text: "Hello",
    html: "Hello",
    invitation: "",
  };
  await db().message.create({
    data: {
      ...words,
      organizationId,
      campaignId,
      unsubscribeToken,
      key: randomUUID(),
      status: "SENT",
      queuedAt: at,
      createdAt: at,
    },
  });

  await pruneAt("2028-08-01T00:00Z");
  expect(await db().message.findUnique({ where: { unsubscribeToken } })).toMatchObject({
    status: "SENT",
    text: "",
    html: "",
  });
});

test("a revoked key goes after 90 days, and a job that gave up after 30", async () => {
  const shop = await Shop.open();
  await shop.apiWith(["bookings:read"]);
  const where = { organizationId: shop.organizationId };
  await db().apiKey.updateMany({ where: { ...where, name: "Narrow" }, data: { revokedAt: new Date("2027-06-01") } });
  await db()
    .$executeRaw`SELECT count(graphile_worker.add_job('gave-up', job_key := days::text)) FROM unnest('{29,31}'::int[]) days`;
  await db().$executeRaw`
    UPDATE graphile_worker._private_jobs SET attempts = max_attempts, updated_at = now() - make_interval(days => key::int)
    WHERE key IN ('29', '31')`;

  await pruneAt("2027-08-29T00:00Z");
  expect(await db().apiKey.count({ where })).toBe(2);
  await pruneAt("2027-08-31T00:00Z");
  expect(await db().apiKey.count({ where })).toBe(1);
  expect(await db().$queryRaw`SELECT key FROM graphile_worker.jobs WHERE task_identifier = 'gave-up'`).toEqual([
    { key: "29" },
  ]);
});
