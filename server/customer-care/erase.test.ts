import { beforeEach, expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import { systemScope } from "@/server/auth/scope";
import { revealCpr } from "@/server/customers/cpr";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { succeeded, type Fields } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { knownCustomer, rowsPointingAt } from "@/test/support/known-customer";
import { whileLocked } from "@/test/support/other-session";
import { placed } from "@/test/support/sales";
import { guest, setTime, Shop, TUESDAY } from "@/test/support/shop";
import { useOutsideServices } from "@/test/support/sign-in";
import { tokenIn } from "@/test/support/staff";
import { Visitor } from "@/test/support/visitor";
import { standing, waiting } from "@/test/support/waitlist";

const outside = useOutsideServices();
let shop: Shop;
beforeEach(async () => {
  shop = await Shop.open();
});

const erase = ({ id }: { id: string }, fields?: Fields) => shop.api.post(`/customers/${id}/erase`, fields);

async function tablesHolding(...words: string[]): Promise<string[]> {
  const rows = await db().$queryRaw<{ name: string }[]>`
    SELECT tablename::text AS name FROM pg_tables WHERE schemaname = 'public'
      AND query_to_xml(format('SELECT t::text FROM %I t', tablename), false, false, '')::text ~* ${words.join("|")}`;
  return rows.map(({ name }) => name);
}

test("nothing personal is left in any table, also of a duplicate that was merged in", async () => {
  const pat = await knownCustomer(shop, "zebulon");
  const [browser, { visit, token: holdToken }] = [await outside.signedInByCode(pat.email), await Visitor.of(shop)];
  const customer = { firstName: "Zebulon", email: pat.email };
  await succeeded(
    browser.call("portal.book", { ...visit, holdToken, customer, startsAt: shop.at("12:00"), timeZone: shop.timeZone }),
  );
  await shop.cancel(await shop.booked("13:00", { customerId: pat.id }), { reason: "Zebulon is ill" });
  await shop.booked("14:00", { attendees: [{ name: "Kim" }, { name: "Zebulon", email: pat.email }] });
  await revealCpr(systemScope(shop.organizationId), pat.id);
  await shop.cancel(pat.inTheWay);
  const next = await waiting(shop, "10:00");
  expect(await standing(shop, pat.entry)).toEqual(["OFFERED 10:00"]);
  const kept = await shop.api.create("/customers", { firstName: "Zebulon" });
  await shop.api.create(`/customers/${pat.id}/merge`, { targetId: kept.id });
  const traces = ["zebulon", "20998877", pat.userId, tokenIn(pat.booking.manageUrl)];
  expect(await tablesHolding(...traces)).toEqual(expect.arrayContaining(["events", "messages", "uploads", "users"]));

  expect((await erase(kept, { forfeitPasses: true })).data).toMatchObject({ bookingsKept: 3, bookingsCancelled: 0 });
  expect(await standing(shop, next)).toEqual(["OFFERED 10:00"]);
  expect(await tablesHolding(...traces)).toEqual([]);
  expect(Object.values(await rowsPointingAt(kept.id)).filter(Boolean)).toEqual([]);
  expect((await browse("manage.get", { token: tokenIn(pat.booking.manageUrl) })).status).toBe(404);
  expect((await browser.call("account.get")).status).toBe(401);
});

test("bookings stay listed without a name, and those to come are cancelled only when asked, silently", async () => {
  const customer = guest();
  const [past, coming] = [
    await shop.booked("09:00", { customer }),
    await shop.booked(`${TUESDAY} 09:00`, { customer }),
  ];
  setTime(shop.at("12:00"));
  await shop.api.create(`/bookings/${past.id}/no-show`);
  expect(await shop.api.read(`/customers/${past.customerId}/history`)).toEqual({
    bookings: 2,
    upcoming: 1,
    attended: 0,
    noShows: 1,
    cancellations: 0,
  });
  const mailed = (await outside.mailTo(customer.email)).length;

  expect((await erase({ id: past.customerId! }, { cancelUpcoming: true })).data.bookingsCancelled).toBe(1);
  const contact = { firstName: "Erased customer", email: null };
  const listed = await shop.api.read<Booking[]>("/bookings");
  expect(listed).toMatchObject([
    { id: past.id, status: "NO_SHOW", contact },
    { id: coming.id, status: "CANCELLED", contact },
  ]);
  expect(await shop.times(TUESDAY)).toContain("09:00");
  expect(await outside.mailTo(customer.email)).toHaveLength(mailed);
  expect(await shop.api.read("/customers")).toEqual([]);
  expect((await shop.book("15:00", { customerId: listed[0]!.customerId })).outcome).toBe("404 CUSTOMER_NOT_FOUND");
});

test("an order's files go with its buyer, and not with the customer whose booking they are kept on", async () => {
  await shop.api.change("/organization", { orderFields: [{ key: "card", type: "IMAGE", label: "Card" }] });
  async function orderForFriend(time: string) {
    const card = (await succeeded(shop.api.upload("card.png"))).id;
    const { customerId, bookings } = await placed(shop, [time], { answers: { card } }, { customer: guest() });
    const friendId = (await shop.api.read<Booking>(`/bookings/${bookings[0]!.id}`)).customerId!;
    return { card, buyer: { id: customerId! }, friend: { id: friendId } };
  }
  const [first, second] = [await orderForFriend("09:00"), await orderForFriend("10:00")];
  const files = () => db().upload.findMany({ where: { organizationId: shop.organizationId }, select: { id: true } });

  await succeeded(erase(first.buyer));
  await succeeded(erase(second.friend));
  expect(await files()).toEqual([{ id: second.card }]);
  await succeeded(erase(second.buyer));
  expect(await files()).toEqual([]);
});

test.each(["staff", "customer", "guest"])("a login stays while it is a %s's elsewhere", async (use) => {
  const { id, userId, email } = await knownCustomer(shop, use);
  const { organizationId } = await Shop.open();
  if (use === "staff") await db().membership.create({ data: { organizationId, userId, role: "USER" } });
  else
    await db().customer.create({
      data: { organizationId, firstName: "Pat", ...(use === "guest" ? { email } : { userId }) },
    });
  const own = { userId, method: "MITID", subject: use, label: "Pat", organizationId: shop.organizationId } as const;
  await db().identity.create({ data: own });
  await succeeded(erase({ id }, { forfeitPasses: true }));
  expect(await db().user.findUnique({ where: { id: userId }, include: { identities: true } })).toMatchObject({
    identities: [],
  });
});

test("a booking that is made during the erasure does not bring the name back", async () => {
  const { id, customerId } = await shop.booked("09:00", { customer: { firstName: "Xanthippe" } });
  const replies = await whileLocked<{ outcome: string }>(
    (tx) => tx.$executeRaw`SELECT FROM bookings WHERE id = ${id}::uuid FOR UPDATE`,
    [() => erase({ id: customerId! }), () => shop.book("10:00", { customerId })],
  );
  await runDueJobs();
  expect(replies.map(({ outcome }) => outcome)).toEqual(["200", "404 CUSTOMER_NOT_FOUND"]);
  expect(await tablesHolding("xanthippe")).toEqual([]);
});
