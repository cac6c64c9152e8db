// What holds whatever the code does. These tests write around the booking transaction.
import { describe, expect, onTestFinished, test } from "vitest";
import { withClient } from "@/scripts/database/with-client";
import { config } from "@/server/platform/config";
import { db, type Database } from "@/server/platform/database";
import { lock } from "@/server/platform/transaction";
import { tally } from "@/test/support/api";
import { whileLocked } from "@/test/support/other-session";
import { Shop } from "@/test/support/shop";

function sql(statement: string, ...values: unknown[]) {
  return withClient(config().DATABASE_URL, async (client) => (await client.query(statement, values)).rows);
}

async function claimDirectly(database: Database, shop: Shop, from: string, to: string) {
  const { organizationId, locationId, serviceId, staffId: resourceId } = shop;
  const span = { organizationId, startsAt: shop.at(from), endsAt: shop.at(to) };
  const { id: appointmentId } = await database.appointment.create({
    data: { ...span, locationId, serviceId, capacity: 1, seatsTaken: 1, joinable: true },
  });
  return database.claim.create({
    data: { ...span, appointmentId, resourceId, position: 0, bufferBeforeMinutes: 0, bufferAfterMinutes: 0 },
  });
}

describe("the database refuses", () => {
  test("a claim that overlaps another or its buffer, but not one that touches it", async () => {
    const shop = await Shop.open({ service: { bufferAfterMinutes: 15 } });
    await shop.booked("10:00");
    await expect(claimDirectly(db(), shop, "09:00", "10:01")).rejects.toThrow("claims_never_overlap");
    await expect(claimDirectly(db(), shop, "11:14", "12:00")).rejects.toThrow("claims_never_overlap");
    await claimDirectly(db(), shop, "11:15", "12:00");
  });

  test("more seats than the capacity", async () => {
    const shop = await Shop.open({ service: { capacity: 5 } });
    const { appointmentId } = await shop.booked("10:00", { seats: 5 });
    await expect(sql("UPDATE appointments SET seats_taken = 6 WHERE id = $1", appointmentId)).rejects.toMatchObject({
      constraint: "appointments_within_capacity",
    });
  });

  test("a booking that points into another organization", async () => {
    const [ours, theirs] = [await Shop.open(), await Shop.open()];
    const [booking, other] = [await ours.booked("10:00"), await theirs.booked("10:00")];
    const links = { customer_id: other.customerId, location_id: other.locationId, appointment_id: other.appointmentId };
    for (const [column, id] of Object.entries(links)) {
      await expect(sql(`UPDATE bookings SET ${column} = $1 WHERE id = $2`, id, booking.id)).rejects.toMatchObject({
        constraint: `bookings_organization_id_${column}_fkey`,
      });
    }
  });

  test("any row that does: every key between tenants' tables includes the organization", async () => {
    const keys = await sql(`
      WITH owned AS (SELECT attrelid, attnum FROM pg_attribute WHERE attname = 'organization_id')
      SELECT conname, source.attnum = ANY(conkey) AND target.attnum = ANY(confkey) AS composite
      FROM pg_constraint JOIN owned source ON source.attrelid = conrelid JOIN owned target ON target.attrelid = confrelid
      WHERE contype = 'f'`);
    expect(keys.length).toBeGreaterThan(30);
    expect(keys.filter(({ composite }) => !composite)).toEqual([]);
  });
});

test("a booking that loses to a write which took no lock gets 409", async () => {
  const shop = await Shop.open();
  const replies = await whileLocked((tx) => claimDirectly(tx, shop, "10:30", "11:30"), [() => shop.book("10:00")]);
  expect(tally(replies)).toEqual({ "409 BOOKED_OUT": 1 });
});

test("instants are stored rightly on a server whose own zone is not UTC", async () => {
  const shop = await Shop.open();
  const { id } = await shop.booked("10:00");
  const stored = await sql(
    `SELECT current_setting('TimeZone') AS zone, (starts_at AT TIME ZONE 'UTC')::text AS utc FROM bookings WHERE id = $1`,
    id,
  );
  expect(stored).toEqual([{ zone: "Asia/Kathmandu", utc: "2027-06-07 08:00:00" }]);
});

test("a booking, its customer, its event and its job commit together or not at all", async () => {
  const shop = await Shop.open();
  const counts = () =>
    sql(`SELECT (SELECT count(*) FROM bookings) + (SELECT count(*) FROM customers) + (SELECT count(*) FROM events)
      + (SELECT count(*) FROM graphile_worker.jobs) AS rows`).then(([{ rows }]) => Number(rows));
  const before = await counts();
  // Fails at COMMIT, when the job has been added.
  await sql(`
    CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'a secret of the database'; END $$;
    CREATE CONSTRAINT TRIGGER fail AFTER INSERT ON events INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION fail()`);
  const mend = async () => void (await sql("DROP FUNCTION IF EXISTS fail CASCADE"));
  onTestFinished(mend);

  const failed = await shop.book("10:00");
  expect(failed.outcome).toBe("500 INTERNAL_ERROR");
  expect(failed.text).not.toContain("secret");
  expect(await counts()).toBe(before);

  await mend();
  await shop.booked("10:00");
  // The customer and the booking, each with an event and a job.
  expect(await counts()).toBe(before + 6);
});

describe.each([
  ["connection is lost", "pg_terminate_backend"],
  ["statement is given up", "pg_cancel_backend"],
])("a booking whose %s while it waits", (_, interrupt) => {
  test("gets 503 with Retry-After, and succeeds when sent again", async () => {
    const shop = await Shop.open();
    const [reply] = await whileLocked(
      (tx) => lock(tx, [`schedule ${shop.staffId}`]),
      [() => shop.book("10:00")],
      async () => {
        const waiting = "pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
        await sql(`SELECT ${interrupt}(pid) FROM ${waiting}`);
        await expect.poll(() => sql(`SELECT FROM ${waiting}`), { timeout: 30_000 }).toEqual([]);
      },
    );
    expect([reply?.outcome, reply?.headers.get("retry-after")]).toEqual(["503 SERVICE_UNAVAILABLE", "2"]);
    expect((await shop.book("10:00")).outcome).toBe("201");
  });
});

test("a lock that is never given up ends in 503, and holds up no other resource", async () => {
  const shop = await Shop.open();
  const colleague = await shop.addColleague("Bo");
  const outcomes = await db().$transaction(
    async (tx) => {
      await lock(tx, [`schedule ${shop.staffId}`]);
      const replies = [shop.staffId, colleague].map((id) => shop.book("10:00", { resourceIds: [id] }));
      return (await Promise.all(replies)).map(({ outcome }) => outcome);
    },
    { timeout: 60_000 },
  );
  expect(outcomes).toEqual(["503 SERVICE_UNAVAILABLE", "201"]);
});
