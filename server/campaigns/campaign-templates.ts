import { LIMITS } from "@/lib/limits";
import type {
  CampaignTemplate,
  CreateCampaignTemplateInput,
  ListCampaignTemplatesInput,
  UpdateCampaignTemplateInput,
} from "@/lib/schemas/campaigns";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { Prisma } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { requireBelow } from "@/server/catalog/shared-records";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { listPage, matchingWords } from "@/server/trpc/lists";
import { contentColumns, contentInclude, presentContent } from "./content";

const present = (row: Prisma.CampaignTemplateGetPayload<{ include: typeof contentInclude }>): CampaignTemplate => ({
  ...recordOf(row),
  name: row.name,
  ...presentContent(row),
});

export async function getCampaignTemplate(scope: Scope, id: string, field?: string): Promise<CampaignTemplate> {
  const row = await db().campaignTemplate.findUnique({ where: { ...tenant(scope), id }, include: contentInclude });
  return present(found(row, "CAMPAIGN_TEMPLATE_NOT_FOUND", field));
}

export function listCampaignTemplates(
  scope: Scope,
  input: ListCampaignTemplatesInput,
): Promise<Page<CampaignTemplate>> {
  return listPage(input, {
    where: { ...tenant(scope), ...matchingWords(input.search, (name) => [{ name }]) },
    count: (query) => db().campaignTemplate.count(query),
    find: (query) => db().campaignTemplate.findMany({ ...query, include: contentInclude }),
    present,
  });
}

// A template may use a booking's variables. A campaign that has no bookings refuses them when it takes it.
export async function createCampaignTemplate(
  scope: Scope,
  { name, content }: CreateCampaignTemplateInput,
): Promise<CampaignTemplate> {
  requireBelow(
    LIMITS.campaigns.templates,
    await db().campaignTemplate.count({ where: tenant(scope) }),
    "campaign templates",
  );
  const data = { ...tenant(scope), name, ...(await contentColumns(scope, content, "BOOKING_CAMPAIGN")) };
  return present(await db().campaignTemplate.create({ data, include: contentInclude }));
}

export async function updateCampaignTemplate(
  scope: Scope,
  { id, name, content }: UpdateCampaignTemplateInput,
): Promise<CampaignTemplate> {
  const columns = content && (await contentColumns(scope, content, "BOOKING_CAMPAIGN"));
  if (columns) await db().attachment.deleteMany({ where: { ...tenant(scope), templateId: id } });
  return present(
    await db().campaignTemplate.update({
      where: { ...tenant(scope), id },
      data: { name, ...columns },
      include: contentInclude,
    }),
  );
}

export async function deleteCampaignTemplate(scope: Scope, id: string): Promise<void> {
  await db().campaignTemplate.deleteMany({ where: { ...tenant(scope), id } });
}
