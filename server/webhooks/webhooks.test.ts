import { Webhook as Verifier } from "standardwebhooks";
import { expect, onTestFinished, test, vi } from "vitest";
import { type Delivery, type Webhook, WEBHOOK_EVENTS } from "@/lib/schemas/webhooks";
import { runDueJobs, startWorker } from "@/server/jobs/worker";
import { now } from "@/server/platform/clock";
import { reloadConfig } from "@/server/platform/config";
import { type Fields, succeeded } from "@/test/support/api";
import { type Received, startReceiver } from "@/test/support/receiver";
import { setTime, Shop } from "@/test/support/shop";
import { waiting } from "@/test/support/waitlist";
import { db } from "@/server/platform/database";
import { attemptDelivery } from "./deliver";
import { sweepDeliveries } from "./deliveries";

const allowed: string[] = [];

async function listening(shop: Shop, fields?: Fields) {
  const receiver = await startReceiver();
  onTestFinished(receiver.close);
  allowed.push(receiver.host);
  vi.stubEnv("OUTBOUND_ALLOW_HOSTS", allowed.join());
  reloadConfig();
  const { id, secret } = await shop.api.create<Webhook>("/webhooks", { url: receiver.url, ...fields });
  const log = () => shop.api.read<Delivery[]>(`/webhooks/${id}/deliveries`);
  return { ...receiver, id, secret: secret!, log };
}

/** With the reference library, which checks the timestamp against its own clock. */
function verified(secret: string, { body, headers }: Received) {
  const clock = vi.spyOn(Date, "now").mockReturnValue(now().getTime());
  try {
    return new Verifier(secret).verify(body, headers) as { type: string; data: Fields };
  } finally {
    clock.mockRestore();
  }
}

async function later(minutes: number) {
  setTime(now().getTime() + minutes * 60_000);
  await sweepDeliveries();
  await runDueJobs();
}

test("each chosen event arrives signed, in order and as it was", async () => {
  const shop = await Shop.open();
  const hook = await listening(shop, { events: ["booking.created", "booking.rescheduled"] });
  const other = await Shop.open();
  await other.booked("10:00");
  const booking = await shop.booked("10:00", { customer: { firstName: "Zoë" } });
  await shop.move(booking, "14:00");
  await shop.cancel(booking);
  await runDueJobs();
  expect(hook.received.map((one) => verified(hook.secret, one))).toMatchObject([
    {
      type: "booking.created",
      data: { id: booking.id, status: "CONFIRMED", startsAt: shop.at("10:00"), contact: { firstName: "Zoë" } },
    },
    { type: "booking.rescheduled", data: { startsAt: shop.at("14:00"), previous: { startsAt: shop.at("10:00") } } },
  ]);
  expect(await shop.api.read(`/webhooks/${hook.id}`)).not.toHaveProperty("secret");
});

test("customers and the waitlist have their events, and one who is gone is only an id", async () => {
  const shop = await Shop.open({ service: { waitlistEnabled: true } });
  const taken = await shop.booked("10:00");
  await runDueJobs();
  const hook = await listening(shop);
  const entry = await waiting(shop, "10:00");
  await shop.cancel(taken);
  await runDueJobs();
  await succeeded(shop.api.post(`/waitlist-entries/${entry.id}/accept`));
  await shop.booked("11:00");
  await succeeded(shop.api.post(`/customers/${entry.customerId}/erase`));
  await runDueJobs();
  const told = hook.received.map((one) => verified(hook.secret, one));
  const types = told.map(({ type }) => type);
  expect(types.filter((type) => type === "customer.created")).toHaveLength(2);
  expect(types).toEqual(
    expect.arrayContaining(["created", "offered", "booked"].map((action) => `waitlist_entry.${action}`)),
  );
  expect(told.find(({ type }) => type === "customer.erased")!.data).toEqual({ id: entry.customerId });
});

test("a failing delivery is retried under one id for over a day, and can then be resent", async () => {
  const shop = await Shop.open();
  const hook = await listening(shop, { events: ["booking.created"] });
  hook.answers.push(302, ...Array(8).fill(500));
  await shop.booked("10:00");
  await later(0);
  await later(0.9);
  expect(await hook.log()).toMatchObject([
    { status: "PENDING", attempts: 1, error: expect.stringContaining("Redirects") },
  ]);
  for (const minutes of [1, 5, 15, 60, 120, 240, 480]) await later(minutes * 1.11);
  await later(719);
  expect(await hook.log()).toMatchObject([{ status: "PENDING", attempts: 8 }]);
  await later(80);
  const [delivery] = await hook.log();
  expect(delivery).toMatchObject({ status: "FAILED", attempts: 9, responseStatus: 500, nextAttemptAt: null });

  await succeeded(shop.api.post(`/webhook-deliveries/${delivery!.id}/resend`));
  await runDueJobs();
  expect(await hook.log()).toMatchObject([{ status: "DELIVERED", attempts: 10, error: null }]);
  expect(new Set(hook.received.map(({ path, headers }) => `${path} ${headers["webhook-id"]}`))).toEqual(
    new Set([`/hooks ${delivery!.id}`]),
  );
  await later(31 * 1440);
  expect(await hook.log()).toEqual([]);
});

test("410 turns the webhook off", async () => {
  const shop = await Shop.open();
  const hook = await listening(shop, { events: ["booking.created"] });
  hook.answers.push(410);
  for (const time of ["10:00", "11:00"]) await shop.booked(time).then(runDueJobs);
  expect([hook.received.length, (await shop.api.read(`/webhooks/${hook.id}`)).active]).toEqual([1, false]);
});

