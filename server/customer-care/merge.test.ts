import { beforeEach, expect, test } from "vitest";
import type { MergePreview } from "@/lib/schemas/customer-care";
import type { Customer } from "@/lib/schemas/customers";
import { systemScope } from "@/server/auth/scope";
import { maskedCpr, sealCpr } from "@/server/customers/cpr";
import { db } from "@/server/platform/database";
import { succeeded, tally, type Fields } from "@/test/support/api";
import { databaseState } from "@/test/support/database-state";
import { knownCustomer } from "@/test/support/known-customer";
import { whileLocked } from "@/test/support/other-session";
import { guest, Shop } from "@/test/support/shop";
import { standing, waiting } from "@/test/support/waitlist";

let shop: Shop;
beforeEach(async () => {
  shop = await Shop.open();
});

type Known = { id: string };
const add = (fields: Fields = guest()) => shop.api.create<Customer>("/customers", fields);
const merge = ({ id }: Known, target: Known) =>
  shop.api.post<Customer>(`/customers/${id}/merge`, { targetId: target.id });
const preview = ({ id }: Known, target: Known) =>
  shop.api.get<MergePreview>(`/customers/${id}/merge-preview`, { targetId: target.id });
const rowOf = ({ id }: Known) => db().customer.findUniqueOrThrow({ where: { id } });

test("empty fields are filled, the target wins the rest, and the preview says just that", async () => {
  const source = await knownCustomer(shop, "source");
  const card = (await succeeded(shop.api.upload("own.png"))).id;
  const target = await add({ firstName: "Target", company: "Own", answers: { card } });
  const before = await databaseState();
  const { result, moves, login } = (await preview(source, target)).data;
  expect(await databaseState()).toEqual(before);
  expect({ ...moves, login }).toEqual({
    orders: 1,
    passes: 1,
    bookings: 1,
    waitlistEntries: 1,
    uploads: 0,
    identifiers: 1,
    communities: 1,
    login: "SOURCE",
  });

  const merged = await succeeded(merge(source, target));
  expect(merged).toEqual({ ...result, updatedAt: merged.updatedAt });
  expect(merged).toMatchObject({
    ...{ id: target.id, firstName: "Target", lastName: "source", company: "Own", email: source.email },
    answers: [{ value: "source" }, { value: { id: card } }],
  });
  expect(await db().upload.findMany({ where: { customerId: target.id } })).toMatchObject([{ id: card }]);
  expect((await rowOf(target)).userId).toBe(source.userId);
  expect(await maskedCpr(systemScope(shop.organizationId), target.id)).toBe("010190-••••");
  expect(await shop.api.read(`/bookings/${source.booking.id}`)).toMatchObject({
    customerId: target.id,
    contact: { firstName: "source" },
  });
  expect((await shop.api.get(`/customers/${source.id}`)).status).toBe(404);
});

test("what both have is kept once: a membership, the better place in line, and the target's login", async () => {
  const [source, target] = [await knownCustomer(shop, "twice"), await add()];
  const between = await waiting(shop, "10:00");
  await waiting(shop, "10:00", { customerId: target.id });
  await shop.api.create(`/communities/${source.communityId}/members`, { customerId: target.id });
  const user = await db().user.create({ data: { name: "Target", customers: { connect: { id: target.id } } } });
  expect((await preview(source, target)).data.login).toBe("BOTH");

  expect((await succeeded(merge(source, target))).communityIds).toEqual([source.communityId]);
  expect(await shop.api.read("/waitlist-entries", { customerId: target.id })).toHaveLength(1);
  expect(await standing(shop, source.entry, between)).toEqual(["WAITING 1", "WAITING 2"]);
  expect((await rowOf(target)).userId).toBe(user.id);
  expect(await db().user.count({ where: { id: source.userId } })).toBe(0);
});

test("an unproven address stays so, unless the other record has the same one proven", async () => {
  const { email } = guest();
  const unproven = await db().customer.create({
    data: { organizationId: shop.organizationId, firstName: "Pat", email, emailUnproven: true },
  });
  const [proven, target] = [await add({ firstName: "Pat", email }), await add({ firstName: "Pat" })];
  await merge(unproven, target);
  expect(await rowOf(target)).toMatchObject({ email, emailUnproven: true });
  await merge(proven, target);
  expect(await rowOf(target)).toMatchObject({ email, emailUnproven: false });
});

test("consent moves with its address, and not to another", async () => {
  const agreed = () => add({ ...guest(), marketingConsent: true });
  expect((await merge(await agreed(), await add())).data.marketingConsent).toBe(false);
  expect((await merge(await agreed(), await add({ firstName: "Pat" }))).data.marketingConsent).toBe(true);
  const byPhone = await add({ firstName: "Pat", marketingConsent: true });
  expect((await merge(byPhone, await add())).data.marketingConsent).toBe(false);
});

test("a customer is merged neither with itself nor with one whom MitID knows as another", async () => {
  const [source, target] = [await knownCustomer(shop, "different"), await add()];
  await db().customer.update({
    where: { id: target.id },
    data: { sealedCpr: sealCpr(systemScope(shop.organizationId), "0202801234") },
  });
  const before = await databaseState();
  expect((await merge(source, source)).outcome).toBe("400 targetId");
  expect((await merge(source, target)).outcome).toBe("409 DIFFERENT_PEOPLE");
  expect(await databaseState()).toEqual(before);
});

test("of two merges in opposite directions, one wins", async () => {
  const [a, b] = [await add(), await add()];
  const replies = await whileLocked(
    (tx) => tx.$executeRaw`SELECT FROM customers WHERE id = ${a.id}::uuid FOR UPDATE`,
    [() => merge(a, b), () => merge(b, a)],
  );
  expect(tally(replies)).toEqual({ 200: 1, "404 CUSTOMER_NOT_FOUND": 1 });
});

test("bookings made during a merge go to the target, or are refused", async () => {
  const [source, target] = [await add(), await add({ firstName: "Target" })];
  const { id } = await shop.booked("09:00", { customerId: source.id });
  const replies = await whileLocked<{ outcome: string }>(
    (tx) => tx.$executeRaw`SELECT FROM bookings WHERE id = ${id}::uuid FOR UPDATE`,
    [
      () => merge(source, target),
      () => shop.book("10:00", { customerId: source.id }),
      () => shop.book("11:00", { customer: { firstName: "Guest", email: source.email } }),
    ],
  );
  expect(replies.map(({ outcome }) => outcome)).toEqual(["200", "404 CUSTOMER_NOT_FOUND", "201"]);
  expect(await shop.api.read("/bookings")).toMatchObject([{ customerId: target.id }, { customerId: target.id }]);
});

test("both notes are kept, with a written answer that lost, and so is a wish for no messages", async () => {
  await shop.api.change("/organization", { customerFields: [{ key: "diet", type: "TEXT", label: "Diet" }] });
  const source = await add({
    ...guest(),
    notes: "Allergic to latex",
    answers: { diet: "No nuts" },
    channelPreference: "NONE",
  });
  const target = await add({ ...guest(), notes: "Likes tea", answers: { diet: "Vegan" }, channelPreference: "SMS" });
  expect(await succeeded(merge(source, target))).toMatchObject({
    notes: "Likes tea\n\nAllergic to latex\n\nDiet: No nuts",
    answers: [{ value: "Vegan" }],
    channelPreference: "NONE",
  });
  const wordy = await add({ ...guest(), notes: "x".repeat(2000) });
  expect((await merge(wordy, target)).error.message).toContain("Shorten one first");
});
