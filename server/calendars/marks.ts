import { db } from "@/server/platform/database";
import type { Busy } from "./providers/provider";

// How an event is known to be one of ours when it is read back.

const hex = (id: string) => id.replaceAll("-", "");

/** It names the resource, so that another organization's bookings do block. Without an id, how all of its marks begin. */
export function markOf(resourceId: string, id = ""): string {
  return hex(resourceId) + hex(id);
}

export function writtenMarkIn(text: string): string | undefined {
  return /[\da-f]{64}/.exec(text)?.[0];
}

const bookingIdIn = ({ mark }: Busy) => /([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})@tidsrum/.exec(mark)?.[1];

/** Leaves out what we wrote, and the invitations that we mailed for the resource's own bookings. */
export async function withoutOurOwn(
  { id: resourceId, organizationId }: { id: string; organizationId: string },
  busy: Busy[],
): Promise<Busy[]> {
  const colleagues = new Set(
    (await db().resource.findMany({ where: { organizationId }, select: { id: true } })).map(({ id }) => hex(id)),
  );
  const isWritten = ({ mark }: Busy) => colleagues.has(writtenMarkIn(mark)?.slice(0, 32) ?? "");
  const invited = busy.flatMap((one) => bookingIdIn(one) ?? []);
  const where = { id: { in: invited }, appointment: { claims: { some: { resourceId } } } };
  const own = new Set(
    (invited.length > 0 ? await db().booking.findMany({ where, select: { id: true } }) : []).map(({ id }) => id),
  );
  return busy.filter((one) => !isWritten(one) && !own.has(bookingIdIn(one) ?? ""));
}
