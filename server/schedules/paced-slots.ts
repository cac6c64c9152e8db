// One thread serves all organizations, so a long list of times is worked out a little at a time.
import { setImmediate as letOthersRun } from "node:timers/promises";
import { MINUTE } from "@/lib/time/days";
import { figure } from "@/lib/transfers";
import { eachSlot, type Slot } from "@/server/availability/engine";
import type { Snapshot, Span } from "@/server/availability/snapshot";
import { db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { fairQueue } from "@/server/platform/fair-queue";
import { loadSnapshot, type SnapshotOptions } from "./load-snapshot";
import type { VisitPlan } from "./plan-visit";

/** About 20 MB of JSON. */
const MAX_RESOURCE_IDS = 500_000;

/** Starts times resources: a month of 500 staff on a 15-minute grid. The engine prepares that many at once. */
const PAIRS_AT_ONCE = 1_500_000;
const SLICE_MS = 2;

const inTurn = fairQueue("long searches", 2);

export interface ListingOptions extends SnapshotOptions {
  /** Without it, the slots' `resourceIds` are empty. */
  withResources?: boolean;
}

export function requireFewResourceIds(count: number): void {
  if (count <= MAX_RESOURCE_IDS) return;
  const fix = "Ask for fewer days or resources at a time, or leave it out.";
  throw invalid("include", `Would list over ${figure(MAX_RESOURCE_IDS)} resource ids. ${fix}`);
}

async function listInSlices(snapshot: Snapshot, parts: Span[], withResources: boolean): Promise<Slot[]> {
  const slots: Slot[] = [];
  let [ids, pauseAt] = [0, performance.now() + SLICE_MS];
  for (const part of parts) {
    for (const slot of eachSlot(snapshot, part)) {
      if (withResources) requireFewResourceIds((ids += slot.resourceIds.length));
      else slot.resourceIds = [];
      // Reading the clock costs about as much as a slot of a small team.
      if (slots.push(slot) % 16 > 0 || performance.now() < pauseAt) continue;
      await letOthersRun();
      pauseAt = performance.now() + SLICE_MS;
    }
  }
  return slots;
}

/** Every start of the grid within the range. An organization's long searches run one at a time. */
export function pacedSlots(
  plan: VisitPlan,
  range: Span,
  { withResources = false, ...options }: ListingOptions,
): Promise<Slot[]> {
  const step = Math.min(...plan.services.map((service) => service.slotIntervalMinutes)) * MINUTE;
  const length = Math.ceil(PAIRS_AT_ONCE / Math.max(1, plan.resources.length)) * step;
  const parts: Span[] = [];
  for (let { start } = range; start < range.end; start += length)
    parts.push({ start, end: Math.min(start + length, range.end) });
  const list = async () => listInSlices(await loadSnapshot(db(), plan, range, options), parts, withResources);
  return parts.length > 1 ? inTurn(plan.organization.id, list) : list();
}
