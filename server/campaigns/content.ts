import { LIMITS } from "@/lib/limits";
import type { Campaign, CampaignContent, Wording } from "@/lib/schemas/campaigns";
import type { Reader, Variable } from "@/lib/template-variables";
import { MEGABYTE } from "@/lib/uploads";
import type { Prisma } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { invalid, notFound } from "@/server/platform/errors";
import { variablesOf } from "@/server/templates/effective";
import { cleanHtml, plainText } from "@/server/templates/html";
import { checkTemplate } from "@/server/templates/syntax";

export const contentInclude = {
  attachments: {
    select: { upload: { select: { id: true, name: true, contentType: true, size: true } } },
    orderBy: { upload: { name: "asc" } },
  },
} satisfies Prisma.CampaignInclude;

export function presentContent(
  row: Pick<Prisma.CampaignGetPayload<{ include: typeof contentInclude }>, "content" | "attachments">,
): Pick<Campaign, "content" | "attachments"> {
  return { content: stored<CampaignContent>(row.content), attachments: row.attachments.map(({ upload }) => upload) };
}

function checkedWording<Given extends Wording>(wording: Given, field: string, variables: Variable[]): Given {
  const cleaned = { ...wording, body: wording.body && cleanHtml(wording.body) };
  for (const part of ["subject", "body", "sms"] as const)
    checkTemplate(`${field}.${part}`, cleaned[part] ?? "", variables);
  return cleaned;
}

/** A customer's own file is never one. */
async function requireAttachments(scope: Scope, ids: string[]): Promise<void> {
  const files = await db().upload.findMany({
    where: { ...tenant(scope), id: { in: ids }, bookingId: null, customerId: null },
    select: { size: true },
  });
  if (files.length < ids.length) throw notFound("UPLOAD_NOT_FOUND", "content.attachmentIds");
  if (files.reduce((sum, { size }) => sum + size, 0) > LIMITS.attachments.megabytes * MEGABYTE) {
    throw invalid("content.attachmentIds", `Must be at most ${LIMITS.attachments.megabytes} MB together.`);
  }
}

/** Cleaned and checked, as the columns of a campaign or a template. */
export async function contentColumns(
  scope: Scope,
  given: CampaignContent,
  reader: Reader,
): Promise<{ content: CampaignContent; attachments: { createMany: { data: { uploadId: string }[] } } }> {
  const variables = await variablesOf(scope.organizationId, reader);
  const { attachmentIds = [], translations: typed = {} } = given;
  const content = checkedWording(given, "content", variables);
  if (given.body && !plainText(content.body ?? "").trim()) throw invalid("content.body", "Has no text.");
  const translations = Object.fromEntries(
    Object.entries(typed).map(([language, wording]) => [
      language,
      checkedWording(wording, `content.translations.${language}`, variables),
    ]),
  );
  await requireAttachments(scope, attachmentIds);
  return {
    content: { ...content, translations },
    attachments: { createMany: { data: attachmentIds.map((uploadId) => ({ uploadId })) } },
  };
}
