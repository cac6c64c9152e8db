import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { LIMITS } from "@/lib/limits";
import type { RunInput, RunResult } from "@/lib/schemas/crm";
import { DAY, HOUR, MINUTE } from "@/lib/time/days";
import type { CrmRun } from "@/prisma/generated/client";
import { type Scope, systemScope, tenant } from "@/server/auth/scope";
import type { BookingEventData, BookingEventType } from "@/server/bookings/booking-events";
import { crmIdColumns, findBooking, lockBooking } from "@/server/bookings/booking-record";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { seal, unseal } from "@/server/platform/encryption";
import { AppError, invalid } from "@/server/platform/errors";
import { enqueue } from "@/server/platform/queue";
import { transaction } from "@/server/platform/transaction";
import { bookingValues } from "./booking-values";
import { CrmFailure } from "./clients/client";
import { clientOf } from "./connections";
import { getMapping } from "./mappings";
import { type Plan, stepOf } from "./plan";
import { conditionsOf, readRecords } from "./read";
import { loadPlan } from "./set-up";
import { type Progress, type Wanted, wantedOf, writeRecords } from "./write";

export const CRM_JOB = "run-crm-pattern";
export const CRM_EVENTS: BookingEventType[] = [
  "booking.created",
  "booking.confirmed",
  "booking.rescheduled",
  "booking.cancelled",
  "booking.updated",
  // Tells of a video link that came late.
  "booking.confirmation_resent",
];

/** After each attempt. Then it waits for someone to retry it. */
const WAIT_MINUTES = [1, 5, 15, 60, 120, 240, 480, 720];

type State = Progress & Task;
const purposeOf = (id: string) => `crm run ${id}`;

/** An organization's runs take turns, so that two bookings by one new customer make one contact. */
export function queueRun({ id, organizationId }: Pick<CrmRun, "id" | "organizationId">): Promise<void> {
  return enqueue(db(), CRM_JOB, { id }, { subject: organizationId });
}

type Task = { wanted?: Wanted; ownParts?: string[] };

async function taskOfBooking({ mappingId, bookingId }: CrmRun, scope: Scope, plan: Plan): Promise<Task> {
  const { entries } = await getMapping(scope, mappingId ?? "");
  const booking = await findBooking(db(), scope, bookingId ?? "");
  const values = await bookingValues(
    booking,
    entries,
    plan.steps.map(({ referenceId }) => referenceId),
  );
  const ownParts = entries
    .filter(({ source }) => source === "booking.id" || source === "booking.reference")
    .filter(({ part, field }) => stepOf(plan, part, "").findBy?.includes(field))
    .map(({ part }) => part);
  return { wanted: wantedOf(plan, { operation: "CREATE", values }), ownParts };
}

function keep({ id, bookingId, organizationId }: CrmRun, state: State): Promise<void> {
  const ids = Object.fromEntries(
    Object.entries(state.records).map(([part, records]) => [part, records.map((record) => record.id)]),
  );
  return transaction(async (tx) => {
    // The booking before its run, as an erasure takes them.
    const booking = bookingId && (await lockBooking(tx, systemScope(organizationId), bookingId));
    const { count } = await tx.crmRun.updateMany({
      where: { id },
      data: { ids, sealedState: seal(purposeOf(id), state) },
    });
    // A run is gone once its customer is erased, and nothing more of theirs may be sent.
    if (count === 0) throw new CrmFailure("The run has been removed.");
    if (!booking) return;
    const known = stored<Record<string, string>>(booking.crmIds);
    const all = {
      ...Object.fromEntries(Object.entries(ids).flatMap(([part, [first]]) => (first ? [[part, first] as const] : []))),
      ...known,
    };
    if (!isDeepStrictEqual(all, known)) await tx.booking.update({ where: { id: booking.id }, data: crmIdColumns(all) });
  });
}

async function attempt(run: CrmRun): Promise<RunResult> {
  const { id, organizationId, patternId, attempts } = run;
  const scope = systemScope(organizationId);
  const state = (unseal(purposeOf(id), run.sealedState) as State | undefined) ?? { records: {} };
  let outcome: Pick<CrmRun, "status" | "error" | "retryAt"> & { sealedState?: string | null };
  try {
    const plan = await loadPlan(scope, patternId);
    const { wanted, ownParts } = run.bookingId ? await taskOfBooking(run, scope, plan) : state;
    if (!wanted) throw new CrmFailure("Its values can no longer be read.");
    // A booking's records are on the booking, and may have to be brought up to date.
    if (run.bookingId) state.records = {};
    await db().crmRun.updateMany({ where: { id, status: "FAILED" }, data: { status: "PENDING" } });
    const operation = run.bookingId || run.operation === "CREATE" ? "CREATE" : "UPDATE";
    await writeRecords(wanted, {
      plan,
      operation,
      ownParts,
      progress: state,
      client: await clientOf(organizationId, plan.system),
      keep: () => keep(run, state),
    });
    outcome = { status: "SUCCEEDED", error: null, retryAt: null, sealedState: null };
  } catch (error) {
    if (!(error instanceof CrmFailure || error instanceof AppError)) throw error;
    const [asked, minutes] = [error.retryAfterSeconds, WAIT_MINUTES[attempts]];
    const retryAt =
      asked !== undefined && minutes ? new Date(now().getTime() + Math.max(asked * 1000, minutes * MINUTE)) : null;
    const words = (error instanceof AppError && error.details[0]?.message) || error.message;
    outcome = {
      status: retryAt ? "PENDING" : "FAILED",
      error: words,
      retryAt,
      sealedState: seal(purposeOf(id), state),
    };
  }
  await db().crmRun.updateMany({ where: { id }, data: { ...outcome, attempts: attempts + 1 } });
  return { runId: id, status: outcome.status, error: outcome.error, parts: state.records };
}

