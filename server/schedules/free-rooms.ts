import type { FreeRoom, FreeRoomsInput } from "@/lib/schemas/routing";
import { toMillis } from "@/lib/time/zones";
import { seenLocations } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { db } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { fittingRooms } from "@/server/routing/rooms";
import { unavailableTime } from "./unavailable-time";

/** Those that are open, unblocked and unbooked throughout the span, the smallest first. */
export async function listFreeRooms(
  scope: Scope,
  { id, startsAt, endsAt, size = 1, features = [] }: FreeRoomsInput,
): Promise<FreeRoom[]> {
  const row = await db().location.findUnique({
    where: { ...seenLocations(scope), id, archivedAt: null },
    include: { organization: true },
  });
  const { organization, ...location } = found(row, "LOCATION_NOT_FOUND");
  const all = await db().resource.findMany({
    where: {
      ...tenant(scope),
      kind: "ROOM",
      archivedAt: null,
      canBeBooked: true,
      locations: { some: { locationId: id } },
    },
    orderBy: { name: "asc" },
  });
  const resources = fittingRooms(all, size, features).map((room) => ({ ...room, locationIds: [id] }));
  const span = { start: toMillis(startsAt), end: toMillis(endsAt) };
  const taken = await unavailableTime({ organization, locations: [location], services: [], resources }, span);
  return resources.filter((room) =>
    taken.every(({ ownerType, ownerId }) => ownerType === "RESOURCE" && ownerId !== room.id),
  );
}
