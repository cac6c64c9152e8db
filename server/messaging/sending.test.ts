import { describe, expect, test } from "vitest";
import type { Customer } from "@/lib/schemas/customers";
import { segmentsOf } from "@/lib/sms";
import { ODD_NUMBERS, TWILIO } from "@/scripts/stand-ins/twilio";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { type Fields, succeeded } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { newPhone, outboxOf, refuseMail, sweepAt, withSms } from "@/test/support/messages";
import { guest, setTime, Shop } from "@/test/support/shop";
import { newEmail, useOutsideServices, withSettings } from "@/test/support/sign-in";
import { startSmtpServer } from "@/test/support/smtp";
import { Visitor } from "@/test/support/visitor";
import { receiveSmsStatus } from "./sms-status";

const outside = useOutsideServices();

async function booking(shop: Shop, customer: Fields = {}) {
  const { id: customerId, email } = await shop.api.create<Customer>("/customers", { ...guest(), ...customer });
  const made = await shop.booked("10:00", { customerId });
  await runDueJobs();
  return { ...made, email: email! };
}

describe("a mail server", () => {
  test("that is down for days delays the message, and loses nothing", async () => {
    const working = process.env.SMTP_URL!;
    const gone = await startSmtpServer();
    await gone.close();
    withSettings({ SMTP_URL: gone.url });
    const shop = await Shop.open();
    const { email } = await booking(shop);
    expect(await outboxOf(shop)).toMatchObject([
      {
        status: "PENDING",
        attempts: 1,
        error: expect.stringContaining("ECONNREFUSED"),
        retryAt: "2027-06-01T06:01:00.000Z",
      },
    ]);
    await sweepAt("2027-06-01T06:00:30Z");
    await sweepAt("2027-06-04T06:00Z");
    expect(await outboxOf(shop)).toMatchObject([{ status: "PENDING", attempts: 2 }]);

    withSettings({ SMTP_URL: working });
    await sweepAt("2027-06-04T06:15Z");
    expect(await outside.mailTo(email)).toHaveLength(1);
    expect(await outboxOf(shop)).toMatchObject([{ status: "SENT", error: null, retryAt: null }]);
  });

  test("that refuses for good is not asked again, and a resend goes to the mended address", async () => {
    const relent = await refuseMail(550);
    const shop = await Shop.open();
    const { customerId } = await booking(shop);
    await sweepAt("2027-06-02T06:00Z");
    const [failed] = await outboxOf(shop);
    expect(failed).toMatchObject({ status: "FAILED", attempts: 1, error: expect.stringContaining("Not now") });

    relent();
    const email = newEmail();
    await shop.api.change(`/customers/${customerId}`, { email });
    await shop.api.create(`/messages/${failed!.id}/resend`);
    setTime("2027-06-02T07:00Z");
    expect(await outside.mailTo(email)).toHaveLength(1);
    await shop.api.create(`/messages/${failed!.id}/resend`);
    expect(new Set((await outside.mailTo(email)).map(({ messageId }) => messageId)).size).toBe(2);
  });

  test("that puts a message off for a week leaves it failed", async () => {
    await refuseMail(451);
    const shop = await Shop.open();
    await booking(shop);
    await sweepAt("2027-06-08T06:00Z");
    expect(await outboxOf(shop)).toMatchObject([{ status: "FAILED", attempts: 2 }]);
  });

  test("gets no confirmation after the cancellation that overtook it, not even by a resend", async () => {
    const relent = await refuseMail(451);
    const shop = await Shop.open();
    const made = await booking(shop);
    relent();
    await shop.cancel(made);
    await runDueJobs();
    await sweepAt("2027-06-01T07:00Z");
    expect((await outside.mailTo(made.email)).map(({ subject }) => subject)).toEqual([
      "Cancelled: Haircut, Mon 7 Jun, 10:00",
    ]);
    const [dropped] = await outboxOf(shop, { status: "DROPPED" });
    expect((await shop.api.post(`/messages/${dropped!.id}/resend`)).outcome).toBe("409 MESSAGE_CANNOT_BE_SENT");
  });
});

describe("a message that waits", () => {
  async function deferred(fields: Fields = {}) {
    const relent = await refuseMail(451);
    const shop = await Shop.open();
    const made = await shop.booked("10:00", fields);
    await runDueJobs();
    relent();
    return { shop, made, retry: () => sweepAt("2027-06-01T07:00Z") };
  }

  test("is dropped when the booking is cancelled without a word", async () => {
    const { shop, made, retry } = await deferred();
    await shop.cancel(made, { notify: false });
    await retry();
    expect(await outboxOf(shop)).toMatchObject([
      { status: "DROPPED", error: "The booking has been moved or cancelled." },
    ]);
  });

  test("goes to a corrected address, and not to an attendee who is removed", async () => {
    const [email, attendee] = [newEmail(), { name: "Kim", email: newEmail() }];
    const { shop, made, retry } = await deferred({ attendees: [attendee] });
    await shop.api.change(`/customers/${made.customerId}`, { email });
    await shop.api.change(`/bookings/${made.id}`, { attendees: [] });
    await retry();
    expect((await outboxOf(shop, { status: "SENT" })).map(({ recipient }) => recipient)).toEqual([email]);
  });
});

