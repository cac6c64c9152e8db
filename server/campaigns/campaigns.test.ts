import { expect, test } from "vitest";
import type { Campaign } from "@/lib/schemas/campaigns";
import type { Customer } from "@/lib/schemas/customers";
import type { Letter } from "@/lib/schemas/messages";
import { runDueJobs } from "@/server/jobs/worker";
import { db } from "@/server/platform/database";
import { forgetUnusedUploads } from "@/server/uploads/uploads";
import { atOnce, type Fields, succeeded, tally } from "@/test/support/api";
import { browse } from "@/test/support/browser";
import { knownCustomer } from "@/test/support/known-customer";
import { newPhone, NEWS, outboxOf, refuseMail, sweepAt, withSms } from "@/test/support/messages";
import { guest, setTime } from "@/test/support/shop";
import { useOutsideServices } from "@/test/support/sign-in";
import { unsubscribeInOneClick } from "./unsubscribe";

const outside = useOutsideServices();

async function studio() {
  const shop = await withSms();
  const { api } = shop;
  const campaign = {
    shop,
    api,
    subscriber: (fields?: Fields) =>
      api.create<Customer>("/customers", { ...guest(), marketingConsent: true, ...fields }),
    draft: (fields?: Fields) =>
      api.create<Campaign>("/campaigns", { name: "News", content: NEWS, audience: { customers: {} }, ...fields }),
    now: ({ id }: Campaign) => api.read<Campaign>(`/campaigns/${id}`),
    async sent(fields?: Fields, when?: Fields) {
      const { id } = await campaign.draft(fields);
      const started = await api.create<Campaign>(`/campaigns/${id}/send`, when);
      await runDueJobs();
      return campaign.now(started);
    },
  };
  return campaign;
}

test("marketing goes once to each who has consented, in their language and on their channels", async () => {
  const { api, subscriber, sent } = await studio();
  const phone = newPhone();
  const both = await subscriber({ firstName: "<Zoë>", phone, language: "da" });
  const byEmail = await subscriber({ phone: newPhone(), channelPreference: "EMAIL" });
  for (const fields of [{ marketingConsent: false }, { channelPreference: "NONE" }, { email: null }])
    await subscriber(fields);
  expect(await api.create("/audience-counts", { audience: { customers: {} } })).toEqual({ matching: 5, reachable: 2 });

  const attachmentIds = [(await succeeded(api.upload("menu.png"))).id];
  const button = { buttonLabel: "Book", buttonUrl: "https://example.com/book" };
  const translations = { da: { subject: "Nyt til {{customer.firstName}}", sms: "Hej {{customer.firstName}}" } };
  const campaign = await sent({ content: { ...NEWS, ...button, sms: "Hi", translations, attachmentIds } });
  expect(campaign).toMatchObject({ status: "COMPLETED", counts: { total: 3, sent: 3, failed: 0 } });

  const [mail] = await outside.mailTo(both.email!);
  expect(mail).toMatchObject({ subject: "Nyt til <Zoë>", attachments: [{ filename: "menu.png" }] });
  expect(mail?.html).toMatch(/Hello &lt;Zoë&gt;[^]*href="https:\/\/example.com\/book"[^]*>Afmeld</);
  expect((await outside.smsTo(phone))[0]?.body).toMatch(
    /^Hej <Zoë>\nAfmeld: http:\/\/localhost:3000\/unsubscribe\/[\w-]{16}\?lang=da$/,
  );
  expect([(await outside.mailTo(byEmail.email!))[0]?.subject, await outside.smsTo(byEmail.phone!)]).toEqual([
    "News for Guest",
    [],
  ]);

  setTime("2027-06-05T06:00Z");
  await forgetUnusedUploads();
  expect((await api.get(`/uploads/${attachmentIds[0]}`)).status).toBe(200);
});

test("one click unsubscribes, also after the campaign is deleted, and opening the link does not", async () => {
  const { api, subscriber, sent } = await studio();
  const customer = await subscriber();
  await api.delete(`/campaigns/${(await sent()).id}`);
  const [mail] = await outside.mailTo(customer.email!);
  const lines = mail!.headerLines.map(({ line }) => line).join("\n");
  expect(lines).toContain("List-Unsubscribe-Post: List-Unsubscribe=One-Click");
  const token = /^List-Unsubscribe: <http:\/\/localhost:3000\/api\/unsubscribe\/(.+)>$/m.exec(lines)![1]!;

  expect((await browse("subscription.get", { token })).data).toEqual({
    organizationName: "Salon Nord",
    isSubscribed: true,
  });
  const statuses = [];
  for (const one of [token, token, "a".repeat(16)]) statuses.push((await unsubscribeInOneClick(one)).status);
  expect(statuses).toEqual([200, 200, 404]);
  expect(await api.read(`/customers/${customer.id}`)).toMatchObject({ marketingConsent: false });
  expect((await sent()).counts.total).toBe(0);
});

