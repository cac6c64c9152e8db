import { Zone } from "@/lib/time/zones";
import { openTimeIn } from "./open-time";
import type { Snapshot, Span } from "./snapshot";
import { gaps, intersect, wholeDays } from "./spans";
import { blocksIn } from "./timetable";

/** For each resource of the snapshot, the part of the span that is neither closed nor blocked, booked or not. */
export function workingTimeIn(span: Span, snapshot: Snapshot): Map<string, Span[]> {
  const zone = Zone.of(snapshot.timeZone);
  const openTimeOf = openTimeIn(span, snapshot);
  const timetables = [snapshot.location, ...snapshot.services.map((service) => service.timetable)];
  const left = gaps(span, [
    ...snapshot.closingDays.map(({ firstDay, lastDay }) => wholeDays(zone, firstDay, lastDay)),
    ...timetables.flatMap((timetable) => blocksIn(span, timetable)),
  ]);
  const working = new Map<string, Span[]>();
  for (const { role, candidateIds } of snapshot.needs) {
    for (const resource of snapshot.resources.filter(({ id }) => candidateIds.includes(id))) {
      const unblocked = gaps(span, blocksIn(span, resource.timetable));
      working.set(resource.id, [openTimeOf(resource, role).open, left, unblocked].reduce(intersect));
    }
  }
  return working;
}
