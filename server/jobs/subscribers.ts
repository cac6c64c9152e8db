import type { Task, TaskList } from "graphile-worker";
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
  /** Lets a calendar make the link of an online meeting first. */
  awaitsMeetingLink?: true;
  handle: (eventId: string) => Promise<void>;
}

/** Each gets a job of its own for an event, so one that fails is retried without the others. */
const SUBSCRIBERS: Record<string, Subscriber> = {
  notify: {
    events: NOTIFIED_EVENTS,
    awaitsMeetingLink: true,
    handle: notifyOfEvent,
  },
  "write-calendars": { events: WRITTEN_EVENTS, needs: ["calendar_connections"], handle: writeAfterEvent },
  "notify-offer": { events: ["waitlist_entry.offered"], handle: notifyOfOffer },
  "reschedule-campaigns": { events: ["organization.updated"], handle: rescheduleCampaigns },
  "queue-webhooks": { events: WEBHOOK_EVENT_TYPES, needs: ["webhooks"], handle: queueDeliveries },
  "start-crm-run": {
    events: CRM_EVENTS,
    needs: ["crm_mappings"],
    awaitsMeetingLink: true,
    handle: runAfterEvent,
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

/** True for all of a booking's events alike, whether or not it has its link yet, so that they stay in order. */
const MAY_GET_MEETING_LINK = Prisma.sql`
  EXISTS (SELECT FROM calendar_connections WHERE organization_id = event.organization_id AND write_calendar IS NOT NULL)
  AND EXISTS (
    SELECT FROM bookings JOIN appointments ON appointments.id = appointment_id
    WHERE bookings.id = event.booking_id AND meeting_type = 'ONLINE'
  )`;

const afterLinkJob = (name: string) => `${name}-after-meeting-link`;

/** One statement, so that the jobs are added together or not at all. */
async function dispatch(event: z.output<typeof eventPayload>): Promise<void> {
  const inOwnLanes = { subject: event.subject, lane: Prisma.sql`event.organization_id` };
  const jobs = Object.entries(SUBSCRIBERS)
    .filter(([, { events }]) => events.includes(event.type))
    .map(([name, one]) => {
      const afterLink = one.awaitsMeetingLink
        ? Prisma.sql`WHEN ${MAY_GET_MEETING_LINK} THEN ${addingJob(afterLinkJob(name), event, inOwnLanes)}`
        : Prisma.empty;
      return Prisma.sql`CASE WHEN NOT ${isNeeded(one)} THEN NULL ${afterLink} ELSE ${addingJob(name, event, event)} END`;
    });
  if (jobs.length === 0) return;
  await db().$executeRaw`SELECT ${Prisma.join(jobs)} FROM events event WHERE id = ${event.eventId}::uuid`;
}

function eventTask(handle: Subscriber["handle"]): Task {
  return (payload) => handle(eventPayload.parse(payload).eventId);
}

export const EVENT_TASKS: TaskList = {
  [DISPATCH_JOB]: (payload) => dispatch(eventPayload.parse(payload)),
  ...Object.fromEntries(Object.entries(SUBSCRIBERS).map(([name, { handle }]) => [name, eventTask(handle)])),
};

/** These wait for a calendar's server, and so are not for the general workers. */
export const MEETING_LINK_TASKS: TaskList = Object.fromEntries(
  Object.entries(SUBSCRIBERS)
    .filter(([, { awaitsMeetingLink }]) => awaitsMeetingLink)
    .map(([name, { handle }]) => [
      afterLinkJob(name),
      eventTask((eventId) => fetchMeetingLink(eventId).then(() => handle(eventId))),
    ]),
);
