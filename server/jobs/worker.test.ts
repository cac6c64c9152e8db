import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { db } from "@/server/platform/database";
import { queueSystemMail } from "@/server/platform/system-mail";
import { IMPORT_JOB } from "@/server/transfers/jobs";
import { succeeded } from "@/test/support/api";
import { CSV } from "@/test/support/files";
import { startReceiver } from "@/test/support/receiver";
import { Shop } from "@/test/support/shop";
import { newEmail, withSettings } from "@/test/support/sign-in";
import { startImport } from "@/test/support/transfers";
import { runDueJobs, startWorker } from "./worker";

test("an organization's imports wait for each other, and for no other organization's", async () => {
  const [busy, other] = [await Shop.open(), await Shop.open()];
  for (const { api } of [busy, busy, other]) await succeeded(startImport(api, CSV));
  const lanes = await db().$queryRaw`
    SELECT count(*)::int FROM graphile_worker.jobs WHERE task_identifier = ${IMPORT_JOB} GROUP BY queue_name ORDER BY 1`;
  expect(lanes).toEqual([{ count: 1 }, { count: 2 }]);
  await runDueJobs();
});

test("sign-in codes that wait for the mail server hold up no webhook", async () => {
  const waiting: Socket[] = [];
  const silent = createServer((socket) => waiting.push(socket)).listen(0, "127.0.0.1");
  await once(silent, "listening");
  const receiver = await startReceiver();
  const SMTP_URL = `smtp://127.0.0.1:${(silent.address() as AddressInfo).port}`;
  withSettings({ SMTP_URL, OUTBOUND_ALLOW_HOSTS: receiver.host });
  const shop = await Shop.open();
  await shop.api.create("/webhooks", { url: receiver.url, events: ["customer.created"] });
  const mail = { sender: "Tidsrum", subject: "Your code", heading: "12345678", paragraphs: [] };
  for (let count = 0; count < 40; count++) await queueSystemMail(db(), { ...mail, to: newEmail() });
  await shop.api.create("/customers", { firstName: "Pat" });

  const worker = await startWorker();
  onTestFinished(async () => {
    silent.close();
    for (const socket of waiting) socket.destroy();
    await worker.stop();
    receiver.close();
  });
  await expect.poll(() => [receiver.received.length, waiting.length > 0], { timeout: 50_000 }).toEqual([1, true]);
});
