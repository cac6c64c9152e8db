import { isDeepStrictEqual } from "node:util";
import type { RunResult, Values } from "@/lib/schemas/crm";
import { MINUTE } from "@/lib/time/days";
import type { CrmRun } from "@/prisma/generated/client";
import { type Scope, systemScope } from "@/server/auth/scope";
import { crmIdColumns, findBooking, lockBooking } from "@/server/bookings/booking-record";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import { seal, unseal } from "@/server/platform/encryption";
import { AppError } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { bookingValues } from "./booking-values";
import { CrmFailure } from "./clients/client";
import { clientOf } from "./connections";
import { customerLookups } from "./customer-lookups";
import { getMapping } from "./mappings";
import { type Plan, stepOf } from "./plan";
import { loadPlan } from "./set-up";
import { type Progress, type Wanted, wantedOf, writeRecords } from "./write";

/** After each attempt. Then it waits for someone to retry it. */
const WAIT_MINUTES = [1, 5, 15, 60, 120, 240, 480, 720];

type Task = { wanted?: Wanted; ownParts?: string[]; lookups?: Record<string, Values[]> };
type State = Progress & Task;

const purposeOf = (id: string) => `crm run ${id}`;

export function sealState(id: string, state: State): string {
  return seal(purposeOf(id), state);
}

async function taskOfBooking({ mappingId, bookingId }: CrmRun, scope: Scope, plan: Plan): Promise<Task> {
  const mapping = await getMapping(scope, mappingId ?? "");
  const { entries } = mapping;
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
  const wanted = wantedOf(plan, { operation: "CREATE", values });
  return { wanted, ownParts, lookups: await customerLookups(booking, mapping, plan, wanted) };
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
      data: { ids, sealedState: sealState(id, state) },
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

/** Goes on from where the run stopped, and records how it went. */
export async function attempt(run: CrmRun): Promise<RunResult> {
  const { id, organizationId, patternId, attempts } = run;
  const scope = systemScope(organizationId);
  const state = (unseal(purposeOf(id), run.sealedState) as State | undefined) ?? { records: {} };
  let outcome: Pick<CrmRun, "status" | "error" | "retryAt"> & { sealedState?: string | null };
  try {
    const plan = await loadPlan(scope, patternId);
    const { wanted, ownParts, lookups } = run.bookingId ? await taskOfBooking(run, scope, plan) : state;
    if (!wanted) throw new CrmFailure("Its values can no longer be read.");
    // A booking's records are on the booking, and may have to be brought up to date.
    if (run.bookingId) state.records = {};
    await db().crmRun.updateMany({ where: { id, status: "FAILED" }, data: { status: "PENDING" } });
    const operation = run.bookingId || run.operation === "CREATE" ? "CREATE" : "UPDATE";
    await writeRecords(wanted, {
      plan,
      operation,
      ownParts,
      lookups,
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
      sealedState: sealState(id, state),
    };
  }
  await db().crmRun.updateMany({ where: { id }, data: { ...outcome, attempts: attempts + 1 } });
  return { runId: id, status: outcome.status, error: outcome.error, parts: state.records };
}
