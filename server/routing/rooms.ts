import { LIMITS } from "@/lib/limits";
import { hasAll } from "@/lib/routing";
import type { Resource } from "@/prisma/generated/client";

/** The smallest first. One whose size is unknown is taken to fit, and comes last. */
export function fittingRooms<Room extends Pick<Resource, "kind" | "size" | "features">>(
  rooms: Room[],
  people: number,
  features: string[],
): Room[] {
  const sizeOf = ({ size }: Room) => size ?? LIMITS.seats + 1;
  return rooms
    .filter((room) => room.kind !== "ROOM" || ((room.size ?? people) >= people && hasAll(room.features, features)))
    .sort((a, b) => sizeOf(a) - sizeOf(b));
}
