import { LIMITS } from "@/lib/limits";
import type {
  Audience,
  Campaign,
  CampaignContent,
  CreateCampaignInput,
  ListCampaignsInput,
  UpdateCampaignInput,
} from "@/lib/schemas/campaigns";
import type { Page } from "@/lib/schemas/lists";
import { MESSAGE_STATUSES } from "@/lib/schemas/messages";
import { recordOf } from "@/lib/schemas/outputs";
import type { Campaign as Row, Prisma } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { requireBelow } from "@/server/catalog/shared-records";
import { zoneOfOrganization } from "@/server/organizations/settings";
import { stored } from "@/server/platform/columns";
import { type Database, db } from "@/server/platform/database";
import { AppError, found, invalid } from "@/server/platform/errors";
import { asOneTransaction, transaction } from "@/server/platform/transaction";
import { anyOf, listPage, matchingWords } from "@/server/trpc/lists";
import { checkAudience } from "./audience";
import { getCampaignTemplate } from "./campaign-templates";
import { contentColumns, contentInclude, presentContent } from "./content";

export const RUNNING: Row["status"][] = ["PENDING", "IN_PROGRESS"];

export async function countsOf({ id, run }: Pick<Row, "id" | "run">): Promise<Campaign["counts"]> {
  const groups = await db().message.groupBy({
    by: ["status"],
    where: { campaignId: id, campaignRun: run },
    _count: true,
  });
  const count = (...statuses: string[]) =>
    groups.reduce((sum, { status, _count }) => sum + (statuses.includes(status) ? _count : 0), 0);
  return {
    total: count(...MESSAGE_STATUSES),
    sent: count("SENT"),
    failed: count("FAILED", "NOT_SENT"),
    dropped: count("DROPPED"),
  };
}

async function present(
  row: Prisma.CampaignGetPayload<{ include: typeof contentInclude }>,
  timeZone: string,
): Promise<Campaign> {
  const { name, kind, status, cron, error } = row;
  return {
    ...{ ...recordOf(row), ...presentContent(row), name, kind, status, cron, error, timeZone },
    audience: stored<Audience>(row.audience),
    nextRunAt: (status === "SCHEDULED" && row.wakeAt?.toISOString()) || null,
    startedAt: row.startedAt?.toISOString() ?? null,
    counts: await countsOf(row),
  };
}

export async function getCampaign(scope: Scope, id: string): Promise<Campaign> {
  const row = await db().campaign.findUnique({ where: { ...tenant(scope), id }, include: contentInclude });
  return present(found(row, "CAMPAIGN_NOT_FOUND"), await zoneOfOrganization(scope));
}

export async function listCampaigns(scope: Scope, input: ListCampaignsInput): Promise<Page<Campaign>> {
  const timeZone = await zoneOfOrganization(scope);
  return listPage(input, {
    where: { ...tenant(scope), status: anyOf(input.status), ...matchingWords(input.search, (name) => [{ name }]) },
    count: (query) => db().campaign.count(query),
    async find(query) {
      const rows = await db().campaign.findMany({ ...query, include: contentInclude });
      return Promise.all(rows.map(async (row) => ({ ...row, shown: await present(row, timeZone) })));
    },
    present: ({ shown }) => shown,
  });
}

/** Keeps it as it is until the transaction ends. */
export async function lockCampaign(tx: Database, organizationId: string, id: string): Promise<Row | null> {
  await tx.$executeRaw`SELECT FROM campaigns WHERE organization_id = ${organizationId}::uuid AND id = ${id}::uuid FOR NO KEY UPDATE`;
  return tx.campaign.findUnique({ where: { organizationId, id } });
}

export async function lockIdleCampaign(tx: Database, scope: Scope, id: string): Promise<Row> {
  const row = found(await lockCampaign(tx, scope.organizationId, id), "CAMPAIGN_NOT_FOUND");
  if (RUNNING.includes(row.status))
    throw new AppError("INVALID_TRANSITION", { message: "The campaign is being sent. Stop it first." });
  return row;
}

export function dropUnsent(tx: Database, campaignId: string, error: string): Promise<unknown> {
  return tx.message.updateMany({
    where: { campaignId, status: "PENDING" },
    data: { status: "DROPPED", error, retryAt: null },
  });
}

async function columnsOf(
  scope: Scope,
  { name, kind = "MARKETING", audience, templateId, content: typed }: CreateCampaignInput,
) {
  const content = templateId ? (await getCampaignTemplate(scope, templateId, "templateId")).content : typed;
  if (!content || (typed && templateId)) throw invalid("content", "Give either content or templateId.");
  await checkAudience(scope, { kind, audience });
  return {
    name,
    kind,
    audience,
    ...(await contentColumns(scope, content, audience.bookings ? "BOOKING_CAMPAIGN" : "CAMPAIGN")),
  };
}

export async function createCampaign(scope: Scope, input: CreateCampaignInput): Promise<Campaign> {
  requireBelow(LIMITS.campaigns.count, await db().campaign.count({ where: tenant(scope) }), "campaigns");
  const { id } = await db().campaign.create({ data: { ...tenant(scope), ...(await columnsOf(scope, input)) } });
  return getCampaign(scope, id);
}

export function updateCampaign(scope: Scope, { id, ...input }: UpdateCampaignInput): Promise<Campaign> {
  return asOneTransaction(async () => {
    const current = await lockIdleCampaign(db(), scope, id);
    const data = await columnsOf(scope, {
      name: input.name ?? current.name,
      kind: input.kind ?? current.kind,
      audience: input.audience ?? stored<Audience>(current.audience),
      templateId: input.templateId,
      content: input.content ?? (input.templateId ? undefined : stored<CampaignContent>(current.content)),
    });
    await db().attachment.deleteMany({ where: { campaignId: id } });
    await db().campaign.update({ where: { id }, data });
    return getCampaign(scope, id);
  });
}

/** What it has sent stays in the outbox, so that the links to unsubscribe go on working. */
export function deleteCampaign(scope: Scope, id: string): Promise<void> {
  return transaction(async (tx) => {
    await lockIdleCampaign(tx, scope, id);
    await dropUnsent(tx, id, "The campaign was deleted.");
    await tx.message.deleteMany({ where: { campaignId: id, text: "" } });
    await tx.message.updateMany({ where: { campaignId: id }, data: { campaignId: null, campaignRun: null } });
    await tx.campaign.delete({ where: { id } });
  });
}
