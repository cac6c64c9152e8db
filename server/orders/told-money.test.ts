import { expect, test } from "vitest";
import { describeTerms } from "@/lib/booking-payment";
import { localeOf } from "@/lib/i18n/locale";
import type { Booking } from "@/lib/schemas/bookings";
import type { Order } from "@/lib/schemas/orders";
import type { WaitlistEntry } from "@/lib/schemas/waitlist";
import { runDueJobs } from "@/server/jobs/worker";
import { bookingPathOfOffer } from "@/server/waitlist/offer-view";
import { Api, type Fields, succeeded } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { newPhone, outboxOf, withSms } from "@/test/support/messages";
import { kr, placed, reread, sweepOrdersAt, useStripe, WITH_DEPOSIT } from "@/test/support/sales";
import { setTime, Shop } from "@/test/support/shop";
import { newEmail, useOutsideServices } from "@/test/support/sign-in";
import { staffOf, tokenIn } from "@/test/support/staff";
import { Visitor } from "@/test/support/visitor";
import { offerLink, waiting } from "@/test/support/waitlist";

const outside = useOutsideServices();
const stripe = useStripe();
const anyone = new Api();

/** The texts of the messages whose subject matches, with plain spaces. */
async function mailed(shop: Shop, subject: RegExp, recipient?: string): Promise<string[]> {
  await runDueJobs();
  return (await outboxOf(shop))
    .filter((one) => subject.test(one.subject) && one.recipient === (recipient ?? one.recipient))
    .map(({ text }) => text.replaceAll("\u00a0", " "));
}

const viewOf = ({ manageUrl }: Booking) => succeeded(browse("manage.get", { token: tokenIn(manageUrl) }));

async function paidBooking(service?: Fields) {
  const connected = await stripe.shop(service);
  const booking = await connected.shop.booked("09:00");
  const order = await reread(connected.shop, { id: booking.orderId });
  await connected.pay(order);
  await stripe.deliver();
  return { ...connected, booking, order };
}

test("a refund is on its way until Stripe has made it", async () => {
  const { shop, booking } = await paidBooking();
  const refundedInReport = async () =>
    (
      await shop.api.read<{ currencies: { total: Fields }[] }>("/reports/revenue", {
        dateFrom: "2027-06-01",
        dateTo: "2027-06-30",
      })
    ).currencies[0]?.total.refunded;
  stripe.standIn.fault = "down";
  await shop.cancel(booking);
  const [mail] = await mailed(shop, /^Cancelled/);
  expect(mail).toContain("Refund on its way: DKK 100");
  expect(mail).not.toContain("Refunded");
  expect([(await viewOf(booking)).billing?.refundPending, await refundedInReport()]).toEqual([kr(100), kr(0)]);

  stripe.standIn.fault = undefined;
  await sweepOrdersAt("2027-06-01T09:00Z");
  expect((await viewOf(booking)).billing).toMatchObject({ refunded: kr(100), refundPending: kr(0) });
  expect(await refundedInReport()).toEqual(kr(100));
});

test("the customer and the owner hear of a refund that fails, until it is paid back another way", async () => {
  const { shop, booking, order } = await paidBooking();
  const [owner, user] = [await staffOf(shop, "OWNER"), await staffOf(shop, "USER")];
  stripe.standIn.fault = "no-refunds";
  await shop.cancel(booking);
  expect(await mailed(shop, /^Your refund did not go through/)).toEqual([expect.stringContaining("DKK 100")]);
  expect(await mailed(shop, /^A refund failed/, owner.email)).toEqual([expect.stringContaining("cannot be refunded")]);
  expect(await mailed(shop, /./, user.email)).toEqual([]);
  expect(await viewOf(booking)).toMatchObject({
    hasFailedRefund: true,
    billing: { refunded: kr(0), refundPending: kr(0), balance: kr(-100) },
  });

  await shop.api.create(`/orders/${order.id}/refunds`, { amount: kr(100), tender: "TRANSFER" });
  expect(await anyone.read(`/public-orders/${tokenIn(order.url)}`)).toMatchObject({
    hasFailedRefund: false,
    refunded: kr(100),
    refundPending: kr(0),
  });
});

