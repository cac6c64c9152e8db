import type { OwnerType, Unavailability } from "@/lib/schemas/unavailability";
import type { Entry } from "./time-grid";

/** Closed and blocked time of the organization, the location and one more kind of owner. Blocks lie on top. */
export function shadingOf(rows: Unavailability[], ownerType: OwnerType): Entry[] {
  return rows
    .filter((row) => row.source !== "BOOKING" && ["ORGANIZATION", "LOCATION", ownerType].includes(row.ownerType))
    .map(({ startsAt, endsAt, source, label }): Entry =>
      source === "HOURS" ? { look: "closed", startsAt, endsAt } : { look: "blocked", startsAt, endsAt, title: label },
    );
}
