import { LIMITS } from "@/lib/limits";
import type { Channel } from "@/lib/messages";
import { picturePath } from "@/lib/paths";
import type { Preview, Template } from "@/lib/schemas/message-templates";
import { forSms } from "@/lib/sms";
import type { Organization } from "@/prisma/generated/client";
import { db } from "@/server/platform/database";
import type { Frame } from "@/server/platform/email-layout";
import { absoluteUrl } from "@/server/platform/urls";
import { renderEmail, renderText, type Values } from "@/server/templates/render";

/** The look of the booking's portal, or else of the organization's first. */
export async function frameOf({ id: organizationId, name }: Organization, portalId?: string | null): Promise<Frame> {
  const portal = await db().portal.findFirst({
    where: { organizationId, id: portalId ?? undefined },
    select: { color: true, logoHeight: true, logo: { select: { id: true, contentType: true } } },
    orderBy: { id: "asc" },
  });
  // Many mail programs show no other kinds.
  const logo = portal?.logo && /png|jpeg|gif/.test(portal.logo.contentType) ? portal.logo : undefined;
  return {
    sender: name,
    color: portal?.color,
    logo: logo && { url: absoluteUrl(picturePath(logo.id)), height: portal?.logoHeight ?? 0 },
  };
}

export function compose(channel: Channel, template: Template, values: Values, frame: Frame): Preview {
  if (channel === "EMAIL") return renderEmail(template, values, frame);
  const footer = frame.footer ? `\n${frame.footer.label}: ${frame.footer.url}` : "";
  return {
    subject: "",
    html: "",
    text: forSms(renderText(template.body, values), LIMITS.smsLength - footer.length) + footer,
  };
}