test("the owner hears once of a refund that Stripe will not even look at", async () => {
  const { shop, booking } = await paidBooking();
  await staffOf(shop, "OWNER");
  stripe.standIn.fault = "key-revoked";
  await shop.cancel(booking);
  await runDueJobs();
  await sweepOrdersAt("2027-06-01T09:00Z");
  expect(await mailed(shop, /^A refund is held up/)).toEqual([expect.stringContaining("Stripe refuses the key.")]);
});

test("the page and the mail give the deadline, and a late cancellation's mail its fee", async () => {
  const { shop, booking } = await paidBooking({ ...WITH_DEPOSIT, cancellationFee: kr(150) });
  const deadline = /Free to cancel until Sunday 6 June 2027.*09:00\. After that, cancelling costs DKK\s150\./;
  expect((await mailed(shop, /^Confirmed/))[0]).toMatch(deadline);
  const { terms, moveUntil, asOf: now, timeZone } = await viewOf(booking);
  const at = (when: string) => describeTerms(terms!, { startsAt: shop.at(when), timeZone, now }, localeOf("en"));
  expect([moveUntil, at("09:00"), at("2027-06-01 15:00")]).toEqual([
    shop.at("2027-06-06 09:00"),
    expect.stringMatching(deadline),
    expect.stringMatching(/^This close to the start, cancelling costs DKK\s150/),
  ]);

  setTime(shop.at("08:00"));
  await succeeded(browse("manage.cancel", { token: tokenIn(booking.manageUrl) }));
  expect((await mailed(shop, /^Cancelled/))[0]).toMatch(/Cancellation fee: DKK 150\nLeft to pay: DKK 50/);
});

test("a visit that a pass pays for says so, with the uses left", async () => {
  const shop = await Shop.open({ service: { price: kr(500) } });
  const email = newEmail();
  const { id: customerId } = await shop.api.create("/customers", { firstName: "Pat", email });
  const pass = await shop.api.create("/passes", { customerId, name: "Three cuts", uses: 3 });
  const booking = await shop.booked("09:00", { customerId });
  const paidByPass = { isPaidByPass: true, pass: { name: "Three cuts", uses: 3, usesLeft: 2 } };
  expect(booking).toMatchObject({ passId: pass.id, billing: { paidByPass: kr(500) } });
  expect(await viewOf(booking)).toMatchObject(paidByPass);
  expect((await (await outside.signedInByCode(email)).call("account.get")).data.upcoming).toMatchObject([paidByPass]);
  expect((await mailed(shop, /^Confirmed/))[0]).toContain("Price: Paid by pass\nPass: Three cuts: 2 of 3 left");

  const repeat = { frequency: "WEEKLY", count: 3 };
  await shop.api.create("/booking-series", { ...shop.visit, startsAt: shop.at("11:00"), customerId, repeat });
  expect((await mailed(shop, /^Confirmed.*11:00/))[0]).toMatch(
    /14 Jun.*: Paid by pass\n.*21 Jun.*: DKK 500, to pay on site/,
  );

  expect((await shop.cancel(booking)).data.billing?.paidByPass).toEqual(kr(0));
  expect((await mailed(shop, /^Cancelled/))[0]).toContain("The pass gets its use back.");
});

test("an offer names its deposit, accepting leads to paying, and its link then leads to the booking", async () => {
  const { shop } = await stripe.shop({ ...WITH_DEPOSIT, waitlistEnabled: true });
  const taken = await shop.booked("09:00", { reserve: true });
  const entry = await waiting(shop, "09:00");
  await shop.cancel(taken);
  const link = await offerLink(shop, entry);
  const [mail] = await mailed(shop, /^A time is free/);
  expect(mail).toContain("Deposit, to pay online when you book: DKK 100");
  expect(mail).not.toContain("on site");
  expect(await bookingPathOfOffer(link.token)).toBeUndefined();

  const { payPath, managePath } = await succeeded(browse("offer.accept", link));
  const [order] = await shop.api.read<Order[]>("/orders", { customerId: entry.customerId });
  expect([order?.paymentUrl?.endsWith(payPath!), await bookingPathOfOffer(link.token)]).toEqual([true, managePath]);
  expect((await succeeded(browse("manage.get", { token: managePath.split("/").at(-1) }))).awaitedPayment).toEqual({
    amount: kr(100),
    payBy: order?.expiresAt,
  });
});

