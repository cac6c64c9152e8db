// Standard Webhooks: https://www.standardwebhooks.com
import { createHmac, randomBytes } from "node:crypto";
import type { Webhook } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";
import { seal, unseal } from "@/server/platform/encryption";

const PREFIX = "whsec_";

const purposeOf = (organizationId: string) => `webhook ${organizationId}`;

export function newSecret(organizationId: string): { secret: string; sealedSecret: string } {
  const secret = PREFIX + randomBytes(32).toString("base64");
  return { secret, sealedSecret: seal(purposeOf(organizationId), secret) };
}

/** During a rotation there are two signatures, of which the receiver needs one to match. */
export function signedHeaders(webhook: Webhook, id: string, body: string): Record<string, string> {
  const { organizationId, sealedSecret, sealedPreviousSecret, previousExpiresAt } = webhook;
  const timestamp = String(Math.floor(now().getTime() / 1000));
  const inUse = previousExpiresAt && previousExpiresAt > now() ? [sealedSecret, sealedPreviousSecret] : [sealedSecret];
  const signatures = inUse.flatMap((sealed) => {
    const secret = unseal(purposeOf(organizationId), sealed);
    if (typeof secret !== "string") return [];
    const key = Buffer.from(secret.slice(PREFIX.length), "base64");
    return `v1,${createHmac("sha256", key).update(`${id}.${timestamp}.${body}`).digest("base64")}`;
  });
  if (signatures.length === 0) throw new Error("The secret cannot be read, since APP_SECRET has changed. Rotate it.");
  return { "webhook-id": id, "webhook-timestamp": timestamp, "webhook-signature": signatures.join(" ") };
}
