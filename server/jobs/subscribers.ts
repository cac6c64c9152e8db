import type { TaskList } from "graphile-worker";
import * as z from "zod";
import { WEBHOOK_EVENT_TYPES } from "@/lib/schemas/webhooks";
import { Prisma } from "@/prisma/generated/client";
import { fetchMeetingLink, writeAfterEvent, WRITTEN_EVENTS } from "@/server/calendars/sync";
import { rescheduleCampaigns } from "@/server/campaigns/schedule";
import { CRM_EVENTS, runAfterEvent } from "@/server/crm/runs";
import { NOTIFIED_EVENTS, notifyOfEvent, notifyOfOffer } from "@/server/messaging/occasions";
import { settleAfterCancellation } from "@/server/orders/settle";
import { db } from "@/server/platform/database";
import { DISPATCH_JOB } from "@/server/platform/events";
import { addingJob } from "@/server/platform/queue";
import { QUEUE_EVENTS, serveAfterEvent } from "@/server/waitlist/serve";
import { queueDeliveries } from "@/server/webhooks/deliveries";

interface Subscriber {
  events: readonly string[];
  /** A table, and perhaps a condition. An organization with no such row has no use for the job, and is spared it. */
  needs?: [table: string, condition?: string];
  handle: (eventId: string) => Promise<void>;
}

/** Each gets a job of its own for an event, so one that fails is retried without the others. */
const SUBSCRIBERS: Record<string, Subscriber> = {
  notify: {
    events: NOTIFIED_EVENTS,
    handle: (eventId) => fetchMeetingLink(eventId).then(() => notifyOfEvent(eventId)),
  },
  "write-calendars": { events: WRITTEN_EVENTS, needs: ["calendar_connections"], handle: writeAfterEvent },
  "notify-offer": { events: ["waitlist_entry.offered"], handle: notifyOfOffer },
  "reschedule-campaigns": { events: ["organization.updated"], handle: rescheduleCampaigns },
  "queue-webhooks": { events: WEBHOOK_EVENT_TYPES, needs: ["webhooks"], handle: queueDeliveries },
  "start-crm-run": {
    events: CRM_EVENTS,
    needs: ["crm_mappings"],
    handle: (eventId) => fetchMeetingLink(eventId).then(() => runAfterEvent(eventId)),
  },
  "settle-order": {
    events: ["booking.cancelled"],
    needs: ["orders", "expires_at IS NOT NULL"],
    handle: settleAfterCancellation,
  },
  "serve-waitlist": {
    events: QUEUE_EVENTS,
    needs: ["waitlist_entries", "status IN ('WAITING', 'OFFERED')"],
    handle: serveAfterEvent,
  },
};

const eventPayload = z.object({ eventId: z.string(), type: z.string(), subject: z.string() });

function isNeeded({ needs }: Subscriber): Prisma.Sql {
  if (!needs) return Prisma.raw("true");
  const [table, condition = "true"] = needs;
  return Prisma.raw(`EXISTS (SELECT FROM ${table} WHERE organization_id = event.organization_id AND ${condition})`);
}

/** One statement, so that the jobs are added together or not at all. */
async function dispatch(event: z.output<typeof eventPayload>): Promise<void> {
  const jobs = Object.entries(SUBSCRIBERS)
    .filter(([, { events }]) => events.includes(event.type))
    .map(([name, one]) => Prisma.sql`CASE WHEN ${isNeeded(one)} THEN ${addingJob(name, event, event)} END`);
  if (jobs.length === 0) return;
  await db().$executeRaw`SELECT ${Prisma.join(jobs)} FROM events event WHERE id = ${event.eventId}::uuid`;
}

export const EVENT_TASKS: TaskList = {
  [DISPATCH_JOB]: (payload) => dispatch(eventPayload.parse(payload)),
  ...Object.fromEntries(
    Object.entries(SUBSCRIBERS).map(([name, { handle }]): [string, TaskList[string]] => [
      name,
      (payload) => handle(eventPayload.parse(payload).eventId),
    ]),
  ),
};
