import { randomUUID } from "node:crypto";
import type { RunInput, RunResult } from "@/lib/schemas/crm";
import { HOUR } from "@/lib/time/days";
import { type Scope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { attempt, sealState } from "./attempt";
import { CrmFailure } from "./clients/client";
import { clientOf } from "./connections";
import { conditionsOf, readRecords } from "./read";
import { loadPlan } from "./set-up";
import { type Progress, wantedOf, writeRecords } from "./write";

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
      sealedState: sealState(id, { ...progress, wanted }),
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
