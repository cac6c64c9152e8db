import { MINUTES_PER_DAY } from "@/lib/time/days";
import { type Scope, tenant } from "@/server/auth/scope";
import { createCampaignTemplate } from "@/server/campaigns/campaign-templates";
import { createCampaign } from "@/server/campaigns/campaigns";
import { nextRunOf } from "@/server/campaigns/schedule";
import { saveTemplate } from "@/server/messaging/edit-templates";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { TIME_ZONE } from "./business";

/** Reminders on every service, a template of its own, a campaign that repeats and one that waits to be sent. */
export async function setUpMessages(scope: Scope, portalUrl: string): Promise<void> {
  await db().service.updateMany({ where: tenant(scope), data: { reminderMinutes: [MINUTES_PER_DAY, 120] } });
  await db().organization.update({ where: { id: scope.organizationId }, data: { defaultChannelPreference: "BOTH" } });
  const customers = await db().customer.findMany({
    where: tenant(scope),
    select: { id: true },
    orderBy: { id: "asc" },
    take: 24,
  });
  await db().customer.updateMany({
    where: { id: { in: customers.map(({ id }) => id) } },
    data: { marketingConsentAt: now() },
  });
  await db().customer.updateMany({
    where: { id: { in: customers.slice(0, 6).map(({ id }) => id) } },
    data: { channelPreference: "EMAIL" },
  });
  await saveTemplate(scope, {
    ...{ event: "REMINDER", recipient: "CUSTOMER", channel: "SMS", language: "en" },
    body: "Hi {{customer.firstName}}, see you {{booking.start}}. Can't make it? {{links.manage}} - {{organization.name}}",
  });
  const { id: templateId } = await createCampaignTemplate(scope, {
    name: "Newsletter",
    content: {
      subject: "New times at {{organization.name}}",
      body: "<h1>We have opened more times</h1><p>Hello {{customer.firstName}}, next month’s calendar is open, and there is <strong>more room in the afternoon</strong>.</p>",
      sms: "Next month's times are open at {{organization.name}}.",
      buttonLabel: "Find a time",
      buttonUrl: portalUrl,
      translations: {
        da: {
          subject: "Nye tider hos {{organization.name}}",
          body: "<h1>Vi har åbnet flere tider</h1><p>Hej {{customer.firstName}}. Næste måneds kalender er åben.</p>",
          buttonLabel: "Find en tid",
        },
      },
    },
  });
  await createCampaign(scope, { name: "More times next month", templateId, audience: { customers: {} } });
  const { id } = await createCampaign(scope, {
    name: "Parking this week",
    kind: "NOTICE",
    audience: { bookings: { status: ["CONFIRMED"] }, days: { from: 0, to: 4 } },
    content: {
      subject: "Parking at {{location.name}}",
      body: "<p>Hello {{customer.firstName}}, the street is closed for roadworks. Please park behind the building.</p><p>{{details}}</p>",
    },
  });
  // Not through `sendCampaign`, which needs a mail server.
  const cron = "0 7 * * 1";
  await db().campaign.update({
    where: { id },
    data: { status: "SCHEDULED", cron, wakeAt: nextRunOf(cron, TIME_ZONE) },
  });
}
