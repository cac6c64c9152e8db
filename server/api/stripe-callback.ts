import { LIMITS } from "@/lib/limits";
import { receiveCallback } from "@/server/orders/stripe/check";
import { nullIfRefused } from "@/server/platform/errors";
import { readBytes } from "./request-input";

export async function handleStripeCallback(organizationId: string, request: Request): Promise<Response> {
  const body = await readBytes(request, LIMITS.bodyBytes).catch(nullIfRefused);
  if (!body) return new Response(null, { status: 413 });
  const isSigned = await receiveCallback(organizationId, body, request.headers.get("stripe-signature") ?? "");
  return new Response(null, { status: isSigned ? 204 : 400 });
}
