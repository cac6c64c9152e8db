import type { Reason } from "@/lib/reasons";
import { placeVisit, type Placement } from "@/server/availability/assignment";
import { reasonsByResource } from "@/server/availability/engine";
import { isOnlyPromised } from "@/server/availability/queue";
import type { Snapshot } from "@/server/availability/snapshot";
import { overlap } from "@/server/availability/spans";
import { combineServices } from "@/server/availability/visit";
import { AppError, invalid, slotUnavailable } from "@/server/platform/errors";
import type { VisitPlan } from "@/server/schedules/plan-visit";

export interface Choice extends Placement {
  /** The refusal that staff chose to override. */
  overridden: Reason | null;
}

/** Adds seats to a class that is running then, or else claims the least busy candidates regardless. */
function overbook(snapshot: Snapshot, start: number, preferredIds: string[]): Placement {
  const { needs, seats, services } = snapshot;
  const { duration, bufferBefore, bufferAfter } = combineServices(services);
  const end = start + duration;
  const capacity = Math.min(...services.map((service) => service.capacity));
  const running = snapshot.appointments.find(
    (one) =>
      one.start === start &&
      one.end === end &&
      needs.every((need) => need.optional || need.candidateIds.some((id) => one.resourceIds.includes(id))),
  );
  if (running) {
    const { id, resourceIds, seatsTaken } = running;
    return { appointmentId: id, resourceIds, capacity: Math.max(capacity, seatsTaken + seats) };
  }
  const reasons = reasonsByResource(snapshot, start);
  // A reason alone would not do: closed or blocked time hides who is also booked.
  const claimed = { start: start - bufferBefore, end: end + bufferAfter };
  const busy = snapshot.resources.filter(({ claims }) => claims.some((claim) => overlap(claim, claimed) > 0));
  const rank = (id: string) =>
    4 * Number(busy.some((resource) => resource.id === id)) +
    2 * Number(reasons.get(id) !== null) +
    Number(!preferredIds.includes(id));
  const routed = new Map(snapshot.resources.map((resource) => [resource.id, resource.rank ?? 0]));
  const resourceIds = needs.flatMap(({ role, candidateIds, optional }) => {
    const byRoute = (id: string) => (role === "PROVIDER" ? (routed.get(id) ?? 0) : 0);
    const [best] = candidateIds.toSorted((a, b) => rank(a) - rank(b) || byRoute(a) - byRoute(b));
    if (optional && (!best || busy.some(({ id }) => id === best))) return [];
    if (!best) throw invalid("serviceIds", "Needs someone, or a room, that this location does not have.");
    return best;
  });
  return { appointmentId: null, resourceIds: [...new Set(resourceIds)], capacity: Math.max(capacity, seats) };
}

export function choosePlace(
  plan: VisitPlan,
  snapshot: Snapshot,
  start: number,
  { preferredIds, force, random = Math.random }: { preferredIds: string[]; force?: boolean; random?: () => number },
): Choice {
  const strategy = plan.services[0]?.assignment === "RANDOM" ? "RANDOM" : "BALANCED";
  const placed = placeVisit(snapshot, start, { strategy, preferredIds, random });
  if (
    placed.reason === "CLOSED" &&
    !force &&
    plan.needs.some(({ role, optional, candidateIds }) => role === "ROOM" && !optional && candidateIds.length === 0)
  ) {
    throw new AppError("SLOT_UNAVAILABLE", {
      reason: placed.reason,
      message: "No room here is large enough, or has what is needed.",
    });
  }
  if (placed.reason !== null && !force) throw slotUnavailable(placed.reason);
  const { appointmentId, ...place } = placed.reason === null ? placed : overbook(snapshot, start, preferredIds);
  // Whoever joins a class that so far has only a promised seat in it is the one to open it.
  return { ...place, appointmentId: isOnlyPromised(appointmentId) ? null : appointmentId, overridden: placed.reason };
}
