import { type Language, languageOf } from "@/lib/i18n/languages";
import { localeOf } from "@/lib/i18n/locale";
import { LIMITS } from "@/lib/limits";
import { type Channel, channelsOf } from "@/lib/messages";
import type { CampaignContent, Wording } from "@/lib/schemas/campaigns";
import type { Preview } from "@/lib/schemas/message-templates";
import type { Letter } from "@/lib/schemas/messages";
import { fullName } from "@/lib/words";
import type { Customer, Organization } from "@/prisma/generated/client";
import { type Scope, systemScope } from "@/server/auth/scope";
import { findBooking } from "@/server/bookings/booking-record";
import { customerAddressee, storyOf, tellingOf } from "@/server/bookings/telling";
import { compose, frameOf } from "@/server/messaging/compose";
import { unsubscribeUrl } from "@/server/messaging/courier";
import { db } from "@/server/platform/database";
import { inLanguage, type Telling, templateValues } from "@/server/templates/values";
import { addressedAfter, checkAudience, select } from "./audience";
import { getCampaign } from "./campaigns";

type Writer = (
  customer: Customer,
  to: { channel: Channel; bookingId: string | null; unsubscribeToken: string | null },
) => Promise<Preview>;

function wordingIn({ translations, ...usual }: CampaignContent, language: Language | null): Wording {
  return {
    ...usual,
    ...Object.fromEntries(Object.entries((language && translations?.[language]) ?? {}).filter(([, words]) => words)),
  };
}

export async function writerFor(organization: Organization, content: CampaignContent): Promise<Writer> {
  const frame = await frameOf(organization);
  return async (customer, { channel, bookingId, unsubscribeToken }) => {
    const booking = bookingId && (await findBooking(db(), systemScope(organization.id), bookingId));
    const own = languageOf(customer.language ?? (booking ? booking.language : null));
    const language = own ?? "en";
    const telling: Telling = booking
      ? {
          ...tellingOf(await storyOf(booking), { ...customerAddressee(booking), language }),
          reader: "BOOKING_CAMPAIGN",
        }
      : { reader: "CAMPAIGN", language, organization, customer, recipientName: fullName(customer) };
    const { subject = "", body = "", sms = "", buttonLabel: label, buttonUrl: url } = wordingIn(content, own);
    const action = label && url && channel === "EMAIL" ? { label, url } : undefined;
    const footer = unsubscribeToken
      ? {
          label: localeOf(language).words.unsubscribe.verb,
          url: inLanguage(unsubscribeUrl(unsubscribeToken), language),
        }
      : undefined;
    const template = {
      subject,
      body: channel === "SMS" ? sms : action && !body.includes("{{button}}") ? `${body}<p>{{button}}</p>` : body,
    };
    return compose(
      channel,
      template,
      { ...templateValues(telling), ...(action && { action }) },
      { ...frame, language, footer },
    );
  };
}

/** The first of its messages, as they would be sent now. Their link to unsubscribe leads nowhere. */
export async function previewCampaign(scope: Scope, id: string): Promise<Letter[]> {
  const { kind, audience, content } = await getCampaign(scope, id);
  await checkAudience(scope, { kind, audience });
  const selection = await select(scope, { kind, audience, channels: channelsOf(content) });
  const write = await writerFor(
    await db().organization.findUniqueOrThrow({ where: { id: scope.organizationId } }),
    content,
  );
  const letters: Letter[] = [];
  for (const to of (await addressedAfter(selection, LIMITS.campaigns.previews)).slice(0, LIMITS.campaigns.previews)) {
    const customer = await db().customer.findUniqueOrThrow({ where: { id: to.customerId } });
    letters.push({
      ...to,
      ...(await write(customer, { ...to, unsubscribeToken: kind === "MARKETING" ? "example" : null })),
    });
  }
  return letters;
}