test("both secrets verify during a rotation, and only the new one after it", async () => {
  const shop = await Shop.open();
  const hook = await listening(shop);
  const { secret } = await shop.api.create<Webhook>(`/webhooks/${hook.id}/rotate-secret`, { overlapHours: 1 });
  const tried = async () => {
    await shop.api.create(`/webhooks/${hook.id}/test`).then(runDueJobs);
    return hook.received.at(-1)!;
  };
  const during = await tried();
  expect([verified(hook.secret, during).type, verified(secret!, during).type]).toEqual([
    "webhook.test",
    "webhook.test",
  ]);
  await later(60);
  const after = await tried();
  expect(verified(secret!, after).type).toBe("webhook.test");
  expect(() => verified(hook.secret, after)).toThrow("No matching signature");
});

test("an endpoint that the operator has not allowed is refused, and is sent nothing once it is taken off the list", async () => {
  const shop = await Shop.open();
  const hook = await listening(shop);
  vi.stubEnv("OUTBOUND_ALLOW_HOSTS", "");
  reloadConfig();
  for (const url of [hook.url, `https://${hook.host}/`, "ftp://example.com", "https://user:secret@example.com"]) {
    expect((await shop.api.post("/webhooks", { url })).outcome, url).toBe("400 url");
  }
  await shop.api.create(`/webhooks/${hook.id}/test`).then(runDueJobs);
  expect([hook.received, (await hook.log())[0]!.status]).toEqual([[], "FAILED"]);
});

test("a key gets no events that it could not read", async () => {
  const shop = await Shop.open();
  const { url, id } = await listening(shop);
  const narrow = await shop.apiWith(["webhooks:write", "waitlist:read"]);
  expect((await narrow.post("/webhooks", { url, events: ["customer.created"] })).outcome).toBe(
    "403 INSUFFICIENT_SCOPE",
  );
  expect((await narrow.patch(`/webhooks/${id}`, { url })).outcome).toBe("403 INSUFFICIENT_SCOPE");
  expect((await narrow.create<Webhook>("/webhooks", { url })).events).toEqual(WEBHOOK_EVENTS["waitlist:read"]);
});

test("an endpoint that does not answer holds up neither other endpoints nor other jobs", async () => {
  const shop = await Shop.open();
  const events = ["booking.created"];
  const [slow, quick] = [await listening(shop, { events }), await listening(shop, { events })];
  let release = (status: number) => void status;
  slow.answers.push(new Promise((resolve) => (release = resolve)));
  const worker = await startWorker();
  onTestFinished(async () => {
    release(200);
    await worker.stop();
  });
  for (const hour of [10, 11, 12, 13, 14, 15]) await shop.booked(`${hour}:00`);
  const progress = async () => [
    slow.received.length,
    quick.received.length,
    (await shop.api.get("/messages")).meta.total,
  ];
  await expect.poll(progress, { timeout: 25_000 }).toEqual([1, 6, 6]);
});

test("an old delivery is not resent once the webhook has lost its event, and a new webhook gets no old event", async () => {
  const shop = await Shop.open();
  await shop.api.create("/customers", { firstName: "Early" });
  setTime(now().getTime() + 1);
  const hook = await listening(shop);
  await shop.api.create("/customers", { firstName: "Pat" }).then(runDueJobs);
  await shop.api.change(`/webhooks/${hook.id}`, { events: ["waitlist_entry.created"] });
  await shop.api.create(`/webhook-deliveries/${(await hook.log())[0]!.id}/resend`).then(runDueJobs);
  expect(hook.received.map((one) => verified(hook.secret, one).data.firstName)).toEqual(["Pat"]);
  expect(await hook.log()).toMatchObject([{ status: "FAILED", error: "The webhook no longer has this event." }]);
});

test("a customer is not stored without the event that tells of it", async () => {
  const shop = await Shop.open();
  await db().$executeRaw`ALTER TABLE events ADD CONSTRAINT broken CHECK (false) NOT VALID`;
  const { status } = await shop.api.post("/customers", { firstName: "Pat" });
  await db().$executeRaw`ALTER TABLE events DROP CONSTRAINT broken`;
  expect([status, await shop.api.read("/customers")]).toEqual([500, []]);
});

test("one endpoint's backlog leaves room for another's retry", async () => {
  const shop = await Shop.open();
  const [behind, other] = [await listening(shop, { active: false }), await listening(shop)];
  const due = (webhookId: string, at: number) => ({
    organizationId: shop.organizationId,
    webhookId,
    type: "webhook.test",
    createdAt: now(),
    nextAttemptAt: new Date(at),
  });
  await db().webhookDelivery.createMany({ data: [...Array(1000).fill(due(behind.id, 0)), due(other.id, 1)] });
  await sweepDeliveries();
  await db().webhookDelivery.deleteMany({ where: { webhookId: behind.id } });
  await runDueJobs();
  expect(other.received).toHaveLength(1);
});

test("an attempt that a shutdown cuts off stays due, and is not counted", async () => {
  const shop = await Shop.open();
  const hook = await listening(shop);
  const { id } = await shop.api.create(`/webhooks/${hook.id}/test`);
  await attemptDelivery(id, AbortSignal.abort());
  expect(await hook.log()).toMatchObject([{ status: "PENDING", attempts: 0 }]);
  await runDueJobs();
});
