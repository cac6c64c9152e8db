import { CronExpressionParser } from "cron-parser";
import { channelsOf } from "@/lib/messages";
import type { Campaign, SendCampaignInput } from "@/lib/schemas/campaigns";
import { toMillis } from "@/lib/time/zones";
import type { Campaign as Row } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import { type Scope, systemScope } from "@/server/auth/scope";
import { getChannels } from "@/server/messaging/channels";
import { zoneOfOrganization } from "@/server/organizations/settings";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { type Database, db } from "@/server/platform/database";
import { AppError, found, invalid } from "@/server/platform/errors";
import { enqueue } from "@/server/platform/queue";
import { asOneTransaction, transaction } from "@/server/platform/transaction";
import { checkAudience } from "./audience";
import { dropUnsent, getCampaign, lockCampaign, lockIdleCampaign, RUNNING } from "./campaigns";

export const CAMPAIGN_JOB = "run-campaign";

export function nextRunOf(cron: string, timeZone: string, after: Date = now()): Date {
  return CronExpressionParser.parse(cron, { tz: timeZone, currentDate: after }).next().toDate();
}

function firstRunOf(cron: string, timeZone: string): Date {
  // Letters for a hash would give another time at each reading.
  if (!/^\d+(?:\s+[^\sH]+|\s+\S*THU\S*){4}$/i.test(cron))
    throw invalid("cron", "Must be five fields with one minute, such as 0 9 * * 1.");
  try {
    return nextRunOf(cron, timeZone);
  } catch (error) {
    throw invalid("cron", `Cannot be read: ${(error as Error).message}.`);
  }
}

/** One campaign's jobs take turns. */
export function queueRun(
  tx: Database,
  { organizationId, id, run }: Pick<Row, "organizationId" | "id" | "run">,
): Promise<void> {
  return enqueue(tx, CAMPAIGN_JOB, { organizationId, id, run }, { subject: id });
}

/** What the last run still has not sent would arrive beside this one's. */
async function begin(tx: Database, id: string): Promise<void> {
  await dropUnsent(tx, id, "The next run has begun.");
  const data = { status: "PENDING", run: { increment: 1 }, startedAt: now(), wakeAt: null, error: null } as const;
  await queueRun(tx, await tx.campaign.update({ where: { id }, data }));
}

/** The run's audience is listed again, and those who have a message in it already get no other. */
async function resumeRun(tx: Database, id: string): Promise<void> {
  await queueRun(tx, await tx.campaign.update({ where: { id }, data: { status: "PENDING", error: null } }));
}

export function sendCampaign(scope: Scope, { id, at, cron, resume }: SendCampaignInput): Promise<Campaign> {
  return asOneTransaction(async () => {
    const { run } = await lockIdleCampaign(db(), scope, id);
    const { name, content, timeZone, ...aim } = await getCampaign(scope, id);
    await checkAudience(scope, aim);
    if (at && cron) throw invalid("cron", "Give either at or cron.");
    if (resume && (at || cron)) throw invalid("resume", "Is only for sending now.");
    if (at && toMillis(at) <= now().getTime()) throw invalid("at", "Must be in the future.");
    const { open } = await getChannels(scope);
    if (!channelsOf(content).some((channel) => open.includes(channel)))
      throw new AppError("MESSAGE_CANNOT_BE_SENT", { message: NO_CHANNEL });
    const wakeAt = cron ? firstRunOf(cron, timeZone) : at ? new Date(at) : null;
    await db().campaign.update({ where: { id }, data: { status: "SCHEDULED", cron: cron || null, wakeAt } });
    if (resume && run > 0) await resumeRun(db(), id);
    else if (!wakeAt) await begin(db(), id);
    await audit(db(), scope, wakeAt ? "campaign.scheduled" : "campaign.started", { id, name });
    return getCampaign(scope, id);
  });
}

export const NO_CHANNEL = "The campaign's channels are turned off, or not set up.";

export function stopCampaign(scope: Scope, id: string): Promise<Campaign> {
  return asOneTransaction(async () => {
    const campaign = found(await lockCampaign(db(), scope.organizationId, id), "CAMPAIGN_NOT_FOUND");
    if (campaign.status === "SCHEDULED" || RUNNING.includes(campaign.status)) {
      await db().campaign.update({ where: { id }, data: { status: "DRAFT", cron: null, wakeAt: null } });
      await dropUnsent(db(), id, "The campaign was stopped.");
      await audit(db(), scope, "campaign.stopped", { id, name: campaign.name });
    }
    return getCampaign(scope, id);
  });
}

/** Starts those that are due, once however many runs were missed, and resumes those that wait to retry. */
export async function wakeCampaigns(): Promise<void> {
  const due = await db().campaign.findMany({
    where: { wakeAt: { lte: now() }, organization: { suspendedAt: null } },
    select: { id: true, organizationId: true },
  });
  for (const { id, organizationId } of due) {
    await transaction(async (tx) => {
      const campaign = await lockCampaign(tx, organizationId, id);
      if (!campaign?.wakeAt || campaign.wakeAt > now()) return;
      if (campaign.status === "SCHEDULED") return begin(tx, id);
      await queueRun(tx, await tx.campaign.update({ where: { id }, data: { wakeAt: null } }));
    });
  }
}

/** After the organization's zone has changed. */
export async function rescheduleCampaigns(eventId: string): Promise<void> {
  const { organizationId, data } = await db().event.findUniqueOrThrow({ where: { id: eventId } });
  if (!stored<{ fields?: string[] }>(data).fields?.includes("timeZone")) return;
  const timeZone = await zoneOfOrganization(systemScope(organizationId));
  const where = { organizationId, status: "SCHEDULED" as const };
  for (const { id, cron } of await db().campaign.findMany({ where })) {
    if (cron)
      await db().campaign.updateMany({ where: { ...where, id, cron }, data: { wakeAt: nextRunOf(cron, timeZone) } });
  }
}
