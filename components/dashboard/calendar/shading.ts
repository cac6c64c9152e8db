import type { OwnerType, Unavailability } from "@/lib/schemas/unavailability";
import type { Entry } from "./entry";

/** Closed and blocked time of the organization, the location and one more kind of owner. Blocks lie on top. */
export function shadingOf(rows: Unavailability[], ownerType: OwnerType): Entry[] {
  return rows
    .filter((row) => row.source !== "BOOKING" && ["ORGANIZATION", "LOCATION", ownerType].includes(row.ownerType))
    .map(({ startsAt, endsAt, source, label }): Entry =>
      source === "HOURS" ? { look: "closed", startsAt, endsAt } : { look: "blocked", startsAt, endsAt, title: label },
    );
}

/** Each resource's own in its column. Its buffers, and bookings that are elsewhere or filtered out, look closed. */
export function shadingByColumn(rows: Unavailability[]): Entry[] {
  return rows.flatMap((row) => {
    const columnId = row.ownerType === "RESOURCE" ? row.ownerId : undefined;
    return shadingOf([row.source === "BOOKING" ? { ...row, source: "HOURS" } : row], "RESOURCE").map((entry) => ({
      ...entry,
      columnId,
    }));
  });
}
