import { describe, expect, test } from "vitest";
import type { Booking } from "@/lib/schemas/bookings";
import { runDueJobs } from "@/server/jobs/worker";
import { atOnce, succeeded, tally, type Fields } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { databaseState } from "@/test/support/database-state";
import { setTime, Shop } from "@/test/support/shop";
import { newEmail, useOutsideServices } from "@/test/support/sign-in";
import { tokenIn } from "@/test/support/staff";
import { Visitor } from "@/test/support/visitor";
import { entryNow, offerLink, standing, waiting } from "@/test/support/waitlist";
import { serveEveryWaitlist, serveWaitlist } from "./serve";

const outside = useOutsideServices();

/** 10:00 is booked out, and A and then B wait for it. */
async function queue(service: Fields = {}) {
  const shop = await Shop.open({ service: { waitlistEnabled: true, waitlistOfferMinutes: 30, ...service } });
  const taken = await shop.booked("10:00", { seats: service.capacity });
  const [a, b] = [await waiting(shop, "10:00"), await waiting(shop, "10:00")];
  await runDueJobs();
  return { shop, taken, a, b };
}

test("A accepts and then cancels: A's link is dead, and B is offered the seat at once", async () => {
  const { shop, taken, a, b } = await queue();
  await shop.cancel(taken);
  expect(await standing(shop, a, b)).toEqual(["OFFERED 10:00", "WAITING 1"]);
  const [mail, ...more] = await outside.mailTo(a.customer.email!);
  expect([mail?.subject, more, await outside.mailTo(b.customer.email!)]).toEqual([
    "A time is free: Haircut, Mon 7 Jun, 10:00",
    [],
    [],
  ]);
  expect(mail?.text).toContain("until Tuesday 1 June, 08:30 (Copenhagen time)");

  const link = { token: tokenIn(mail?.text) };
  const before = await databaseState();
  expect((await browse("offer.get", link)).data).toMatchObject({ startsAt: shop.at("10:00"), name: "Guest" });
  expect(await databaseState()).toEqual(before);

  const replies = await atOnce(3, () => browse("offer.accept", link));
  expect(replies.filter(({ status }) => status === 200)).toHaveLength(1);
  const { bookingId } = await entryNow(shop, a);
  expect(await shop.api.read(`/bookings/${bookingId}`)).toMatchObject({
    status: "CONFIRMED",
    customerId: a.customerId,
  });

  await shop.cancel({ id: bookingId! });
  expect((await browse("offer.accept", link)).outcome).toBe("404 LINK_NOT_FOUND");
  expect(await standing(shop, a, b)).toEqual(["BOOKED", "OFFERED 10:00"]);
});

describe("a newcomer cannot take the place", () => {
  test("before the job has run, by booking, holding or moving", async () => {
    const { shop, taken, a } = await queue();
    const other = await shop.booked("14:00");
    await shop.cancel(taken);
    expect(await shop.times()).not.toContain("10:00");
    const replies = [
      await shop.book("10:00"),
      await shop.hold("10:00", "1"),
      await shop.move(other, "10:00"),
      await shop.book("10:00", { bookedBy: "STAFF" }),
    ];
    expect(tally(replies)).toEqual({ "409 BOOKED_OUT": 4 });
    expect(await standing(shop, a)).toEqual(["OFFERED 10:00"]);
  });

  test("through another service of the same person", async () => {
    const { shop, taken } = await queue();
    const serviceIds = [await shop.addService("Trim", { durationMinutes: 30, slotIntervalMinutes: 30 })];
    await shop.cancel(taken);
    expect((await shop.book("10:30", { serviceIds })).outcome).toBe("409 BOOKED_OUT");
    expect((await shop.book("11:00", { serviceIds })).outcome).toBe("201");
  });

  test("between a lapsed offer and the next", async () => {
    const { shop, taken, a, b } = await queue();
    await shop.cancel(taken);
    const link = await offerLink(shop, a);
    setTime("2027-06-01T06:30Z");
    expect((await shop.book("10:00")).outcome).toBe("409 BOOKED_OUT");
    expect((await browse("offer.accept", link)).outcome).toBe("404 LINK_NOT_FOUND");
    await serveEveryWaitlist();
    expect(await standing(shop, a, b)).toEqual(["LAPSED", "OFFERED 10:00"]);

    setTime("2027-06-01T07:00Z");
    expect((await shop.book("10:00")).outcome).toBe("201");
  });

  test("in a race with the cancellation and with two jobs", async () => {
    const { shop, taken, a, b } = await queue();
    const serve = () => shop.cancel(taken).then(() => serveWaitlist(shop.organizationId));
    const [replies] = await Promise.all([atOnce(12, () => shop.book("10:00")), serve(), serve()]);
    expect(tally(replies)).toEqual({ "409 BOOKED_OUT": 12 });
    expect(await standing(shop, a, b)).toEqual(["OFFERED 10:00", "WAITING 1"]);
  });

  test("but gets the seats that the queue has no use for", async () => {
    const { shop, taken, a, b } = await queue({ capacity: 3 });
    await shop.cancel(taken);
    expect((await shop.slots()).find(({ startsAt }) => startsAt === shop.at("10:00"))?.seatsLeft).toBe(1);
    expect([(await shop.book("10:00")).outcome, (await shop.book("10:00")).outcome]).toEqual(["201", "409 BOOKED_OUT"]);
    expect(await standing(shop, a, b)).toEqual(["OFFERED 10:00", "OFFERED 10:00"]);
  });
});

