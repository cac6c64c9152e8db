// A run lists its audience as rows in the outbox, and then sends those. Each job does one batch and queues the next,
// so memory does not grow with the audience, and a job that is run again carries on where the rows say.

import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { channelsOf } from "@/lib/messages";
import type { Audience, CampaignContent } from "@/lib/schemas/campaigns";
import { MINUTE } from "@/lib/time/days";
import type { Campaign as Row, Prisma } from "@/prisma/generated/client";
import { systemScope } from "@/server/auth/scope";
import { openCourier } from "@/server/messaging/courier";
import { deliver, pendingMessage } from "@/server/messaging/send";
import { zoneOfOrganization } from "@/server/organizations/settings";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { type Database, db } from "@/server/platform/database";
import { nullIfRefused } from "@/server/platform/errors";
import { randomToken } from "@/server/platform/secrets";
import { transaction } from "@/server/platform/transaction";
import { type Addressed, addressedAfter, select } from "./audience";
import { dropUnsent, countsOf, lockCampaign, RUNNING } from "./campaigns";
import { writerFor } from "./letters";
import { nextRunOf, NO_CHANNEL, queueRun } from "./schedule";

export const runOfCampaign = z.object({ organizationId: z.string(), id: z.string(), run: z.number() });
type Run = z.output<typeof runOfCampaign>;

const BATCH = { listed: 1000, sent: 200 };

/** Does nothing, and says so, once the run has been stopped. */
function whileRunning(
  { organizationId, id, run }: Run,
  work: (tx: Database, campaign: Row) => Promise<unknown>,
): Promise<boolean> {
  return transaction(async (tx) => {
    const campaign = await lockCampaign(tx, organizationId, id);
    if (campaign?.run !== run || !RUNNING.includes(campaign.status)) return false;
    await work(tx, campaign);
    return true;
  });
}

async function finish(run: Run, failure?: string): Promise<void> {
  const timeZone = await zoneOfOrganization(systemScope(run.organizationId));
  const { sent, failed } = await countsOf(run);
  const error = failure ?? (sent === 0 && failed > 0 ? "None of its messages could be sent." : null);
  await whileRunning(run, async (tx, campaign) => {
    if (failure) await dropUnsent(tx, campaign.id, failure);
    const { id, cron } = campaign;
    const status = cron ? "SCHEDULED" : error ? "FAILED" : "COMPLETED";
    await tx.campaign.update({
      where: { id },
      data: { status, error, wakeAt: cron ? nextRunOf(cron, timeZone) : null },
    });
  });
}

async function listAudience(campaign: Row): Promise<void> {
  const { organizationId, id, run, kind, name } = campaign;
  const question = {
    kind,
    audience: stored<Audience>(campaign.audience),
    channels: channelsOf(stored<CampaignContent>(campaign.content)),
  };
  const selection = await select(systemScope(organizationId), question).catch(nullIfRefused);
  if (!selection?.channels.length)
    return finish(campaign, selection ? NO_CHANNEL : "Its audience's filters can no longer be used.");
  const rowFor = (to: Addressed): Prisma.MessageCreateManyInput => ({
    ...{
      ...to,
      organizationId,
      kind: "CAMPAIGN",
      campaignId: id,
      campaignRun: run,
      key: `${id} ${run} ${to.recipient}`,
    },
    ...{ subject: name, text: "", html: "", invitation: "", queuedAt: now(), createdAt: now() },
    // Short, since an SMS is paid for by its length.
    unsubscribeToken: kind === "MARKETING" ? randomToken().slice(0, 16) : null,
  });
  // A run that is resumed lists anew those whom the stop left out.
  await db().message.deleteMany({ where: { campaignId: id, campaignRun: run, status: "DROPPED" } });
  let batch = await addressedAfter(selection, BATCH.listed);
  while (batch.length > 0) {
    const data = batch.map(rowFor);
    if (!(await whileRunning(campaign, (tx) => tx.message.createMany({ data, skipDuplicates: true })))) return;
    batch = await addressedAfter(selection, BATCH.listed, batch.at(-1)?.customerId);
  }
  await whileRunning(campaign, async (tx) =>
    queueRun(tx, await tx.campaign.update({ where: { id }, data: { status: "IN_PROGRESS" } })),
  );
}

/** False if they all have to wait, as when the server is down. */
async function sendAll(
  { organizationId, id: campaignId, content }: Row,
  ids: string[],
  signal?: AbortSignal,
): Promise<boolean> {
  const courier = await openCourier(organizationId, campaignId);
  const waiting = ids.values();
  const tried = { putOff: 0, settled: 0 };
  async function work(write: Awaited<ReturnType<typeof writerFor>>) {
    for (const id of waiting) {
      const message = await pendingMessage(id);
      if (!message?.customer) continue;
      const status = await deliver(courier, message, await write(message.customer, message));
      tried[status === "PENDING" ? "putOff" : "settled"]++;
      if (signal?.aborted || (tried.settled === 0 && tried.putOff > LIMITS.campaigns.inFlight)) return;
    }
  }
  try {
    const write = await writerFor(courier.organization, stored<CampaignContent>(content));
    // All must have ended before a failure lets the job run again.
    const results = await Promise.allSettled(Array.from({ length: LIMITS.campaigns.inFlight }, () => work(write)));
    for (const result of results) if (result.status === "rejected") throw result.reason;
  } finally {
    courier.close();
  }
  return tried.settled > 0 || tried.putOff === 0;
}

/** A run that is still waiting at the time of the next gives way to it. */
async function wait(campaign: Row): Promise<void> {
  const { id, cron, startedAt, organizationId } = campaign;
  const next = cron && nextRunOf(cron, await zoneOfOrganization(systemScope(organizationId)), startedAt ?? undefined);
  const data =
    next && next <= now()
      ? { status: "SCHEDULED" as const, wakeAt: next }
      : { wakeAt: new Date(now().getTime() + MINUTE) };
  await whileRunning(campaign, (tx) => tx.campaign.update({ where: { id }, data }));
}

async function sendBatch(campaign: Row, signal?: AbortSignal): Promise<void> {
  const unsent = { campaignId: campaign.id, campaignRun: campaign.run, status: "PENDING" as const };
  const dueWhere = (retryAt: null | { lte: Date }) =>
    db().message.findMany({
      where: { ...unsent, retryAt },
      select: { id: true },
      orderBy: { id: "asc" },
      take: BATCH.sent,
    });
  const fresh = await dueWhere(null);
  if (fresh.length === 0) {
    // Once the server is known to work, the few whom it has put off are left to the outbox.
    const { total, sent, failed, dropped } = await countsOf(campaign);
    if (sent > 0 || total === failed + dropped) return finish(campaign);
  }
  const due = fresh.length > 0 ? fresh : await dueWhere({ lte: now() });
  const goesOn =
    due.length > 0 &&
    (await sendAll(
      campaign,
      due.map(({ id }) => id),
      signal,
    ));
  await (goesOn ? whileRunning(campaign, (tx) => queueRun(tx, campaign)) : wait(campaign));
}

export async function runCampaign(
  run: Run,
  { signal, isLast }: { signal?: AbortSignal; isLast?: boolean } = {},
): Promise<void> {
  const campaign = await db().campaign.findUnique({
    where: { ...run, status: { in: RUNNING } },
    include: { organization: { select: { suspendedAt: true } } },
  });
  if (!campaign) return;
  if (campaign.organization.suspendedAt) return finish(run, "The organization was suspended.");
  if (isLast) return finish(run, "A fault in the server kept it from going on.");
  await (campaign.status === "PENDING" ? listAudience(campaign) : sendBatch(campaign, signal));
}
