import { expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import type { WaitlistEntry } from "@/lib/schemas/waitlist";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { type Fields, succeeded } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { daily, guest, Shop } from "@/test/support/shop";
import { newEmail, useOutsideServices } from "@/test/support/sign-in";
import { Visitor } from "@/test/support/visitor";
import { offerLink, standing, waiting } from "@/test/support/waitlist";
import { serveEveryWaitlist } from "./serve";

// What must not let one entry, or one newcomer, keep a time from those in line.
const outside = useOutsideServices();

const open = (service: Fields = {}, staff?: Fields) =>
  Shop.open({ service: { waitlistEnabled: true, ...service }, staff });

/** Books each time, lets one customer wait for them all, and cancels them again. */
async function freedFor(shop: Shop, times: string[]) {
  const { id: customerId } = await shop.api.create("/customers", guest());
  const [taken, entries] = [[] as Booking[], [] as WaitlistEntry[]];
  for (const time of times) {
    taken.push(await shop.booked(time));
    entries.push(await waiting(shop, time, { customerId }));
  }
  for (const booking of taken) await shop.cancel(booking);
  return entries as [WaitlistEntry, ...WaitlistEntry[]];
}

test("one who may have no more of Anna is passed over for her time, and gets Bo's", async () => {
  const shop = await open({}, { maxUpcomingPerCustomer: 1 });
  const [withAnna, withBo] = [{ resourceIds: [shop.staffId] }, { resourceIds: [await shop.addColleague("Bo")] }];
  const [annas, bos] = [await shop.booked("10:00", withAnna), await shop.booked("10:00", withBo)];
  const { customerId } = await shop.booked("14:00", withAnna);
  const [a, b] = [await waiting(shop, "10:00", { customerId }), await waiting(shop, "10:00")];
  await shop.cancel(annas);
  expect(await standing(shop, a, b)).toEqual(["WAITING 1", "OFFERED 10:00"]);
  await shop.cancel(bos);
  expect(await standing(shop, a)).toEqual(["OFFERED 10:00"]);
});

test("offers do not get a customer past their limit", async () => {
  const shop = await open({ maxUpcomingPerCustomer: 1 });
  const [first, second] = await freedFor(shop, ["10:00", "11:00"]);
  const links = [await offerLink(shop, first), await offerLink(shop, second!)];
  expect((await browse("offer.accept", links[0])).outcome).toBe("200");
  expect((await browse("offer.accept", links[1])).outcome).toBe("409 CUSTOMER_LIMIT");
  expect(await standing(shop, second!)).toEqual(["WAITING 1"]);
  expect(await shop.times()).toContain("11:00");
});

test("one customer has at most three offers at a time", async () => {
  const shop = await open();
  const entries = await freedFor(shop, ["09:00", "10:00", "11:00", "12:00"]);
  expect(await standing(shop, ...entries)).toEqual(["OFFERED 09:00", "OFFERED 10:00", "OFFERED 11:00", "WAITING 1"]);
  expect(await shop.times()).toMatch(/^12:00/);
});

test("a newcomer cannot use up the daily limit that a cancellation freed", async () => {
  const shop = await open({ dailyLimitCount: 2 });
  await shop.booked("14:00");
  const [entry] = await freedFor(shop, ["10:00"]);
  expect((await shop.book("12:00")).outcome).toBe("409 DAILY_LIMIT");
  expect(await standing(shop, entry)).toEqual(["OFFERED 10:00"]);
});

test.each<[string, (shop: Shop) => Promise<unknown>]>([
  [
    "blocked",
    (shop) =>
      shop.api.create("/blocks", { ...shop.owner("resourceId"), startsAt: shop.at("09:00"), endsAt: shop.at("17:00") }),
  ],
  ["closed", (shop) => shop.changeService({ hours: daily("13:00", "17:00") })],
  ["with someone who is archived", (shop) => shop.api.delete(`/resources/${shop.staffId}`)],
  ["for a service that is archived", (shop) => shop.api.delete(`/services/${shop.serviceId}`)],
])("an offer of a time that is then %s is withdrawn", async (_, change) => {
  const shop = await open();
  const [entry] = await freedFor(shop, ["10:00"]);
  const link = await offerLink(shop, entry);
  await change(shop);
  expect((await browse("offer.accept", link)).status).toBeGreaterThanOrEqual(400);
  expect(await standing(shop, entry)).toEqual(["WAITING 1"]);
});

test("an offer is booked with the length that it was made with", async () => {
  const shop = await open();
  const [entry] = await freedFor(shop, ["10:00"]);
  await offerLink(shop, entry);
  await shop.changeService({ durationMinutes: 90 });
  const { bookingId } = await succeeded(shop.api.post<WaitlistEntry>(`/waitlist-entries/${entry.id}/accept`));
  expect((await shop.move({ id: bookingId! }, "14:00")).data?.endsAt).toBe(shop.at("15:00"));
});

test("declining a time that was not asked for costs no place", async () => {
  const shop = await open();
  await shop.booked("10:00");
  const entry = await waiting(shop, "10:00");
  await succeeded(shop.api.post(`/waitlist-entries/${entry.id}/offer`, { startsAt: shop.at("15:00") }));
  await succeeded(browse("offer.decline", await offerLink(shop, entry)));
  expect(await standing(shop, entry)).toEqual(["WAITING 1"]);
});

test("deleting a customer frees the time that they were offered, and removes the message", async () => {
  const shop = await open();
  const [entry] = await freedFor(shop, ["10:00"]);
  await offerLink(shop, entry);
  expect((await shop.api.delete(`/customers/${entry.customerId}`)).status).toBe(204);
  await serveEveryWaitlist();
  expect(await shop.times()).toContain("10:00");
  expect(await db().message.count({ where: { recipient: entry.customer.email! } })).toBe(0);
});

test("joining asks the customer fields, and what staff accept keeps its portal's switches", async () => {
  const shop = await open({ price: { amount: 45000, currency: "DKK" } });
  await shop.api.change("/organization", {
    customerFields: [{ key: "born", type: "DATE", label: "Born", required: true }],
  });
  const { portalId } = await Visitor.of(shop, { showsPrices: false });
  const taken = await shop.booked("10:00");
  const customer = { firstName: "Pat", email: newEmail() };
  const pat = await outside.signedInByCode(customer.email);
  const wish = { portalId, locationId: shop.locationId, serviceId: shop.serviceId, startsAt: shop.at("10:00") };
  expect((await pat.call("waitlist.join", { ...wish, customer })).outcome).toBe("400 customer.answers.born");
  await succeeded(pat.call("waitlist.join", { ...wish, customer: { ...customer, answers: { born: "1990-01-01" } } }));
  await shop.cancel(taken);
  await runDueJobs();
  const [entry] = await shop.api.read<WaitlistEntry[]>("/waitlist-entries");
  await succeeded(shop.api.post(`/waitlist-entries/${entry!.id}/accept`));
  const confirmation = (await outside.mailTo(customer.email)).find(({ subject }) => subject?.startsWith("Confirmed"));
  expect(confirmation!.text).not.toContain("450");
});
