import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { readForm, sendJson } from "./pages";

export const TWILIO = {
  accountSid: `AC${"7d".repeat(16)}`,
  authToken: "a-token-for-the-stand-in",
  sender: "+4570123456",
};

/** Numbers that it treats as the real service treats such numbers. */
export const ODD_NUMBERS = { optedOut: "+4520000610", throttled: "+4520000429" };

export interface Sms {
  to: string;
  from: string;
  body: string;
  callback: string | null;
}

type Refusal = [status: number, code: number, message: string];

function refusalOf(request: IncomingMessage, pathname: string, form: URLSearchParams): Refusal | undefined {
  const credentials = `Basic ${Buffer.from(`${TWILIO.accountSid}:${TWILIO.authToken}`).toString("base64")}`;
  if (request.headers.authorization !== credentials) return [401, 20003, "Authenticate"];
  if (request.method !== "POST" || pathname !== `/twilio/2010-04-01/Accounts/${TWILIO.accountSid}/Messages.json`)
    return [404, 20404, "Not found"];
  const [to, body, callback] = [form.get("To") ?? "", form.get("Body") ?? "", form.get("StatusCallback")];
  if (request.headers["content-type"] !== "application/x-www-form-urlencoded" || !to)
    return [400, 21604, "A 'To' number is required"];
  if (!/^\+[1-9]\d{6,14}$/.test(to)) return [400, 21211, "Invalid 'To' number"];
  if (!form.get("From") && !form.get("MessagingServiceSid")) return [400, 21603, "A 'From' number is required"];
  if (!body) return [400, 21602, "A body is required"];
  if (body.length > 1600) return [400, 21617, "The body is over 1600 characters"];
  if (callback && new URL(callback).hostname === "localhost")
    return [400, 21609, "The StatusCallback is not a valid URL"];
  if (to === ODD_NUMBERS.optedOut) return [400, 21610, "The recipient has opted out"];
  if (to === ODD_NUMBERS.throttled) return [429, 20429, "Too many requests"];
}

export async function takeSms(
  request: IncomingMessage,
  response: ServerResponse,
  pathname: string,
): Promise<Sms | undefined> {
  const form = await readForm(request);
  const [status, code, message] = refusalOf(request, pathname, form) ?? [];
  if (status)
    return void sendJson(response, status, {
      status,
      code,
      message,
      more_info: `https://www.twilio.com/docs/errors/${code}`,
    });
  sendJson(response, 201, { sid: `SM${randomUUID().replaceAll("-", "")}`, status: "queued" });
  return {
    to: form.get("To") ?? "",
    from: form.get("From") ?? form.get("MessagingServiceSid") ?? "",
    body: form.get("Body") ?? "",
    callback: form.get("StatusCallback"),
  };
}
