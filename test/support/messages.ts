import { onTestFinished } from "vitest";
import type { Message } from "@/lib/schemas/messages";
import { TWILIO } from "@/scripts/stand-ins/twilio";
import { queueDueMessages } from "@/server/jobs/tasks";
import { runDueJobs } from "@/server/jobs/worker";
import type { Fields } from "./api";
import { setTime, Shop } from "./shop";
import { withSettings } from "./sign-in";
import { startSmtpServer } from "./smtp";

export const NEWS = { subject: "News for {{customer.firstName}}", body: "<p>Hello {{customer.name}}</p>" };

/** Lets the minute's jobs run, at that time if one is given. */
export async function sweepAt(instant?: string): Promise<void> {
  if (instant) setTime(instant);
  await queueDueMessages();
  await runDueJobs();
}

let numbers = 0;
export const newPhone = () => `+4521${String(++numbers).padStart(6, "0")}`;

export async function withSms(setup?: Parameters<typeof Shop.open>[0]): Promise<Shop> {
  const shop = await Shop.open(setup);
  await shop.api.create("/channels/sms", TWILIO);
  return shop;
}

export const outboxOf = (shop: Shop, query?: Fields) => shop.api.read<Message[]>("/messages", { limit: 100, ...query });

/** A mail server that answers every message with this code, until the function that it gives is called. */
export async function refuseMail(responseCode: number): Promise<() => void> {
  const working = process.env.SMTP_URL!;
  const server = await startSmtpServer(() => {
    throw Object.assign(new Error("Not now"), { responseCode });
  });
  onTestFinished(() => server.close());
  withSettings({ SMTP_URL: server.url });
  return () => withSettings({ SMTP_URL: working });
}
