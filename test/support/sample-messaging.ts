import { TWILIO } from "@/scripts/stand-ins/twilio";
import { db } from "@/server/platform/database";
import type { Fields } from "./api";
import type { Shop } from "./shop";

export async function messagingInputs({ api }: Shop, messageId: string): Promise<Record<string, Fields>> {
  await api.create("/channels/sms", TWILIO);
  const { bookingId } = await db().message.update({
    where: { id: messageId },
    data: { status: "FAILED", channel: "SMS", eventId: null },
  });
  const key = { event: "MOVED", recipient: "CUSTOMER", channel: "EMAIL", language: "da" };
  const draft = { ...key, subject: "Flyttet", body: "<p>{{details}}</p>" };
  const audience = { customers: { communityId: [(await api.create("/communities", { name: "Readers" })).id] } };
  const campaign = { id: (await api.create("/campaigns", { name: "By SMS", content: { sms: "Hello" }, audience })).id };
  return {
    "messages.list": {},
    "messages.get": { id: messageId },
    "messages.recipients": { action: "move", bookingId },
    "messages.resend": { id: messageId },
    "channels.get": {},
    "channels.saveSms": TWILIO,
    "channels.removeSms": {},
    "messageTemplates.list": {},
    "messageTemplates.variables": { reader: "STAFF" },
    "messageTemplates.get": key,
    "messageTemplates.update": draft,
    "messageTemplates.reset": key,
    "messageTemplates.preview": draft,
    "messageTemplates.test": { ...draft, to: "pat@example.com" },
    "campaigns.count": { audience },
    "campaigns.preview": campaign,
    "campaigns.send": { ...campaign, at: "2099-01-01T00:00:00Z" },
    "campaigns.stop": campaign,
  };
}