async function goneToPay() {
  const connected = await stripe.shop();
  const visitor = await Visitor.of(connected.shop);
  await visitor.booked("09:00");
  const [order] = await connected.shop.api.read<Order[]>("/orders");
  await connected.start(order!);
  return { ...connected, order: order!, email: visitor.customer.email };
}

test("who leaves Stripe's page gets one link to pay, then a word that the time is lost, and still sees the booking", async () => {
  const { shop, order, email } = await goneToPay();
  expect(await mailed(shop, /./)).toEqual([]);
  await anyone.create(`/public-orders/${tokenIn(order.url)}/refresh`);
  const links = await mailed(shop, /^Pay to confirm/);
  expect(links).toEqual([expect.stringMatching(/To pay now: DKK 100/)]);
  expect(links[0]).toContain(order.url);
  const account = await outside.signedInByCode(email);
  expect((await account.call("account.get")).data.upcoming).toMatchObject([
    { payPath: expect.stringMatching(/\?pay$/) },
  ]);

  await sweepOrdersAt("2027-06-01T06:05Z");
  await sweepOrdersAt("2027-06-01T07:00Z");
  expect([await mailed(shop, /^Pay to confirm/), (await mailed(shop, /^The time to pay has run out/)).length]).toEqual([
    links,
    1,
  ]);
  expect((await account.call("account.get")).data).toMatchObject({
    upcoming: [],
    past: [{ status: "EXPIRED", payPath: null }],
  });
});

test("who never comes back from Stripe's page gets the link too, and who pays does not", async () => {
  const [gone, paying] = [await goneToPay(), await goneToPay()];
  await paying.pay(paying.order);
  await stripe.deliver();
  await sweepOrdersAt("2027-06-01T06:03Z");
  expect([(await mailed(gone.shop, /^Pay to confirm/)).length, await mailed(paying.shop, /^Pay to confirm/)]).toEqual([
    1,
    [],
  ]);
});

test("a customer with only a phone gets the link to pay, and the word that the time is lost, by SMS", async () => {
  const shop = await withSms({ service: WITH_DEPOSIT });
  const customer = { firstName: "Pat", phone: newPhone() };
  const order = await placed(shop, ["09:00"], { customer });
  await runDueJobs();
  await sweepOrdersAt("2027-06-01T07:00Z");
  expect((await mailed(shop, /^$/, customer.phone)).sort()).toEqual([
    expect.stringMatching(`^Salon Nord: Pay to confirm your booking.* ${order.url}$`),
    expect.stringMatching(/^Salon Nord: The time to pay has run out/),
  ]);
});

test("a reader's link to an offer that has been accepted only shows the booking", async () => {
  const shop = await Shop.open({ service: { waitlistEnabled: true } });
  const taken = await shop.booked("09:00");
  const entry = await waiting(shop, "09:00");
  await shop.cancel(taken);
  const link = await offerLink(shop, entry);
  const reader = await shop.apiWith(["waitlist:read"]);
  const { offer } = await reader.read<WaitlistEntry>(`/waitlist-entries/${entry.id}`);
  await succeeded(browse("offer.accept", link));
  const token = (await bookingPathOfOffer(offer!.url.split("/").at(-1)!))?.split("/").at(-1);
  expect((await browse("manage.get", { token })).data).toMatchObject({
    status: "CONFIRMED",
    canMove: false,
    canCancel: false,
  });
  expect((await browse("manage.cancel", { token })).status).toBe(403);
});
