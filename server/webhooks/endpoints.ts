import { LIMITS } from "@/lib/limits";
import type { Permission } from "@/lib/permissions";
import type { RotationInput } from "@/lib/schemas/api-keys";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import {
  type CreateWebhookInput,
  type ListWebhooksInput,
  type UpdateWebhookInput,
  type Webhook,
  WEBHOOK_EVENT_TYPES,
  WEBHOOK_EVENTS,
} from "@/lib/schemas/webhooks";
import { HOUR } from "@/lib/time/days";
import type { Webhook as Row } from "@/prisma/generated/client";
import { permissionsOf } from "@/server/auth/actor";
import { audit } from "@/server/auth/audit";
import { requirePermission, type Scope, tenant } from "@/server/auth/scope";
import { linksWithheldFrom } from "@/server/auth/view-links";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { found, invalid } from "@/server/platform/errors";
import { outboundProblem } from "@/server/platform/outbound";
import { asOneTransaction, lock, transaction } from "@/server/platform/transaction";
import { listPage } from "@/server/trpc/lists";
import { newSecret } from "./signing";

function present({ url, events, active, ...row }: Row): Webhook {
  return { ...recordOf(row), url, events: WEBHOOK_EVENT_TYPES.filter((type) => events.includes(type)), active };
}

const GROUPS = Object.entries(WEBHOOK_EVENTS) as [Permission, readonly string[]][];

/** Whoever steers an endpoint reads what it is sent. */
function requireReadable(scope: Scope, events: string[]): void {
  for (const [permission, types] of GROUPS)
    if (types.some((type) => events.includes(type))) requirePermission(scope, permission);
}

function requireReachable(url: string | undefined): void {
  const problem = url && outboundProblem(new URL(url));
  if (problem) throw invalid("url", problem);
}

export async function findWebhook(scope: Scope, id: string): Promise<Row> {
  return found(await db().webhook.findUnique({ where: { ...tenant(scope), id } }), "WEBHOOK_NOT_FOUND");
}

export async function getWebhook(scope: Scope, id: string): Promise<Webhook> {
  return present(await findWebhook(scope, id));
}

export function listWebhooks(scope: Scope, input: ListWebhooksInput): Promise<Page<Webhook>> {
  return listPage(input, {
    where: tenant(scope),
    count: (query) => db().webhook.count(query),
    find: (query) => db().webhook.findMany(query),
    present,
  });
}

export function createWebhook(scope: Scope, { url, active, ...input }: CreateWebhookInput): Promise<Webhook> {
  const readable = GROUPS.flatMap(([permission, types]) =>
    permissionsOf(scope.actor).includes(permission) ? types : [],
  );
  const events = input.events ?? (readable.length > 0 ? readable : WEBHOOK_EVENT_TYPES);
  requireReadable(scope, events);
  requireReachable(url);
  return transaction(async (tx) => {
    await lock(tx, [`webhooks of ${scope.organizationId}`]);
    if ((await tx.webhook.count({ where: tenant(scope) })) >= LIMITS.webhooks.count) {
      throw invalid("url", `An organization can have at most ${LIMITS.webhooks.count} webhooks. Delete one first.`);
    }
    const { secret, sealedSecret } = newSecret(scope.organizationId);
    const viewOnlyLinks = linksWithheldFrom(scope);
    const data = { ...tenant(scope), url, events, active, viewOnlyLinks, sealedSecret, createdAt: now() };
    return { ...present(await tx.webhook.create({ data })), secret };
  });
}

export async function updateWebhook(scope: Scope, { id, ...input }: UpdateWebhookInput): Promise<Webhook> {
  const current = await findWebhook(scope, id);
  requireReadable(scope, [...current.events, ...(input.events ?? [])]);
  requireReachable(input.url);
  const isRedirected = input.url !== undefined && input.url !== current.url;
  const data = { ...input, viewOnlyLinks: isRedirected ? linksWithheldFrom(scope) : undefined };
  const [row] = await db().webhook.updateManyAndReturn({ where: { ...tenant(scope), id }, data });
  return present(found(row, "WEBHOOK_NOT_FOUND"));
}

export function rotateSecret(scope: Scope, { id, overlapHours }: RotationInput): Promise<Webhook> {
  return asOneTransaction(async () => {
    await lock(db(), [`webhook ${id}`]);
    const { events, sealedSecret: sealedPreviousSecret } = await findWebhook(scope, id);
    requireReadable(scope, events);
    const { secret, sealedSecret } = newSecret(scope.organizationId);
    const previousExpiresAt = new Date(now().getTime() + overlapHours * HOUR);
    const row = await db().webhook.update({
      where: { id },
      data: { sealedSecret, sealedPreviousSecret, previousExpiresAt },
    });
    await audit(db(), scope, "webhook.rotated", { id });
    return { ...present(row), secret };
  });
}

export async function deleteWebhook(scope: Scope, id: string): Promise<void> {
  await db().webhook.deleteMany({ where: { ...tenant(scope), id } });
}
