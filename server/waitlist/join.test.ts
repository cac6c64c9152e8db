import { expect, test } from "vitest";
import { atOnce, succeeded, tally, type Fields } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { guest, setTime, Shop } from "@/test/support/shop";
import { newEmail, useOutsideServices } from "@/test/support/sign-in";
import { Visitor } from "@/test/support/visitor";
import { askToWait, standing, waiting } from "@/test/support/waitlist";

const outside = useOutsideServices();
const service = { waitlistEnabled: true };

test("only a time that is booked out can be waited for", async () => {
  const shop = await Shop.open({ service: { ...service, minNoticeMinutes: 120 } });
  const { customerId } = await shop.booked("10:00");
  await shop.booked("2027-06-01 09:00", { bookedBy: "STAFF" });
  await shop.api.create("/blocks", { resourceId: shop.staffId, startsAt: shop.at("12:00"), endsAt: shop.at("13:00") });
  const asked: [string, Fields?][] = [
    ["11:00"],
    ["10:00", { until: "12:00" }],
    ["07:00"],
    ["12:00"],
    ["10:30"],
    ["2027-06-01 09:00"],
    ["10:00", { until: "10:30" }],
    ["10:00", { seats: 2 }],
    ["10:00", { customerId }],
    ["10:00", { until: "11:00" }],
  ];
  const outcomes = [];
  for (const [when, fields] of asked) outcomes.push((await askToWait(shop, when, fields)).outcome);
  expect(outcomes).toEqual([
    "409 TIME_IS_FREE",
    "409 TIME_IS_FREE",
    "409 CLOSED",
    "409 BLOCKED",
    "409 OFF_GRID",
    "409 TOO_SOON",
    "400 endsAt",
    "400 seats",
    "409 ALREADY_BOOKED",
    "201",
  ]);
  expect((await (await Visitor.of(shop)).month()).data.fullStarts).toEqual([shop.at("10:00")]);
});

test("the service or the resource must have it on", async () => {
  const shop = await Shop.open();
  const visitor = await Visitor.of(shop);
  await shop.booked("10:00");
  const offered = async () => [
    (await askToWait(shop, "10:00")).outcome,
    (await visitor.month()).data.fullStarts.length,
  ];
  expect(await offered()).toEqual(["422 WAITLIST_NOT_ENABLED", 0]);
  await shop.api.change(`/resources/${shop.staffId}`, service);
  expect(await offered()).toEqual(["201", 1]);
});

test("joining twice, even at once, keeps one entry and its place", async () => {
  const shop = await Shop.open({ service });
  await Promise.all([shop.booked("10:00"), shop.booked("11:00")]);
  const { id: customerId } = await shop.api.create("/customers", guest());
  const replies = await atOnce(5, () => askToWait(shop, "10:00", { customerId }));
  expect(tally(replies)).toEqual({ 200: 4, 201: 1 });
  const [second, elsewhere] = [await waiting(shop, "10:00"), await waiting(shop, "11:00")];
  const first = await waiting(shop, "10:00", { customerId, until: "11:00" });
  expect(first.id).toBe(replies[0]?.data.id);
  expect(await standing(shop, first, second, elsewhere)).toEqual(["WAITING 1", "WAITING 2", "WAITING 1"]);
});

test("on a portal it takes a signed-in customer, who sees their place and can leave only their own", async () => {
  const shop = await Shop.open({ service });
  const { portalId } = await Visitor.of(shop);
  await shop.booked("10:00");
  const ahead = await waiting(shop, "10:00");
  const customer = { firstName: "Pat", email: newEmail() };
  const wish = {
    portalId,
    locationId: shop.locationId,
    serviceId: shop.serviceId,
    startsAt: shop.at("10:00"),
    customer,
  };
  expect((await browse("waitlist.join", wish)).outcome).toBe("401 SIGN_IN_REQUIRED");

  const pat = await outside.signedInByCode(customer.email);
  expect((await pat.call("waitlist.join", wish)).data).toEqual({ position: 2 });
  const places = async () => (await pat.call("account.get")).data.places;
  const { id, customerId } = (await places())[0]!;
  expect((await pat.call("waitlist.leave", { id: ahead.id, customerId })).outcome).toBe("404 WAITLIST_ENTRY_NOT_FOUND");
  await shop.api.delete(`/waitlist-entries/${ahead.id}`);
  expect(await places()).toMatchObject([{ position: 1, serviceName: "Haircut" }]);
  await succeeded(pat.call("waitlist.leave", { id, customerId }));
  expect(await places()).toEqual([]);
});

test("an entry drops out when its time has passed, or its customer has got it some other way", async () => {
  const shop = await Shop.open({ service });
  await shop.booked("10:00");
  const [lucky, unlucky] = [await waiting(shop, "10:00"), await waiting(shop, "10:00")];
  await shop.booked("10:00", { customerId: lucky.customerId, checkAvailability: false });
  expect(await standing(shop, lucky, unlucky)).toEqual(["BOOKED", "WAITING 1"]);
  setTime(shop.at("10:00"));
  expect(await standing(shop, unlucky)).toEqual(["LAPSED"]);
  expect(await shop.api.read("/waitlist-entries", { status: "WAITING,OFFERED" })).toEqual([]);
});

test("one customer can wait for twenty times", async () => {
  const shop = await Shop.open({ service });
  await shop.booked("09:00");
  const { customerId } = await waiting(shop, "09:00");
  const replies = await atOnce(20, (index) => askToWait(shop, `08:${10 + index}`, { customerId, until: "10:00" }));
  expect(tally(replies)).toEqual({ 201: 19, "422 WAITLIST_LIMIT_REACHED": 1 });
});
