import { expect, test } from "vitest";
import { whoIsNotTold, whoIsTold } from "@/lib/recipient-words";
import type { Recipient } from "@/lib/schemas/messages";
import { TWILIO } from "@/scripts/stand-ins/twilio";
import { runDueJobs } from "@/server/jobs/worker";
import type { Fields } from "@/test/support/api";
import { newPhone, outboxOf, refuseMail, withSms } from "@/test/support/messages";
import { guest, Shop } from "@/test/support/shop";
import { newEmail, useOutsideServices, withSettings } from "@/test/support/sign-in";

useOutsideServices();

const promised = (shop: Shop, query: Fields) => shop.api.read<Recipient[]>("/message-recipients", query);

const BOTH = { email: "pat@example.com", phone: "+4520123456" };

test.each<[string, Fields, Fields, string[], string | null]>([
  ["an address and a number", BOTH, {}, ["EMAIL"], null],
  ["both as the organization's default", BOTH, { defaultChannelPreference: "BOTH" }, ["EMAIL", "SMS"], null],
  ["SMS as the default", BOTH, { defaultChannelPreference: "SMS" }, ["SMS"], null],
  [
    "a preference of their own",
    { ...BOTH, channelPreference: "EMAIL" },
    { defaultChannelPreference: "SMS" },
    ["EMAIL"],
    null,
  ],
  ["only a number, and no SMS", { phone: BOTH.phone }, { sendsSms: false }, [], "NO_CHANNEL"],
  ["messages off", { ...BOTH, channelPreference: "NONE" }, {}, [], "WANTS_NONE"],
  ["a muted message", BOTH, { mutedNotifications: ["MOVED.CUSTOMER"] }, [], "MUTED"],
  ["no address", {}, {}, [], "NO_ADDRESS"],
])("with %s, what is promised of a move is what is sent", async (_, customer, settings, channels, reason) => {
  const shop = await withSms();
  await shop.api.change("/organization", settings);
  const { id: customerId } = await shop.api.create("/customers", { firstName: "Pat", ...customer });
  const booking = await shop.booked("10:00", { customerId });
  const [own] = await promised(shop, { action: "move", bookingId: booking.id });
  await shop.move(booking, "11:00");
  await runDueJobs();
  const sent = (await outboxOf(shop, { kind: "MOVED", customerId })).map(({ channel }) => channel).sort();
  expect([own!.channels, own!.reason, sent]).toEqual([channels, reason, channels]);
});

test("a class names those who are told, and whom to ring", async () => {
  const shop = await Shop.open({ service: { capacity: 5 }, staff: { email: newEmail() } });
  const { appointmentId } = await shop.booked("10:00");
  await shop.booked("10:00", { customer: { firstName: "Per", phone: "+4520123456" } });
  const recipients = await promised(shop, { action: "cancel", appointmentId });
  expect([whoIsTold(recipients), whoIsNotTold(recipients)]).toEqual([
    "Guest and Anna by email",
    ["Per will not be told: no channel that reaches them is set up and turned on. Ring +4520123456."],
  ]);
});

test("nothing is promised of a reservation, to a known address that wants none, or without a mail server", async () => {
  const shop = await Shop.open();
  const reasonOf = async (query: Fields) => (await promised(shop, query))[0]!.reason;
  const [reserved, booked] = [await shop.booked("10:00", { reserve: true }), await shop.booked("11:00")];
  const { email } = await shop.api.create("/customers", { ...guest(), channelPreference: "NONE" });
  expect(await reasonOf({ action: "cancel", bookingId: reserved.id })).toBe("NOT_CONFIRMED");
  expect(await reasonOf({ action: "book", email })).toBe("WANTS_NONE");
  expect(await reasonOf({ action: "resend", bookingId: booked.id })).toBeNull();
  withSettings({ SMTP_URL: "" });
  expect(await reasonOf({ action: "resend", bookingId: booked.id })).toBe("NO_CHANNEL");
});

test("a test message that is refused says so, with the server's reason, and is not tried again", async () => {
  const shop = await withSms();
  const send = (channel: string, to: string) =>
    shop.api.post(`/message-templates/CONFIRMED/CUSTOMER/${channel}/en/test`, { to });
  expect((await send("SMS", newPhone())).data).toMatchObject({ status: "SENT" });
  await shop.api.create("/channels/sms", { ...TWILIO, authToken: "wrong" });
  expect((await send("SMS", newPhone())).error).toMatchObject({
    code: "MESSAGE_CANNOT_BE_SENT",
    message: "Twilio: Authenticate (20003)",
  });
  await refuseMail(451);
  expect((await send("EMAIL", newEmail())).error.message).toContain("Not now");
  expect((await outboxOf(shop)).map(({ status }) => status).sort()).toEqual(["FAILED", "FAILED", "SENT"]);
});
