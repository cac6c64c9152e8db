import { offerPath } from "@/lib/paths";
import type { MeetingType } from "@/lib/routing";
import { recordOf } from "@/lib/schemas/outputs";
import type { WaitlistEntry, WaitlistStatus, Wish } from "@/lib/schemas/waitlist";
import { fullName } from "@/lib/words";
import type { Prisma } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import { seenWaitlistEntries } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { db, type Database } from "@/server/platform/database";
import { found } from "@/server/platform/errors";
import { lock } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";
import type { VisitRequest } from "@/server/schedules/plan-visit";

const named = { select: { id: true, name: true } } as const;

export const entryInclude = {
  customer: true,
  location: true,
  service: named,
  resource: named,
  booking: { select: { startsAt: true, endsAt: true, status: true } },
} satisfies Prisma.WaitlistEntryInclude;

export type EntryRecord = Prisma.WaitlistEntryGetPayload<{ include: typeof entryInclude }>;

export const OPEN_STATUSES: WaitlistStatus[] = ["WAITING", "OFFERED"];

/** An entry whose time has run out has lapsed, whether or not the sweep has come by. */
export function entryStatus({ status, lapsesAt }: Pick<EntryRecord, "status" | "lapsesAt">): WaitlistStatus {
  return OPEN_STATUSES.includes(status) && lapsesAt <= now() ? "LAPSED" : status;
}

export function stillOpen(statuses: WaitlistStatus[] = OPEN_STATUSES): Prisma.WaitlistEntryWhereInput {
  return { status: { in: statuses }, lapsesAt: { gt: now() } };
}

/** One more than those ahead who could be given the same time. */
async function positionsOf(records: EntryRecord[]): Promise<Map<string, number>> {
  const ids = records.filter((record) => entryStatus(record) === "WAITING").map(({ id }) => id);
  if (ids.length === 0) return new Map();
  const rows = await db().$queryRaw<{ id: string; position: number }[]>`
    SELECT own.id, count(ahead.id)::int + 1 AS position
    FROM waitlist_entries own LEFT JOIN waitlist_entries ahead
      ON ahead.status = 'WAITING' AND ahead.organization_id = own.organization_id AND ahead.lapses_at > ${now()}
      AND ahead.serial < own.serial AND ahead.service_id = own.service_id AND ahead.location_id = own.location_id
      AND ahead.meeting_type = own.meeting_type AND ahead.starts_at < own.ends_at AND ahead.ends_at > own.starts_at
      AND coalesce(ahead.resource_id = own.resource_id, true)
    WHERE own.id = ANY(${ids}::uuid[]) GROUP BY own.id`;
  return new Map(rows.map(({ id, position }) => [id, position]));
}

function present(record: EntryRecord, position: number | undefined): WaitlistEntry {
  const { customerId, locationId, serviceId, resourceId, seats, customer, location, service, resource } = record;
  const { booking, offerToken, lapsesAt } = record;
  const status = entryStatus(record);
  const spanOf = (span: { startsAt: Date; endsAt: Date }) => ({
    startsAt: span.startsAt.toISOString(),
    endsAt: span.endsAt.toISOString(),
  });
  const offer =
    status === "OFFERED" && booking && offerToken
      ? { ...spanOf(booking), expiresAt: lapsesAt.toISOString(), url: absoluteUrl(offerPath(offerToken)) }
      : null;
  return {
    ...recordOf(record),
    ...{ status, customerId, locationId, serviceId, resourceId, seats, service, resource, offer },
    ...spanOf(record),
    meetingType: record.meetingType,
    position: offer ? 1 : (position ?? null),
    timeZone: location.timeZone,
    bookingId: status === "BOOKED" ? record.bookingId : null,
    customer: { id: customerId, name: fullName(customer), email: customer.email, phone: customer.phone },
    location: { id: locationId, name: location.name },
  };
}

export async function presentEntries(records: EntryRecord[]): Promise<WaitlistEntry[]> {
  const positions = await positionsOf(records);
  return records.map((record) => present(record, positions.get(record.id)));
}

export async function presentEntry(record: EntryRecord): Promise<WaitlistEntry> {
  return present(record, (await positionsOf([record])).get(record.id));
}

export async function findEntry(database: Database, scope: Scope, id: string): Promise<EntryRecord> {
  const { actor } = scope;
  const where = {
    ...seenWaitlistEntries(scope),
    id,
    customerId: actor.type === "ACCOUNT" ? actor.customerId : undefined,
  };
  return found(await database.waitlistEntry.findUnique({ where, include: entryInclude }), "WAITLIST_ENTRY_NOT_FOUND");
}

/** Keeps others from changing the entry until the transaction ends. It is taken before any lock on time. */
export async function lockEntry(tx: Database, scope: Scope, id: string): Promise<EntryRecord> {
  await lock(tx, [`waitlist entry ${id}`]);
  return findEntry(tx, scope, id);
}

/** `id` is the customer's, by which the audit log names them for as long as they exist. */
export function recordEntryEvent(
  tx: Database,
  scope: Scope,
  action: "created" | "deleted" | "offered" | "declined" | "booked" | "lapsed",
  entry: Pick<EntryRecord, "id" | "customerId" | "serviceId" | "bookingId">,
): Promise<void> {
  const { id: entryId, customerId: id, serviceId: ownerId, bookingId: holdId } = entry;
  return audit(tx, scope, `waitlist_entry.${action}`, { id, ownerId, entryId, holdId });
}

/** Whoever does not name someone takes anyone, even for a service that otherwise insists on a choice. */
export function visitOf(
  wish: Pick<Wish, "locationId" | "serviceId" | "resourceId" | "seats"> & {
    durationMinutes?: number | null;
    meetingType?: MeetingType;
    customerTypeId?: string | null;
    customerId?: string;
  },
): VisitRequest {
  const { locationId, serviceId, resourceId, seats, durationMinutes } = wish;
  return {
    ...{ locationId, seats, requireAll: true, byStaff: false, anyoneWillDo: true },
    serviceIds: [serviceId],
    resourceIds: resourceId ? [resourceId] : [],
    durationMinutes: durationMinutes ?? undefined,
    meetingType: wish.meetingType,
    customerTypeId: wish.customerTypeId ?? undefined,
    customerId: wish.customerId,
  };
}
