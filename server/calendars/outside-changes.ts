// Our events that someone has moved or deleted in the calendar. The booking is what counts, so they are put back.
import { dashboardPath } from "@/lib/paths";
import { formatInstant } from "@/lib/time/format";
import type { CalendarEvent, OutsideChange } from "@/prisma/generated/client";
import type { Span } from "@/server/availability/snapshot";
import { now } from "@/server/platform/clock";
import type { Database } from "@/server/platform/database";
import { transaction } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";
import { type Connection, mailOwners, zoneOf } from "./access";
import { markOf, writtenMarkIn } from "./marks";
import type { Changes } from "./providers/provider";

const NAMED = 10;

const isSameSecond = (instant: number, date: Date | null) => !date || Math.abs(instant - date.getTime()) < 1000;

/** Notes on each coming event how it differs from what was written, for the next writing to put right. */
export async function noteOutsideChanges(
  tx: Database,
  { id: connectionId, resourceId }: Pick<Connection, "id" | "resourceId">,
  calendar: string,
  window: Span,
  { isWhole, staleKeys, busy }: Changes,
): Promise<void> {
  if (!isWhole && staleKeys.length === 0) return;
  const rows = await tx.calendarEvent.findMany({
    where: {
      connectionId,
      calendar,
      endsAt: { gt: now(), lt: new Date(window.end) },
      remoteId: isWhole ? { not: null } : { in: staleKeys },
    },
  });
  const found = new Map(busy.flatMap((one) => [writtenMarkIn(one.mark), ...one.keys].map((key) => [key, one])));
  function changeOf({ id, remoteId, startsAt, endsAt }: CalendarEvent): OutsideChange | null {
    const there = found.get(markOf(resourceId, id)) ?? found.get(remoteId ?? id);
    if (!there) return "DELETED";
    return isSameSecond(there.start, startsAt) && isSameSecond(there.end, endsAt) ? null : "MOVED";
  }
  for (const outsideChange of ["MOVED", "DELETED"] as const) {
    const ids = rows.filter((row) => changeOf(row) === outsideChange).map(({ id }) => id);
    if (ids.length > 0) await tx.calendarEvent.updateMany({ where: { id: { in: ids } }, data: { outsideChange } });
  }
}

export interface Correction {
  start: number;
  change: OutsideChange;
}

/** By mail, and on the connection. It names no customer, since it is kept. */
export async function reportCorrections(connection: Connection, corrections: Correction[]): Promise<void> {
  if (corrections.length === 0) return;
  const named = corrections.slice(0, NAMED).map(({ start, change }) => {
    const when = formatInstant(start, zoneOf(connection), { width: "short", year: false });
    return `The booking of ${when} was ${change.toLowerCase()} in the calendar, and has been put back.`;
  });
  const paragraphs = [
    ...named,
    ...(corrections.length > NAMED ? [`That goes for ${corrections.length - NAMED} more.`] : []),
    "Changing an event does not change its booking, and the customer still expects to come. Move or cancel the booking in Tidsrum instead.",
  ];
  await transaction(async (tx) => {
    const data = { correction: paragraphs.join(" "), correctedAt: now() };
    await tx.calendarConnection.updateMany({ where: { id: connection.id }, data });
    await mailOwners(tx, connection, {
      subject: `${corrections.length > 1 ? "Bookings were" : "A booking was"} put back in your calendar`,
      heading: `${connection.resource.name}’s calendar has been put right`,
      paragraphs,
      action: { label: "Open the calendar", url: absoluteUrl(dashboardPath(connection.organization.slug, "calendar")) },
    });
  });
}
