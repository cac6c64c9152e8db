import { expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import { db } from "@/server/platform/database";
import { Api, atOnce, succeeded, tally } from "@/test/support/api";
import { useStripe } from "@/test/support/sales";
import { callRoute, sampleInputs } from "@/test/support/sample-requests";
import { guest, setTime, Shop } from "@/test/support/shop";
import { staffOf } from "@/test/support/staff";
import { KEYED_ROUTES } from "./rest-routes";

const keyed = (api: Api, key: string, path: string, body: object, method = "POST") =>
  api.fetch<Booking>(path, { method, body: JSON.stringify(body), headers: { "idempotency-key": key } });

const bookingAt = (shop: Shop, time: string) => ({ ...shop.visit, startsAt: shop.at(time), customer: guest() });

const countOf = async (shop: Shop, path = "/bookings") => (await shop.api.get(path)).meta.total;

test("the same request gets the first answer again, and another is refused, for 24 hours and one credential", async () => {
  const shop = await Shop.open({ service: { capacity: 9 } });
  const body = bookingAt(shop, "10:00");
  const first = await keyed(shop.api, "a", "/bookings", body);
  await shop.cancel(first.data);
  const again = await keyed(shop.api, "a", "/bookings", body);
  expect([again.status, again.text]).toEqual([201, first.text]);
  expect([first, again].map(({ headers }) => headers.get("idempotent-replayed"))).toEqual([null, "true"]);
  expect((await keyed(shop.api, "a", "/bookings", { ...body, seats: 2 })).outcome).toBe("409 IDEMPOTENCY_KEY_REUSED");
  expect((await keyed(shop.api, "a", "/holds", body)).outcome).toBe("409 IDEMPOTENCY_KEY_REUSED");
  expect(await countOf(shop)).toBe(1);

  await keyed(await shop.apiWith(["*"]), "a", "/bookings", body);
  setTime("2027-06-02T06:00Z");
  await keyed(shop.api, "a", "/bookings", body);
  expect(await countOf(shop)).toBe(3);
});

test("twenty duplicates at once make one booking, and twenty rivals one winner", async () => {
  const shop = await Shop.open({ service: { capacity: 30 } });
  const body = bookingAt(shop, "10:00");
  const replies = await atOnce(20, () => keyed(shop.api, "same", "/bookings", body));
  expect([tally(replies), new Set(replies.map(({ text }) => text)).size, await countOf(shop)]).toEqual([
    { "201": 20 },
    1,
    1,
  ]);

  await shop.changeService({ capacity: 1 });
  const rivals = await atOnce(20, (index) => keyed(shop.api, `rival ${index}`, "/bookings", bookingAt(shop, "12:00")));
  expect([tally(rivals), await countOf(shop, "/customers")]).toEqual([{ "201": 1, "409 BOOKED_OUT": 19 }, 2]);
});

test("a failure between the write and the answer leaves no booking, so the retry makes the only one", async () => {
  const shop = await Shop.open({ service: { capacity: 9 } });
  const body = bookingAt(shop, "10:00");
  await db().$executeRaw`ALTER TABLE remembered_answers ADD CONSTRAINT broken CHECK (false) NOT VALID`;
  expect((await keyed(shop.api, "a", "/bookings", body)).status).toBe(500);
  await db().$executeRaw`ALTER TABLE remembered_answers DROP CONSTRAINT broken`;
  expect(await countOf(shop)).toBe(0);
  expect([(await keyed(shop.api, "a", "/bookings", body)).status, await countOf(shop)]).toEqual([201, 1]);
});

test("a refusal is replayed, but a request that was not valid can be mended", async () => {
  const shop = await Shop.open();
  const taken = await shop.booked("10:00");
  const body = bookingAt(shop, "10:00");
  expect((await keyed(shop.api, "a", "/bookings", { ...body, seats: 0 })).outcome).toBe("400 seats");
  expect((await keyed(shop.api, "a", "/bookings", body)).outcome).toBe("409 BOOKED_OUT");
  await shop.cancel(taken);
  expect((await keyed(shop.api, "a", "/bookings", body)).outcome).toBe("409 BOOKED_OUT");
  expect((await keyed(shop.api, "x".repeat(256), "/bookings", body)).outcome).toBe("400 Idempotency-Key");

  const duplicate = () => keyed(shop.api, "b", "/customer-types", { name: "Student" });
  await shop.api.create("/customer-types", { name: "Student" });
  expect([(await duplicate()).outcome, (await duplicate()).headers.get("idempotent-replayed")]).toEqual([
    "409 ALREADY_EXISTS",
    "true",
  ]);
});

useStripe();

test("every route that writes gives the same answer twice", async () => {
  const shop = await Shop.open();
  const inputs = await sampleInputs(shop);
  for (const route of KEYED_ROUTES.filter(({ method }) => method === "POST" || method === "PATCH")) {
    const api = new Api(shop.api.key, { "idempotency-key": route.name });
    const [first, second] = [
      await callRoute(api, route, inputs[route.name]!),
      await callRoute(api, route, inputs[route.name]!),
    ];
    expect([first.status < 300, second.text, second.headers.has("idempotent-replayed")], route.name).toEqual([
      true,
      first.text,
      true,
    ]);
  }
});

test("an answer is not replayed to a credential that has lost access, or once its customer is erased", async () => {
  const shop = await Shop.open();
  const [owner, admin] = [await staffOf(shop, "OWNER"), await staffOf(shop, "ADMIN")];
  const personal = new Api(
    (await succeeded(admin.call("apiKeys.create", { name: "Mine", scopes: ["*"], personal: true }))).key,
  );
  const [early, late] = [bookingAt(shop, "10:00"), bookingAt(shop, "11:00")];
  await succeeded(keyed(personal, "a", "/bookings", early));
  await succeeded(
    owner.call("members.update", { id: admin.id, role: "USER", locationIds: [await shop.addLocation("Harbour")] }),
  );
  expect((await keyed(personal, "a", "/bookings", early)).outcome).toBe("403 FORBIDDEN");

  const { customerId } = await succeeded(keyed(shop.api, "a", "/bookings", late));
  await shop.api.create(`/customers/${customerId}/erase`, { cancelUpcoming: true });
  expect([(await keyed(shop.api, "a", "/bookings", late)).outcome, await countOf(shop)]).toEqual([
    "409 IDEMPOTENCY_KEY_REUSED",
    2,
  ]);
});

test("more requests than there are connections can each count against a limit of their own", async () => {
  const shop = await Shop.open({ service: { capacity: 20 } });
  const bookings = await atOnce(20, () => shop.booked("10:00"));
  const replies = await Promise.all(
    bookings.map(({ id }) => keyed(shop.api, id, `/bookings/${id}/resend-confirmation`, {})),
  );
  expect(tally(replies)).toEqual({ "200": 20 });
});
