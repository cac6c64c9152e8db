import { afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import type { Message } from "@/lib/schemas/messages";
import { runDueJobs, startWorker } from "@/server/jobs/worker";
import { reloadConfig } from "@/server/platform/config";
import { db } from "@/server/platform/database";
import { readCalendar } from "@/test/support/calendar";
import { outboxOf } from "@/test/support/messages";
import { guest, Shop } from "@/test/support/shop";
import { startSmtpServer, type ReceivedMail, type SmtpServer } from "@/test/support/smtp";
import { Visitor } from "@/test/support/visitor";
import { notifyOfEvent } from "./occasions";

let smtp: SmtpServer;

function sendThrough(url: string) {
  vi.stubEnv("SMTP_URL", url);
  vi.stubEnv("MAIL_FROM", "Bookings <booking@salon.test>");
  reloadConfig();
}

beforeEach(async () => {
  smtp = await startSmtpServer();
  sendThrough(smtp.url);
});

afterEach(async () => {
  await db().$executeRaw`SELECT graphile_worker.complete_jobs(array_agg(id)) FROM graphile_worker.jobs`;
  await smtp.close();
});

async function delivered(): Promise<ReceivedMail[]> {
  await runDueJobs();
  return smtp.messages;
}

const invitationOf = ({ attachments }: ReceivedMail) => readCalendar(attachments[0]!.content.toString());

test("a running worker sends the confirmation, with its facts, link and invitation", async () => {
  const worker = await startWorker();
  onTestFinished(() => worker.stop());
  const shop = await Shop.open({ service: { capacity: 2, price: { amount: 45000, currency: "DKK" } } });
  const customer = { firstName: "Zoë", lastName: "Müller", email: "zoe@example.com" };
  const booking = await shop.booked("10:00", { customer, seats: 2 });
  await expect.poll(() => outboxOf(shop), { timeout: 30_000 }).toMatchObject([{ status: "SENT", attempts: 1 }]);

  const [mail] = smtp.messages;
  expect(mail).toMatchObject({
    recipients: [customer.email],
    from: { value: [{ name: "Salon Nord", address: "booking@salon.test" }] },
    subject: "Confirmed: Haircut, Mon 7 Jun, 10:00",
  });
  const facts = ["Zoë", "Monday 7 June 2027, 10:00–11:00 (Copenhagen time)", "Anna", "900", booking.reference];
  for (const fact of [...facts, booking.manageUrl]) {
    expect(mail!.text).toContain(fact);
    expect(mail!.html).toContain(fact);
  }
  expect(invitationOf(mail!)).toMatchObject({
    startsAt: booking.startsAt,
    endsAt: booking.endsAt,
    organizers: [{ name: "Salon Nord", address: "booking@salon.test" }],
    attendees: [{ name: "Zoë Müller", address: customer.email }],
  });
});

test("book, move twice and cancel give one UID, a rising SEQUENCE, and each time as it then was", async () => {
  const shop = await Shop.open();
  const booking = await shop.booked("10:00");
  await shop.move(booking, "12:00");
  await shop.move(booking, "14:00");
  await shop.cancel(booking, { reason: "Anna is ill" });

  const mails = await delivered();
  const uid = invitationOf(mails[0]!).uid;
  expect(mails.map(invitationOf)).toMatchObject([
    { uid, sequence: 0, method: "REQUEST", status: "CONFIRMED", startsAt: shop.at("10:00") },
    { uid, sequence: 1, method: "REQUEST", status: "CONFIRMED", startsAt: shop.at("12:00") },
    { uid, sequence: 2, method: "REQUEST", status: "CONFIRMED", startsAt: shop.at("14:00") },
    { uid, sequence: 3, method: "CANCEL", status: "CANCELLED", startsAt: shop.at("14:00") },
  ]);
  expect(mails[2]?.text).toContain("Was: Monday 7 June 2027, 12:00–13:00");
  expect(mails[3]?.text).toContain("Reason: Anna is ill");
});

test("times are told in the zone in which the customer booked", async () => {
  await (await Visitor.of(await Shop.open())).booked("10:00", { timeZone: "America/New_York" });
  expect((await delivered())[0]?.text).toContain("04:00–05:00 (New York time)");
});

test("when B joins A's class with a note, A gets no mail and nothing of B's", async () => {
  const shop = await Shop.open({ service: { capacity: 5 } });
  const a = guest();
  await shop.booked("10:00", { customer: a });
  await shop.cancel(await shop.booked("10:00", { customer: { ...guest(), firstName: "Secret" }, notes: "Secret" }));
  const toA = (await delivered()).filter(({ recipients }) => recipients.includes(a.email));
  expect(toA).toHaveLength(1);
  expect(JSON.stringify([toA[0]?.html, invitationOf(toA[0]!)])).not.toContain("Secret");
});

test("nothing is sent without an address, against `notify`, or before a reservation is confirmed", async () => {
  const shop = await Shop.open();
  await shop.booked("09:00", { customer: { firstName: "Walk-in" } });
  const quiet = await shop.booked("10:00", { notify: false });
  await shop.move(quiet, "11:00", { notify: false });
  await shop.cancel(quiet, { notify: false });
  await shop.cancel(await shop.booked("12:00", { reserve: true }));
  const reserved = await shop.booked("13:00", { reserve: true });
  await shop.move(reserved, "14:00");
  expect(await delivered()).toEqual([]);

  await shop.api.create(`/bookings/${reserved.id}/confirm`);
  await shop.api.create(`/bookings/${reserved.id}/check-in`);
  expect(await delivered()).toMatchObject([{ subject: "Confirmed: Haircut, Mon 7 Jun, 14:00" }]);
});

test("what people type stays text in the HTML, the headers and the invitation", async () => {
  const typed = `<img src=x> "Q" & O'Neil; Bcc: a@b.test, \\ ^n`;
  const shop = await Shop.open({ location: { name: typed }, staff: { name: typed }, service: { name: typed } });
  await shop.api.change("/organization", { name: typed });
  const booking = await shop.booked("10:00", { customer: { firstName: typed, email: "pat@example.com" } });
  await shop.cancel(booking, { reason: `${typed}\r\nBcc: a@b.test` });

  const name = "<img src=x> 'Q' & O'Neil; Bcc: a@b.test,    n";
  expect(await delivered()).toHaveLength(2);
  for (const mail of smtp.messages) {
    expect(mail.recipients).toEqual(["pat@example.com"]);
    expect(mail.from?.value).toEqual([{ name: typed, address: "booking@salon.test" }]);
    expect(mail.subject).toContain(typed);
    expect(mail.html).not.toContain("<img");
    expect(mail.html).toContain("&lt;img src=x&gt; &quot;Q&quot; &amp; O&#39;Neil");
    expect(invitationOf(mail)).toMatchObject({
      location: typed,
      organizers: [{ name, address: "booking@salon.test" }],
      attendees: [{ name, address: "pat@example.com" }],
    });
  }
  const twoLines = { ...guest(), firstName: "Pat\r\nBcc: a@b.test" };
  expect((await shop.book("12:00", { customer: twoLines })).outcome).toBe("400 customer.firstName");
});

test("a job that runs again sends nothing more", async () => {
  const shop = await Shop.open();
  const [created] = await shop.events(await shop.booked("10:00"));
  await runDueJobs();
  await notifyOfEvent(created!.id);
  await runDueJobs();
  expect(smtp.messages).toHaveLength(1);
  expect(await outboxOf(shop)).toMatchObject([{ status: "SENT", attempts: 1 }]);
});

test("without a mail server, the message is kept in the outbox as not sent", async () => {
  sendThrough("");
  const shop = await Shop.open();
  const { id: bookingId, manageUrl } = await shop.booked("10:00");
  await shop.booked("11:00");
  expect(await delivered()).toEqual([]);
  const [message, ...others] = await shop.api.read<Message[]>("/messages", { bookingId, status: "NOT_SENT" });
  expect([message?.text, others]).toEqual([expect.stringContaining(manageUrl), []]);
  expect(await shop.api.read(`/messages/${message?.id}`)).toEqual(message);
});