test("a service notice needs no consent, only bookings, and tells each customer of their first", async () => {
  const { shop, api, sent } = await studio();
  const customer = guest();
  for (const time of ["14:00", "10:00"]) await shop.booked(time, { customer, notify: false });
  await shop.booked("2027-06-09 10:00");
  const notice = { kind: "NOTICE", content: { subject: "At {{booking.time}}", body: "<p>Use the back door.</p>" } };
  const campaign = await sent({ ...notice, audience: { bookings: {}, days: { from: 6, to: 7 } } });
  const mails = await outside.mailTo(customer.email);
  expect([campaign.counts.total, mails.map(({ subject }) => subject), mails[0]?.headers.has("list")]).toEqual([
    1,
    ["At 10:00"],
    false,
  ]);

  const refused = (fields: Fields) =>
    api.post("/campaigns", { name: "Door", ...notice, audience: { customers: {} }, ...fields });
  expect([(await refused({})).outcome, (await refused({ kind: "MARKETING" })).outcome]).toEqual([
    "400 audience",
    "400 content.subject",
  ]);
});

test("a community is an audience, a template is copied, and a preview shows ten real messages and sends none", async () => {
  const { shop, api, subscriber, draft } = await studio();
  const community = await api.create("/communities", { name: "Club" });
  await subscriber({ firstName: "Outsider" });
  for (let n = 0; n < 11; n++)
    await api.create(`/communities/${community.id}/members`, {
      customerId: (await subscriber({ firstName: `M${n}` })).id,
    });
  const template = await api.create("/campaign-templates", { name: "News", content: NEWS });
  const { id } = await draft({
    content: undefined,
    templateId: template.id,
    audience: { customers: { communityId: [community.id] } },
  });
  await api.delete(`/campaign-templates/${template.id}`);
  const letters = await api.read<Letter[]>(`/campaigns/${id}/preview`);
  expect(letters.map(({ subject }) => subject)).toEqual(Array.from({ length: 10 }, (_, n) => `News for M${n}`));
  expect(await outboxOf(shop)).toEqual([]);
});

test("it starts at its time, and two sends at once start it once", async () => {
  const { api, subscriber, draft, sent, now } = await studio();
  await subscriber();
  const later = await sent({}, { at: "2027-06-02T09:00:00+02:00" });
  await sweepAt("2027-06-02T06:59Z");
  expect(await now(later)).toMatchObject({ status: "SCHEDULED", nextRunAt: "2027-06-02T07:00:00.000Z" });
  await sweepAt("2027-06-02T07:00Z");
  expect(await now(later)).toMatchObject({ status: "COMPLETED", nextRunAt: null, counts: { sent: 1 } });

  const { id } = await draft();
  expect(tally(await atOnce(3, () => api.post(`/campaigns/${id}/send`)))).toEqual({
    "200": 1,
    "409 INVALID_TRANSITION": 2,
  });
  expect((await api.patch(`/campaigns/${id}`, { name: "Other" })).outcome).toBe("409 INVALID_TRANSITION");
});

test("it repeats by the organization's clock, across a change of it, and makes up for missed runs only once", async () => {
  const { api, subscriber, sent, now } = await studio();
  const { email } = await subscriber();
  setTime("2027-10-20T06:00Z");
  const weekly = await sent({}, { cron: "0 9 * * 1" });
  expect(weekly.nextRunAt).toBe("2027-10-25T07:00:00.000Z");
  await sweepAt(weekly.nextRunAt!);
  expect(await now(weekly)).toMatchObject({
    status: "SCHEDULED",
    nextRunAt: "2027-11-01T08:00:00.000Z",
    counts: { sent: 1 },
  });
  await sweepAt("2027-11-17T06:00Z");
  expect(await outside.mailTo(email!)).toHaveLength(2);

  await api.change("/organization", { timeZone: "Europe/London" });
  await runDueJobs();
  expect((await now(weekly)).nextRunAt).toBe("2027-11-22T09:00:00.000Z");
  for (const cron of ["* * * * *", "*/5 9 * * *", "0 9 * *", "0 25 * * *", "0 9 30 2 *", "0 H * * *"]) {
    expect((await api.post(`/campaigns/${weekly.id}/send`, { cron })).outcome, cron).toBe("400 cron");
  }
  expect(await api.create(`/campaigns/${weekly.id}/stop`)).toMatchObject({
    status: "DRAFT",
    cron: null,
    nextRunAt: null,
  });
});

