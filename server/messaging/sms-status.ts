import { db } from "@/server/platform/database";
import { outboundProblem } from "@/server/platform/outbound";
import { isSignature, sign } from "@/server/platform/secrets";
import { absoluteUrl } from "@/server/platform/urls";

// Twilio's acceptance is not delivery. It reports the rest to an address that only it has been given.

const PURPOSE = "sms status";

/** Twilio refuses a message whose callback it could not reach. */
export function statusCallbackFor(messageId: string): string | undefined {
  const url = absoluteUrl(`/api/sms-status/${messageId}.${sign(PURPOSE, messageId)}`);
  return outboundProblem(new URL(url)) ? undefined : url;
}

export async function receiveSmsStatus(token: string, request: Request): Promise<Response> {
  const [id = "", signature = ""] = token.split(".");
  if (!isSignature(signature, PURPOSE, id)) return new Response(null, { status: 404 });
  const form = new URLSearchParams(await request.text());
  if (["undelivered", "failed"].includes(form.get("MessageStatus") ?? "")) {
    const error = `Twilio could not deliver it (${Number(form.get("ErrorCode")) || "no code"}).`;
    await db().message.updateMany({ where: { id }, data: { status: "FAILED", error } });
  }
  return new Response(null, { status: 204 });
}
