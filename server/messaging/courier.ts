import type { SendMailOptions } from "nodemailer";
import { LIMITS } from "@/lib/limits";
import type { Message, Organization } from "@/prisma/generated/client";
import { db } from "@/server/platform/database";
import { openMailer, senderAddress } from "@/server/platform/mail";
import { absoluteUrl } from "@/server/platform/urls";
import { twilioAccountOf } from "./channels";
import { statusCallbackFor } from "./sms-status";
import { sendSms, SmsRefusal } from "./twilio";

/** Sends one organization's messages, for as long as it is open. */
export interface Courier {
  organization: Organization;
  send(message: Message): Promise<void>;
  close(): void;
}

export function unsubscribeUrl(token: string): string {
  return absoluteUrl(`/unsubscribe/${token}`);
}

function mailOf(message: Message, sender: string): SendMailOptions {
  const { id, recipient, subject, text, html, invitation, queuedAt, unsubscribeToken } = message;
  return {
    // Lets the recipient's server drop a copy that is sent again after a crash, but not one that staff asked for.
    messageId: `<${id}.${queuedAt.getTime()}@${senderAddress().split("@")[1]}>`,
    from: { name: sender, address: senderAddress() },
    to: { name: "", address: recipient },
    ...{ subject, text, html },
    ...(invitation && {
      icalEvent: { method: /^METHOD:(\w+)/m.exec(invitation)?.[1], filename: "booking.ics", content: invitation },
    }),
    ...(unsubscribeToken && {
      headers: {
        "List-Unsubscribe": { prepared: true, value: `<${absoluteUrl(`/api/unsubscribe/${unsubscribeToken}`)}>` },
        "List-Unsubscribe-Post": "List-Unsubscribe=One-Click",
      },
    }),
  };
}

/** For a campaign, it carries the attachments and keeps its connections open. */
export async function openCourier(organizationId: string, campaignId: string | null): Promise<Courier> {
  const organization = await db().organization.findUniqueOrThrow({ where: { id: organizationId } });
  const twilio = await twilioAccountOf(organizationId);
  const files = campaignId
    ? await db().upload.findMany({ where: { attachments: { some: { campaignId } } }, orderBy: { name: "asc" } })
    : [];
  const attachments = files.map(({ name, contentType, bytes }) => ({
    filename: name,
    contentType,
    content: Buffer.from(bytes),
  }));
  const mailer = openMailer(campaignId ? LIMITS.campaigns.inFlight : undefined);
  return {
    organization,
    close: () => mailer.close(),
    async send(message) {
      if (message.channel === "EMAIL") return mailer.send({ ...mailOf(message, organization.name), attachments });
      if (!twilio) throw new SmsRefusal("There is no Twilio account.");
      return sendSms(twilio, { to: message.recipient, text: message.text, callback: statusCallbackFor(message.id) });
    },
  };
}
