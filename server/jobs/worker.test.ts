import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { db } from "@/server/platform/database";
import { queueSystemMail } from "@/server/platform/system-mail";
import { startReceiver } from "@/test/support/receiver";
import { Shop } from "@/test/support/shop";
import { newEmail, withSettings } from "@/test/support/sign-in";
import { startWorker } from "./worker";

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