describe("room appears", () => {
  test("with a move", async () => {
    const { shop, taken, a } = await queue();
    await shop.move(taken, "14:00");
    expect(await standing(shop, a)).toEqual(["OFFERED 10:00"]);
  });

  test("with more capacity, or one more to do the work", async () => {
    const { shop, a, b } = await queue({ capacity: 2 });
    await shop.changeService({ capacity: 3 });
    expect(await standing(shop, a, b)).toEqual(["OFFERED 10:00", "WAITING 1"]);
    await shop.addColleague("Bo");
    expect(await standing(shop, b)).toEqual(["OFFERED 10:00"]);
  });

  test("with a hold that lapses", async () => {
    const shop = await Shop.open({ service: { waitlistEnabled: true } });
    await shop.hold("10:00", "1");
    const entry = await waiting(shop, "10:00");
    setTime("2027-06-01T06:05Z");
    expect(await shop.times()).not.toContain("10:00");
    await serveEveryWaitlist();
    expect(await standing(shop, entry)).toEqual(["OFFERED 10:00"]);
  });

  test("when an offer is declined, or its customer leaves", async () => {
    const { shop, taken, a, b } = await queue();
    const c = await waiting(shop, "10:00");
    await shop.cancel(taken);
    await succeeded(browse("offer.decline", await offerLink(shop, a)));
    expect(await standing(shop, a, b, c)).toEqual(["LAPSED", "OFFERED 10:00", "WAITING 1"]);
    await shop.api.delete(`/waitlist-entries/${b.id}`);
    expect(await standing(shop, c)).toEqual(["OFFERED 10:00"]);
  });
});

describe("it goes to the oldest entry that fits", () => {
  test("by seats, and what fits nobody is for anyone", async () => {
    const shop = await Shop.open({ service: { waitlistEnabled: true, capacity: 3 } });
    const [first, second] = [await shop.booked("10:00"), await shop.booked("10:00"), await shop.booked("10:00")];
    const [pair, single] = [await waiting(shop, "10:00", { seats: 2 }), await waiting(shop, "10:00")];
    await shop.cancel(first);
    expect(await standing(shop, pair, single)).toEqual(["WAITING 1", "OFFERED 10:00"]);
    await shop.cancel(second);
    expect((await shop.book("10:00")).outcome).toBe("201");
  });

  test("by resource", async () => {
    const shop = await Shop.open({ service: { waitlistEnabled: true } });
    const bo = await shop.addColleague("Bo");
    await shop.booked("10:00", { resourceIds: [shop.staffId] });
    const withBo = await shop.booked("10:00");
    const [forAnna, forAnyone] = [
      await waiting(shop, "10:00", { resourceId: shop.staffId }),
      await waiting(shop, "10:00"),
    ];
    await shop.cancel(withBo);
    expect((await shop.book("10:00", { resourceIds: [bo] })).outcome).toBe("409 BOOKED_OUT");
    expect(await standing(shop, forAnna, forAnyone)).toEqual(["WAITING 1", "OFFERED 10:00"]);
  });

  test("by window, and one entry takes only one time", async () => {
    const shop = await Shop.open({ service: { waitlistEnabled: true } });
    const day: Booking[] = [];
    for (const time of (await shop.times()).split(" ")) day.push(await shop.booked(time));
    const [morning, afternoon] = [
      await waiting(shop, "00:00", { until: "12:00" }),
      await waiting(shop, "12:00", { until: "17:00" }),
    ];
    for (const booking of [day[3]!, day[6]!]) await shop.cancel(booking);
    expect(await shop.times()).toBe("15:00");
    expect(await standing(shop, morning, afternoon)).toEqual(["WAITING 1", "OFFERED 12:00"]);
  });

  test("and one who has reached their limit meanwhile does not keep it from the next", async () => {
    const { shop, taken, a, b } = await queue({ maxUpcomingPerCustomer: 1 });
    await shop.booked("14:00", { customerId: a.customerId });
    await shop.cancel(taken);
    expect(await standing(shop, a, b)).toEqual(["WAITING 1", "OFFERED 10:00"]);
  });
});