test("a corrected number gets the SMS about a booking that was made with the wrong one", async () => {
  const [shop, phone] = [await withSms(), newPhone()];
  const made = await shop.booked("10:00", { customer: { firstName: "Pat", phone: newPhone() }, notify: false });
  await shop.api.change(`/customers/${made.customerId}`, { phone });
  await shop.move(made, "12:00");
  expect(await outside.smsTo(phone)).toHaveLength(1);
});

test("a confirmation that staff resend is mailed even if muted, and refused if email is off", async () => {
  const shop = await Shop.open();
  await shop.api.change("/organization", { mutedNotifications: ["CONFIRMED.CUSTOMER"] });
  const { id, email } = await booking(shop);
  await shop.api.create(`/bookings/${id}/resend-confirmation`);
  expect(await outside.mailTo(email)).toHaveLength(1);
  await shop.api.change("/organization", { sendsEmail: false });
  expect((await shop.api.post(`/bookings/${id}/resend-confirmation`)).outcome).toBe("409 MESSAGE_CANNOT_BE_SENT");
});

describe("an SMS", () => {
  test("is short, in the GSM alphabet, and from the organization's sender", async () => {
    const [shop, phone] = [await withSms(), newPhone()];
    const { manageUrl } = await booking(shop, { phone, channelPreference: "SMS" });
    const body = `Salon Nord: Your booking is confirmed. Haircut, Mon 7 Jun, 10:00 (Copenhagen time). ${manageUrl}`;
    expect(await outside.smsTo(phone)).toEqual([{ to: phone, from: TWILIO.sender, body, callback: null }]);
    expect(segmentsOf(body)).toBe(1);
  });

  test.each([
    [null, true, "EMAIL"],
    [null, false, "SMS"],
    ["EMAIL", false, ""],
    ["SMS", true, "SMS"],
    ["BOTH", true, "EMAIL SMS"],
    ["NONE", true, ""],
  ])(
    "with the preference %s, and an address: %s, the channels are '%s'",
    async (channelPreference, hasEmail, channels) => {
      const shop = await withSms();
      await booking(shop, { phone: newPhone(), channelPreference, ...(!hasEmail && { email: null }) });
      expect((await outboxOf(shop, { status: "SENT" })).map(({ channel }) => channel).join(" ")).toBe(channels);
    },
  );

  test("is given up for a number that has opted out, but retried when throttled or the token is wrong", async () => {
    const outcome = async (phone: string, account?: Fields) => {
      const shop = await withSms();
      await shop.api.create("/channels/sms", { ...TWILIO, ...account });
      await booking(shop, { phone, channelPreference: "SMS" });
      return (await outboxOf(shop)).map(({ status, error }) => `${status} ${error}`);
    };
    expect(await outcome(ODD_NUMBERS.optedOut)).toEqual(["FAILED Twilio: The recipient has opted out (21610)"]);
    expect(await outcome(ODD_NUMBERS.throttled)).toEqual(["PENDING Twilio: Too many requests (20429)"]);
    expect(await outcome(newPhone(), { authToken: "wrong" })).toEqual(["PENDING Twilio: Authenticate (20003)"]);
  });

  test("that Twilio takes but cannot deliver ends as failed", async () => {
    withSettings({ APP_URL: "https://booking.example.com" });
    const [shop, phone] = [await withSms(), newPhone()];
    await booking(shop, { phone, channelPreference: "SMS" });
    const token = (await outside.smsTo(phone))[0]!.callback!.replace("https://booking.example.com/api/sms-status/", "");
    const report = async (token: string) =>
      (
        await receiveSmsStatus(
          token,
          new Request("http://localhost/", { method: "POST", body: "MessageStatus=undelivered&ErrorCode=30005" }),
        )
      ).status;
    expect([await report(`${token}x`), (await outboxOf(shop))[0]?.status]).toEqual([404, "SENT"]);
    expect(await report(token)).toBe(204);
    expect(await outboxOf(shop)).toMatchObject([{ status: "FAILED", error: "Twilio could not deliver it (30005)." }]);
  });

  test("has a token that is kept encrypted, never shown, and not lent to another account", async () => {
    const { api } = await withSms();
    const { accountSid, sender, authToken } = TWILIO;
    expect(
      JSON.stringify([await api.create("/channels/sms", { accountSid, sender }), await db().smsAccount.findMany()]),
    ).not.toContain(authToken);
    expect((await api.post("/channels/sms", { accountSid: `AC${"0".repeat(32)}`, sender })).outcome).toBe(
      "400 authToken",
    );
  });
});

test("email and SMS are turned off apart, and codes still come", async () => {
  const channelsWith = async (settings: Fields, channelPreference: string) => {
    const shop = await withSms();
    await shop.api.change("/organization", settings);
    await booking(shop, { phone: newPhone(), channelPreference });
    return { shop, channels: (await outboxOf(shop)).map(({ channel }) => channel) };
  };
  expect((await channelsWith({ sendsSms: false }, "SMS")).channels).toEqual(["EMAIL"]);
  const { shop, channels } = await channelsWith({ sendsEmail: false }, "BOTH");
  expect(channels).toEqual(["SMS"]);
  const { portalId, token: holdToken, customer } = await Visitor.of(shop, { verifiesGuests: true });
  await succeeded(browse("portal.requestCode", { portalId, holdToken, email: customer.email }));
  expect(await outside.mailTo(customer.email)).toHaveLength(1);
});
