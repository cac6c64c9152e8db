import * as z from "zod";
import { config } from "@/server/platform/config";
import { fetchTrusted } from "@/server/platform/outbound";

export interface TwilioAccount {
  accountSid: string;
  authToken: string;
  sender: string;
}

/** Twilio will never take this very message. */
export class SmsRefusal extends Error {}

const failure = z.object({ code: z.number(), message: z.string() });

export async function sendSms(
  { accountSid, authToken, sender }: TwilioAccount,
  sms: { to: string; text: string; callback?: string },
): Promise<void> {
  const form = new URLSearchParams({
    To: sms.to,
    Body: sms.text,
    [/^MG[\da-f]{32}$/.test(sender) ? "MessagingServiceSid" : "From"]: sender,
    ...(sms.callback && { StatusCallback: sms.callback }),
  });
  const response = await fetchTrusted(`${config().TWILIO_URL}/2010-04-01/Accounts/${accountSid}/Messages.json`, {
    method: "POST",
    headers: {
      authorization: `Basic ${Buffer.from(`${accountSid}:${authToken}`).toString("base64")}`,
      "content-type": "application/x-www-form-urlencoded",
    },
    body: form.toString(),
  });
  if (response.ok) return;
  const { data } = failure.safeParse(await response.json().catch(() => null));
  const message = data ? `Twilio: ${data.message} (${data.code})` : `Twilio answered ${response.status}.`;
  // Wrong credentials are the merchant's to mend, and so worth retrying.
  throw response.status === 400 ? new SmsRefusal(message) : new Error(message);
}
