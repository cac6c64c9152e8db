import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { withClient } from "@/scripts/database/with-client";
import { KEYED_ROUTES } from "@/server/api/rest-routes";
import { config } from "@/server/platform/config";
import { db, pool } from "@/server/platform/database";
import { kr, placed } from "@/test/support/sales";
import { collectionInputs } from "@/test/support/sample-collections";
import { guest, Shop } from "@/test/support/shop";
import { waiting } from "@/test/support/waitlist";
import { runDueJobs } from "./worker";

interface Row {
  id: string;
  updatedAt: string;
}

const LISTS = KEYED_ROUTES.filter(
  ({ input, pathParameters, name }) =>
    "updatedSince" in input.shape && pathParameters.length === 0 && name !== "externalIds.list",
).map(({ path }) => path);

async function everything({ api }: Shop): Promise<Map<string, Row>> {
  const all = new Map<string, Row>();
  for (const path of LISTS)
    for (const row of await api.read<Row[]>(path, { limit: 100 })) all.set(`${path} ${row.id}`, row);
  return all;
}

test("whenever a record's answer changes, in any list, its updatedAt gets later", async () => {
  const shop = await Shop.open({ service: { price: kr(500), waitlistEnabled: true } });
  const { api, serviceId, staffId, locationId } = shop;
  const samples = await collectionInputs(shop);
  const idOf = (noun: string) => String(samples[`${noun}.get`]!.id);
  const { id: customerId } = await api.create("/customers", guest());
  await api.create("/passes", { name: "Five", uses: 5, serviceIds: [serviceId], customerId });
  const order = await placed(shop, ["10:00"], { voucherCode: "SUMMER" });
  const booking = order.bookings[0]!;
  const first = await waiting(shop, "10:00");
  await waiting(shop, "10:00", { customerId });
  const pay = () => api.create(`/orders/${order.id}/payments`, { amount: kr(50), tender: "CASH" });

  const changes: [what: string, change: () => Promise<unknown>, lists: string[]][] = [
    ["a payment", pay, ["/bookings", "/orders"]],
    ["another at the same moment", pay, ["/bookings", "/orders"]],
    ["a refund", () => api.create(`/orders/${order.id}/refunds`, { amount: kr(10), tender: "CASH" }), ["/bookings"]],
    ["a use of a pass", () => placed(shop, ["14:00"], { customerId }), ["/passes"]],
    ["a use of a voucher", () => placed(shop, ["15:00"], { voucherCode: "SUMMER" }), ["/vouchers"]],
    [
      "a customer's details",
      () => api.change(`/customers/${customerId}`, { firstName: "Kim", email: guest().email }),
      ["/bookings", "/passes", "/waitlist-entries"],
    ],
    [
      "a location's name",
      () => api.change(`/locations/${locationId}`, { name: "Quay" }),
      ["/bookings", "/waitlist-entries"],
    ],
    ["a resource's name", () => api.change(`/resources/${staffId}`, { name: "Ann" }), ["/bookings"]],
    ["a service's name", () => shop.changeService({ name: "Cut" }), ["/waitlist-entries"]],
    ["someone ahead leaving", () => api.delete(`/waitlist-entries/${first.id}`), ["/waitlist-entries"]],
    ["a move", () => shop.move(booking, "11:00"), ["/orders"]],
    ["a cancellation", () => shop.cancel(booking), ["/orders", "/vouchers"]],
    ["a new member", () => api.create(`/communities/${idOf("communities")}/members`, { customerId }), ["/communities"]],
    ["a label", () => api.change(`/resources/${staffId}`, { labelIds: [idOf("labels")] }), ["/labels"]],
    [
      "a service for members",
      () => api.change(`/services/${idOf("services")}`, { communityIds: [idOf("communities")] }),
      ["/communities"],
    ],
    [
      "a location's zone",
      () => api.change(`/locations/${locationId}`, { timeZone: "Europe/London" }),
      ["/orders", "/campaigns"],
    ],
    [
      "a qualification",
      () => api.change(`/competence-groups/${idOf("competenceGroups")}`, { resourceIds: [idOf("resources")] }),
      ["/services"],
    ],
    ["an archived resource", () => api.delete(`/resources/${idOf("resources")}`), ["/service-groups"]],
    [
      "a member leaving",
      () => api.delete(`/communities/${idOf("communities")}/members/${customerId}`),
      ["/communities"],
    ],
  ];

  let before = await everything(shop);
  for (const [what, change, lists] of changes) {
    await change();
    const after = await everything(shop);
    const changed = [...after].filter(
      ([key, row]) =>
        before.has(key) && !isDeepStrictEqual({ ...before.get(key), updatedAt: "" }, { ...row, updatedAt: "" }),
    );
    expect(
      changed.map(([key]) => key.split(" ")[0]),
      what,
    ).toEqual(expect.arrayContaining(lists));
    expect(
      changed.filter(([key, row]) => row.updatedAt <= before.get(key)!.updatedAt).map(([key]) => key),
      what,
    ).toEqual([]);
    before = after;
  }
}, 240_000);

test("what a write answers has the updatedAt that is read afterwards", async () => {
  const shop = await Shop.open({ service: { price: kr(500) } });
  const booking = await shop.booked("10:00");
  expect(await shop.api.read(`/bookings/${booking.id}`)).toEqual(booking);
  const service = await shop.api.change(`/services/${shop.serviceId}`, { resourceIds: [await shop.addResource("Bo")] });
  expect(await shop.api.read(`/services/${shop.serviceId}`)).toEqual(service);
});

test("a record that someone has locked is not waited for, and a job touches it", async () => {
  const shop = await Shop.open();
  const { id, updatedAt } = await shop.booked("10:00");
  const changed = () => shop.api.read("/bookings", { updatedSince: new Date(Date.parse(updatedAt) + 1).toISOString() });
  await withClient(config().DATABASE_URL, async (client) => {
    await client.query("BEGIN");
    await client.query("SELECT FROM bookings WHERE id = $1 FOR UPDATE", [id]);
    await shop.api.change(`/locations/${shop.locationId}`, { name: "Quay" });
    await client.query("COMMIT");
  });
  expect(await changed()).toEqual([]);
  await pool().query("UPDATE graphile_worker._private_jobs SET run_at = now()");
  await runDueJobs();
  expect(await changed()).toMatchObject([{ id }]);
});

test("of more than a thousand records, jobs touch the rest", async () => {
  const { organizationId } = await Shop.open();
  const updatedAt = new Date("2000-01-01");
  const data = Array.from({ length: 2100 }, () => ({ organizationId, firstName: "Pat", updatedAt }));
  const ids = (await db().customer.createManyAndReturn({ data, select: { id: true } })).map(({ id }) => id);
  const untouched = () => db().customer.count({ where: { updatedAt } });
  await db().$executeRaw`SELECT touch_records('customers', ${ids}::uuid[])`;
  expect([await untouched(), await runDueJobs().then(untouched)]).toEqual([1100, 0]);
});

test("every table with an updatedAt has the trigger that advances it", async () => {
  const { rows } = await pool().query(`
    SELECT table_name FROM information_schema.columns WHERE table_schema = current_schema() AND column_name = 'updated_at'
    EXCEPT SELECT event_object_table FROM information_schema.triggers WHERE trigger_name = 'advance_updated_at'`);
  expect(rows).toEqual([]);
});