test("it waits for a mail server that is down, and drops those who unsubscribe meanwhile", async () => {
  const { api, subscriber, sent, now } = await studio();
  const people = await atOnce(12, () => subscriber());
  const relent = await refuseMail(451);
  const campaign = await sent();
  expect(campaign).toMatchObject({ status: "IN_PROGRESS", counts: { total: 12, sent: 0, failed: 0 } });
  await api.change(`/customers/${people[0]!.id}`, { marketingConsent: false });
  relent();
  for (const minute of ["05", "06"]) await sweepAt(`2027-06-01T06:${minute}Z`);
  expect(await now(campaign)).toMatchObject({ status: "COMPLETED", counts: { total: 12, sent: 11, dropped: 1 } });
});

test("a run that is still waiting gives way to the next, and someone without a language gets the main text", async () => {
  const { subscriber, sent, now } = await studio();
  const { email } = await subscriber();
  const relent = await refuseMail(451);
  const daily = await sent(
    { content: { ...NEWS, translations: { en: { subject: "In English" } } } },
    { cron: "0 9 * * *" },
  );
  for (const instant of ["2027-06-01T07:00Z", "2027-06-02T07:00Z"]) await sweepAt(instant);
  relent();
  await sweepAt("2027-06-02T07:01Z");
  expect(await now(daily)).toMatchObject({
    status: "SCHEDULED",
    nextRunAt: "2027-06-03T07:00:00.000Z",
    counts: { sent: 1 },
  });
  expect((await outside.mailTo(email!)).map(({ subject }) => subject)).toEqual(["News for Guest"]);
});

test("stopping makes it a draft and drops what is unsent", async () => {
  const { api, subscriber, sent } = await studio();
  const { email } = await subscriber();
  const relent = await refuseMail(451);
  const { id } = await sent();
  expect(await api.create(`/campaigns/${id}/stop`)).toMatchObject({
    status: "DRAFT",
    counts: { total: 1, dropped: 1 },
  });
  relent();
  await sweepAt("2027-06-01T07:00Z");
  expect(await outside.mailTo(email!)).toEqual([]);
});

test("a stopped campaign can go on with those who have not had it", async () => {
  const { api, subscriber, sent, now } = await studio();
  const [early, late] = [await subscriber({ email: null, phone: newPhone() }), await subscriber()];
  const relent = await refuseMail(451);
  const campaign = await sent({ content: { ...NEWS, sms: "News" } });
  await db().campaign.update({ where: { id: campaign.id }, data: { status: "IN_PROGRESS" } });
  expect(await api.create(`/campaigns/${campaign.id}/stop`)).toMatchObject({ counts: { sent: 1, dropped: 1 } });
  relent();
  await api.create(`/campaigns/${campaign.id}/send`, { resume: true });
  await runDueJobs();
  expect(await now(campaign)).toMatchObject({ status: "COMPLETED", counts: { total: 2, sent: 2, dropped: 0 } });
  expect([await api.read("/messages", { customerId: early.id }), await outside.mailTo(late.email!)]).toEqual([
    [expect.anything()],
    [expect.anything()],
  ]);
});

test("it fails when no message gets through, and cannot start without a channel", async () => {
  const { api, subscriber, sent } = await studio();
  await subscriber();
  await refuseMail(550);
  const campaign = await sent();
  expect(campaign).toMatchObject({
    status: "FAILED",
    error: "None of its messages could be sent.",
    counts: { failed: 1 },
  });
  await api.change("/organization", { sendsEmail: false });
  expect((await api.post(`/campaigns/${campaign.id}/send`)).outcome).toBe("409 MESSAGE_CANNOT_BE_SENT");
});

test("a customer's own file cannot be attached", async () => {
  const { shop, api } = await studio();
  const { id } = await knownCustomer(shop, "secret");
  const { id: fileId } = await db().upload.findFirstOrThrow({ where: { customerId: id } });
  const reply = await api.post("/campaigns", {
    name: "News",
    content: { ...NEWS, attachmentIds: [fileId] },
    audience: { customers: {} },
  });
  expect(reply.outcome).toBe("404 UPLOAD_NOT_FOUND");
});