test("an offer ends with the start at the latest, and outlives the notice", async () => {
  const { shop, taken, a } = await queue({ minNoticeMinutes: 15 });
  setTime(shop.at("09:40"));
  await shop.cancel(taken);
  const link = await offerLink(shop, a);
  expect((await entryNow(shop, a)).offer?.expiresAt).toBe(shop.at("10:00"));
  setTime(shop.at("09:55"));
  expect((await browse("offer.accept", link)).outcome).toBe("200");
});

test("accepting asks the portal's questions and terms", async () => {
  const shop = await Shop.open({ service: { waitlistEnabled: true } });
  const fields = [{ key: "size", type: "NUMBER", label: "Size", required: true }];
  const { portalId } = await Visitor.of(shop, {
    fields,
    needsApproval: true,
    legalDocuments: [{ title: "Terms", text: "Be kind." }],
  });
  const taken = await shop.booked("10:00");
  const customer = { firstName: "Pat", email: newEmail() };
  const wish = { portalId, locationId: shop.locationId, serviceId: shop.serviceId, startsAt: taken.startsAt };
  await succeeded(
    (await outside.signedInByCode(customer.email)).call("waitlist.join", { ...wish, customer, language: "da" }),
  );
  await shop.cancel(taken);

  const mail = (await outside.mailTo(customer.email)).at(-1);
  expect(mail?.subject).toMatch(/^En tid er ledig/);
  const token = tokenIn(mail?.text);
  const acceptedIds = (await browse("offer.get", { token })).data.questions.terms.map(({ id }) => id);
  expect((await browse("offer.accept", { token, acceptedIds })).outcome).toBe("400 answers.size");
  expect((await browse("offer.accept", { token, answers: { size: 38 } })).outcome).toBe("409 TERMS_CHANGED");
  await succeeded(browse("offer.accept", { token, acceptedIds, answers: { size: 38 } }));
  expect(await shop.api.read("/bookings", { status: "PENDING_APPROVAL" })).toMatchObject([
    { portalId, language: "da", answers: [{ value: 38 }] },
  ]);
});

describe("staff offer out of turn", () => {
  const offer = (shop: Shop, { id }: { id: string }, fields?: Fields) =>
    shop.api.post(`/waitlist-entries/${id}/offer`, fields);

  test("a time that someone ahead was offered, who keeps their place", async () => {
    const { shop, taken, a, b } = await queue();
    await shop.cancel(taken);
    const link = await offerLink(shop, a);
    expect((await offer(shop, b)).outcome).toBe("409 BOOKED_OUT");
    await succeeded(offer(shop, b, { insteadOfId: a.id }));
    expect(await standing(shop, a, b)).toEqual(["WAITING 1", "OFFERED 10:00"]);
    expect((await browse("offer.get", link)).outcome).toBe("404 LINK_NOT_FOUND");
  });

  test("another time, or one that is full, and can accept for the customer", async () => {
    const { shop, a, b } = await queue();
    await succeeded(offer(shop, a, { startsAt: shop.at("14:00") }));
    const narrow = await shop.apiWith(["waitlist:write"]);
    expect((await narrow.post(`/waitlist-entries/${b.id}/offer`, { checkAvailability: false })).outcome).toBe(
      "403 INSUFFICIENT_SCOPE",
    );
    await succeeded(offer(shop, b, { checkAvailability: false }));
    expect(await standing(shop, a, b)).toEqual(["OFFERED 14:00", "OFFERED 10:00"]);
    await shop.api.create(`/waitlist-entries/${b.id}/accept`);
    expect(await shop.api.read("/bookings", { customerId: b.customerId })).toMatchObject([
      { startsAt: shop.at("10:00") },
    ]);
    expect((await offer(shop, b)).outcome).toBe("409 INVALID_TRANSITION");
  });
});