/** A booking's runs go oldest first, and stop at one that fails. */
export async function continueRun(id: string): Promise<void> {
  const { bookingId } = (await db().crmRun.findUnique({ where: { id } })) ?? {};
  const open = await db().crmRun.findMany({
    where: { ...(bookingId ? { bookingId } : { id }), status: { not: "SUCCEEDED" } },
    orderBy: { serial: "asc" },
  });
  for (const run of open) {
    if ((run.retryAt && run.retryAt > now()) || (await attempt(run)).status !== "SUCCEEDED") return;
  }
}

/** A booking stays with the mapping that it began with. */
export async function runAfterEvent(eventId: string): Promise<void> {
  const booking = {
    OR: [{ portal: { crmMappingId: { not: null } } }, { crmRuns: { some: {} } }],
    customer: { erasedAt: null },
  };
  const event = await db().event.findFirst({
    where: { id: eventId, booking },
    include: { booking: { include: { portal: true, crmRuns: { take: 1 } } } },
  });
  const [earlier] = event?.booking?.crmRuns ?? [];
  const mappingId = earlier?.mappingId ?? event?.booking?.portal?.crmMappingId;
  if (!event?.bookingId || !mappingId) return;
  if (!earlier && stored<BookingEventData>(event.data).status !== "CONFIRMED") return;
  const { organizationId, bookingId } = event;
  const scope = systemScope(organizationId);
  const { patternId } = await getMapping(scope, mappingId);
  const create = {
    organizationId,
    patternId,
    mappingId,
    bookingId,
    eventId,
    operation: earlier ? "UPDATE" : "CREATE",
    createdAt: now(),
  };
  const run = await transaction(async (tx) => {
    // An erasure that is under way has the lock, and shows only once that is ours.
    await lockBooking(tx, scope, bookingId);
    if ((await tx.booking.count({ where: { id: bookingId, ...booking } })) === 0) return null;
    return tx.crmRun.upsert({ where: { eventId }, create, update: {} });
  });
  if (run) await queueRun(run);
}

export async function runPattern(scope: Scope, input: RunInput): Promise<RunResult> {
  const { id: patternId, operation } = input;
  const plan = await loadPlan(scope, patternId);
  const unused = operation === "READ" ? "values" : "filters";
  if (input[unused]) throw invalid(unused, `Cannot be given with ${operation}.`);
  const [conditions, wanted] = [conditionsOf(plan, input.filters), operation === "READ" ? {} : wantedOf(plan, input)];
  const progress: Progress = { records: {} };
  if (operation !== "READ" && !input.dryRun) {
    // It is found by the sweep if we die halfway.
    const [id, retryAt] = [randomUUID(), new Date(now().getTime() + HOUR)];
    const data = {
      ...tenant(scope),
      id,
      patternId,
      operation,
      retryAt,
      sealedState: seal(purposeOf(id), { ...progress, wanted }),
      createdAt: now(),
    };
    return attempt(await db().crmRun.create({ data }));
  }
  try {
    const client = await clientOf(scope.organizationId, plan.system);
    if (operation === "READ") progress.records = await readRecords(plan, client, conditions);
    else await writeRecords(wanted, { plan, client, operation, progress });
    return { runId: null, status: "SUCCEEDED", error: null, parts: progress.records };
  } catch (error) {
    if (error instanceof CrmFailure)
      return { runId: null, status: "FAILED", error: error.message, parts: progress.records };
    throw error;
  }
}

const SWEEP_BATCH = 500;

export async function sweepRuns(): Promise<void> {
  const due = await db().crmRun.findMany({
    where: { retryAt: { lte: now() } },
    orderBy: { retryAt: "asc" },
    take: SWEEP_BATCH,
  });
  for (const { id, organizationId } of due)
    await enqueue(db(), CRM_JOB, { id }, { subject: organizationId, onlyOnce: id });
  // A booking's runs are what ties it to its mapping, so they stay until it is over.
  const old = { lt: new Date(now().getTime() - LIMITS.crm.logDays * DAY) };
  await db().crmRun.deleteMany({ where: { createdAt: old, OR: [{ bookingId: null }, { booking: { endsAt: old } }] } });
}
