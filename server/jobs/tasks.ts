import type { Task, TaskList } from "graphile-worker";
import * as z from "zod";
import { byId } from "@/lib/schemas/fields";
import { forgetExpiredSignIns } from "@/server/auth/session";
import { addressChange, tellOfNewAddress } from "@/server/bookings/changed-details";
import { sweepLapsedHolds } from "@/server/bookings/holds";
import { compactTallies } from "@/server/bookings/tallies";
import { queueDueSyncs, SYNC_JOB, syncCalendar, WRITE_JOB, writeCalendar } from "@/server/calendars/sync";
import { runCampaign, runOfCampaign } from "@/server/campaigns/run";
import { CAMPAIGN_JOB, wakeCampaigns } from "@/server/campaigns/schedule";
import { NEW_ADDRESS_JOB } from "@/server/catalog/locations";
import { continueRun, CRM_JOB, sweepRuns } from "@/server/crm/runs";
import { queueRetries, SEND_JOB } from "@/server/messaging/post";
import { queueReminders, remind, REMIND_JOB, reminder } from "@/server/messaging/reminders";
import { sendMessage } from "@/server/messaging/send";
import { forgetOldCarts } from "@/server/orders/cart/store";
import { mailOrder } from "@/server/orders/mail";
import { sweepLapsedOrders } from "@/server/orders/settle";
import { checkWithStripe, sweepPayments } from "@/server/orders/stripe/check";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { log } from "@/server/platform/log";
import { generalWorker } from "@/server/platform/open-transaction";
import { forgetOldAttempts } from "@/server/platform/rate-limits";
import { sendSystemMail, SYSTEM_MAIL_JOB } from "@/server/platform/system-mail";
import { ORDER_MAIL_JOB, orderMail } from "@/server/sales/documents";
import { STRIPE_JOB } from "@/server/sales/ledger";
import { forgetOldTransfers } from "@/server/transfers/files";
import { type Attempt, EXPORT_JOB, IMPORT_JOB } from "@/server/transfers/jobs";
import { runExport } from "@/server/transfers/run-export";
import { runImport } from "@/server/transfers/run-import";
import { forgetUnusedUploads } from "@/server/uploads/uploads";
import { serveEveryWaitlist } from "@/server/waitlist/serve";
import { attemptDelivery } from "@/server/webhooks/deliver";
import { DELIVERY_JOB, sweepDeliveries } from "@/server/webhooks/deliveries";
import { forgetIdleLanes } from "./idle-lanes";
import { prune } from "./prune";
import { EVENT_TASKS, MEETING_LINK_TASKS } from "./subscribers";
import { TOUCH_JOB, touchRecords } from "./touch-records";

function transferTask(run: (id: string, attempt: Attempt) => Promise<void>): TaskList[string] {
  return (payload, { job, abortSignal: signal }) => run(byId.parse(payload).id, { number: job.attempts, signal });
}

export async function queueDueMessages(): Promise<void> {
  await queueReminders();
  await queueRetries();
  await wakeCampaigns();
}

const SWEEP: Record<string, () => Promise<unknown>> = {
  forgetExpiredSignIns,
  sweepLapsedHolds,
  sweepLapsedOrders,
  sweepPayments,
  forgetOldCarts,
  queueDueSyncs,
  sweepRuns,
  compactTallies,
  forgetOldAttempts,
  forgetOldAnswers: () => db().rememberedAnswer.deleteMany({ where: { expiresAt: { lte: now() } } }),
  sweepDeliveries,
  forgetUnusedUploads,
  forgetOldTransfers,
  forgetIdleLanes,
  serveEveryWaitlist,
};

const GENERAL_TASKS: TaskList = {
  ...EVENT_TASKS,

  [TOUCH_JOB]: touchRecords,
  [NEW_ADDRESS_JOB]: (payload) => tellOfNewAddress(addressChange.parse(payload)),
  [REMIND_JOB]: (payload) => remind(reminder.parse(payload)),
  [ORDER_MAIL_JOB]: (payload) => mailOrder(orderMail.parse(payload)),
  "queue-due-messages": queueDueMessages,
  sweep: async () => {
    // One that keeps failing must not starve those after it.
    for (const [step, run] of Object.entries(SWEEP))
      await run().catch((err: unknown) => log().error({ err, step }, "A sweep failed"));
  },
  prune,
};

/** The outbound clients refuse in these. */
export const TASKS: TaskList = Object.fromEntries(
  Object.entries(GENERAL_TASKS).map(([name, task]): [string, Task] => [
    name,
    (payload, helpers) => generalWorker.during(async () => void (await task?.(payload, helpers))),
  ]),
);

export const TRANSFER_TASKS: TaskList = {
  [IMPORT_JOB]: transferTask(runImport),
  [EXPORT_JOB]: transferTask(runExport),
};

export const OUTSIDE_TASKS: TaskList = {
  ...MEETING_LINK_TASKS,
  [CRM_JOB]: (payload) => continueRun(byId.parse(payload).id),
  [SYNC_JOB]: (payload) => syncCalendar(byId.parse(payload).id),
  [WRITE_JOB]: (payload) => writeCalendar(byId.parse(payload).id),
  [STRIPE_JOB]: (payload) => checkWithStripe(byId.parse(payload).id),
  [DELIVERY_JOB]: (payload, { abortSignal }) => attemptDelivery(byId.parse(payload).id, abortSignal),
};

export const SENDING_TASKS: TaskList = {
  [SYSTEM_MAIL_JOB]: (payload) => sendSystemMail(z.object({ sealed: z.string() }).parse(payload).sealed),
  [SEND_JOB]: (payload) => sendMessage(byId.parse(payload).id),
  [CAMPAIGN_JOB]: (payload, { job, abortSignal: signal }) =>
    runCampaign(runOfCampaign.parse(payload), { signal, isLast: job.attempts >= job.max_attempts }),
};

export const CRONTAB = [
  "* * * * * sweep ?max=1",
  "* * * * * queue-due-messages ?max=1",
  "17 3 * * * prune ?max=3&fill=1d",
].join("\n");
