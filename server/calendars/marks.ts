import { db } from "@/server/platform/database";
import type { Busy } from "./providers/provider";

// How an event is known to be one of ours when it is read back.

const hex = (id: string) => id.replaceAll("-", "");

/** It names the resource, so that the same calendar does block the same person in another organization. */
export function markOf(resourceId: string, id: string): string {
  return hex(resourceId) + hex(id);
}

const bookingIdIn = ({ mark }: Busy) => /([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})@tidsrum/.exec(mark)?.[1];

/** Leaves out what we wrote, and the invitations that we mailed for the resource's own bookings. */
export async function withoutOurOwn(resourceId: string, busy: Busy[]): Promise<Busy[]> {
  const invited = busy.flatMap((one) => bookingIdIn(one) ?? []);
  const where = { id: { in: invited }, appointment: { claims: { some: { resourceId } } } };
  const own = new Set(
    (invited.length > 0 ? await db().booking.findMany({ where, select: { id: true } }) : []).map(({ id }) => id),
  );
  return busy.filter((one) => !one.mark.includes(hex(resourceId)) && !own.has(bookingIdIn(one) ?? ""));
}
