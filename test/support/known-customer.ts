import { systemScope } from "@/server/auth/scope";
import { sealCpr } from "@/server/customers/cpr";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { succeeded } from "./api";
import { guest, type Shop } from "./shop";
import { waiting } from "./waitlist";

const FIELDS = [
  { key: "note", type: "TEXT", label: "Note" },
  { key: "card", type: "IMAGE", label: "Card" },
];

/** A customer with something in every related table, and with `word` in all that is personal. Their booking is at 09:00. */
export async function knownCustomer(shop: Shop, word: string) {
  const { api, organizationId } = shop;
  await api.change("/organization", { customerFields: FIELDS, orderFields: FIELDS });
  await shop.changeService({ fields: FIELDS, waitlistEnabled: true });
  const answers = async () => ({ note: word, card: (await succeeded(api.upload(`${word}.png`))).id });
  const email = `${word}@example.com`;
  const texts = { firstName: word, lastName: word, company: word, notes: word };
  const { id } = await api.create("/customers", { ...texts, email, phone: "+4520998877", answers: await answers() });
  const user = await db().user.create({ data: { email, name: word } });
  const sealedCpr = sealCpr(systemScope(organizationId), "0101901234");
  await db().customer.update({ where: { id }, data: { userId: user.id, sealedCpr } });
  await api.create(`/customers/${id}/identifiers`, { type: "QR", code: word });
  const community = await api.create("/communities", { name: "Club" });
  await api.create(`/communities/${community.id}/members`, { customerId: id });
  const booking = await shop.booked("09:00", {
    customer: { firstName: word, lastName: word, email, phone: "+4520998877" },
    notes: word,
    attendees: [{ name: word }],
    answers: await answers(),
  });
  await api.create("/passes", { customerId: id, name: "Ten cuts", uses: 10 });
  const forFriend = { ...shop.visit, startsAt: shop.at("2027-06-30 09:00"), customer: guest() };
  await api.create("/orders", { customerId: id, answers: await answers(), bookings: [forFriend] });
  const inTheWay = await shop.booked("10:00");
  const entry = await waiting(shop, "10:00", { customerId: id });
  await runDueJobs();
  return { id, email, userId: user.id, communityId: community.id, booking, inTheWay, entry };
}

/** How many rows point at the customer, for every table that has a foreign key to customers. */
export async function rowsPointingAt(id: string): Promise<Record<string, number>> {
  const keys = await db().$queryRaw<{ name: string }[]>`
    SELECT DISTINCT conrelid::regclass::text AS name FROM pg_constraint WHERE confrelid = 'customers'::regclass`;
  const counts: Record<string, number> = {};
  for (const { name } of keys) {
    counts[name] = await db().$executeRawUnsafe(`SELECT FROM ${name} row WHERE strpos(row::text, $1) > 0`, id);
  }
  return counts;
}
