import Stripe from "stripe";
import * as z from "zod";
import type { StripeStatus } from "@/lib/schemas/orders";
import { audit } from "@/server/auth/audit";
import { requireAllLocations } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { config } from "@/server/platform/config";
import { db } from "@/server/platform/database";
import { seal, unseal } from "@/server/platform/encryption";
import { AppError, invalid } from "@/server/platform/errors";
import { stripeHttpClient } from "@/server/platform/stripe-http";
import { transaction } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";

const TIMEOUT_MS = 10_000;
const EVENTS: Stripe.WebhookEndpointCreateParams.EnabledEvent[] = [
  "checkout.session.completed",
  "checkout.session.expired",
  "checkout.session.async_payment_succeeded",
  "checkout.session.async_payment_failed",
  "refund.created",
  "refund.updated",
  "refund.failed",
];

const keys = z.object({ secretKey: z.string(), signingSecret: z.string().optional() });
const purposeOf = (organizationId: string) => `stripe account of ${organizationId}`;

function clientFor(secretKey: string): Stripe {
  const { hostname: host, port, protocol } = new URL(config().STRIPE_URL);
  const address = protocol === "http:" ? ({ protocol: "http", port: port || 80 } as const) : { port: port || 443 };
  const options = { httpClient: stripeHttpClient, maxNetworkRetries: 1, timeout: TIMEOUT_MS, telemetry: false };
  return new Stripe(secretKey, { host, ...address, ...options });
}

export interface Connection {
  stripe: Stripe;
  signingSecret: string | undefined;
  endpointId: string | null;
}

export async function connectionOf(organizationId: string): Promise<Connection | undefined> {
  const row = await db().stripeAccount.findUnique({ where: { organizationId } });
  const { data } = keys.safeParse(unseal(purposeOf(organizationId), row?.sealedKeys));
  return row && data
    ? { stripe: clientFor(data.secretKey), signingSecret: data.signingSecret, endpointId: row.endpointId }
    : undefined;
}

export function isFromStripe(error: unknown): error is Error {
  return error instanceof Stripe.errors.StripeError;
}

/** Asking again would get the same answer. */
export function isFinal(error: unknown): error is Error {
  const { StripeInvalidRequestError, StripeCardError, StripePermissionError } = Stripe.errors;
  return [StripeInvalidRequestError, StripeCardError, StripePermissionError].some((kind) => error instanceof kind);
}

export async function stripeStatus({ organizationId }: Scope): Promise<StripeStatus> {
  const row = await db().stripeAccount.findUnique({ where: { organizationId } });
  return { connected: row !== null, isLive: row?.isLive ?? false, hasCallbacks: Boolean(row?.endpointId) };
}

/** One that stays only gets refusals from us, until Stripe turns it off. */
async function removeEndpoint(connection: Connection | undefined): Promise<void> {
  if (connection?.endpointId)
    await connection.stripe.webhookEndpoints.del(connection.endpointId).catch(() => undefined);
}

/** Tries the key. Gives no endpoint where Stripe cannot reach us, or the key may not make one. */
async function register(stripe: Stripe, organizationId: string): Promise<Stripe.WebhookEndpoint | undefined> {
  try {
    for (const kind of [stripe.checkout.sessions, stripe.paymentIntents, stripe.refunds]) await kind.list({ limit: 1 });
    // With another account's key, what is paid on a page that is open would never be found.
    const open = await db().payment.findFirst({ where: { organizationId, type: "PAYMENT", status: "PENDING" } });
    if (open?.stripeId) {
      await stripe.checkout.sessions
        .retrieve(open.stripeId)
        .catch((error: unknown) => Promise.reject(isFinal(error) ? new AppError("PAYMENTS_UNDER_WAY") : error));
    }
    const endpoint = {
      url: absoluteUrl(`/api/stripe/${organizationId}`),
      enabled_events: EVENTS,
      description: "Tidsrum",
    };
    return await stripe.webhookEndpoints
      .create(endpoint)
      .catch((error: unknown) => (isFinal(error) ? undefined : Promise.reject(error)));
  } catch (error) {
    if (error instanceof Stripe.errors.StripeAuthenticationError)
      throw invalid("secretKey", "Stripe does not know this key.");
    if (isFinal(error))
      throw invalid("secretKey", "This key must be allowed Checkout Sessions, payment intents and refunds.");
    throw isFromStripe(error)
      ? new AppError("PAYMENT_UNAVAILABLE", { message: "Stripe cannot be reached. Try again in a moment." })
      : error;
  }
}

export async function connectStripe(scope: Scope, secretKey: string): Promise<StripeStatus> {
  requireAllLocations(scope);
  const { organizationId } = scope;
  const earlier = await connectionOf(organizationId);
  const endpoint = await register(clientFor(secretKey), organizationId);
  const sealedKeys = seal(purposeOf(organizationId), { secretKey, signingSecret: endpoint?.secret });
  const data = { sealedKeys, isLive: /^.k_live/.test(secretKey), endpointId: endpoint?.id ?? null };
  await transaction(async (tx) => {
    await tx.stripeAccount.upsert({ where: { organizationId }, create: { organizationId, ...data }, update: data });
    await audit(tx, scope, "stripe_account.saved", {});
  });
  await removeEndpoint(earlier);
  return stripeStatus(scope);
}

export async function disconnectStripe(scope: Scope): Promise<void> {
  requireAllLocations(scope);
  const earlier = await connectionOf(scope.organizationId);
  await transaction(async (tx) => {
    if (earlier && (await tx.payment.count({ where: { ...tenant(scope), status: "PENDING" } })) > 0)
      throw new AppError("PAYMENTS_UNDER_WAY");
    if ((await tx.stripeAccount.deleteMany({ where: tenant(scope) })).count > 0)
      await audit(tx, scope, "stripe_account.removed", {});
  });
  await removeEndpoint(earlier);
}
