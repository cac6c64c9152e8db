import { chainsUp } from "@/lib/group-tree";
import { priceOf } from "@/lib/money";
import type { Attendee } from "@/lib/schemas/bookings";
import type { Page } from "@/lib/schemas/lists";
import { importedStatus } from "@/lib/schemas/organization-file";
import type { RoutingRequest } from "@/lib/schemas/routing";
import { toIso } from "@/lib/time/iso";
import type { Prisma } from "@/prisma/generated/client";
import { tenant, type Scope } from "@/server/auth/scope";
import { customerInclude, presentCustomer } from "@/server/customers/customer-record";
import { stored } from "@/server/platform/columns";
import { db } from "@/server/platform/database";
import type { SnapshotReader } from "@/server/platform/transaction";
import { identitiesIn } from "../external-ids";
import { answersForFile } from "./answers";
import { SET_UP, type SetUpList } from "./set-up-lists";

const READ_AT_ONCE = 500;

/** Records with our own ids in them, a page at a time. */
export type Pages = AsyncGenerator<(object & { id: string; externalId: string | null })[]>;

async function* pagesById<Row extends { id: string }>(
  find: (page: { after?: string }) => Promise<Row[]>,
): AsyncGenerator<Row[]> {
  for (let rows = await find({}); rows.length > 0; rows = await find({ after: rows.at(-1)?.id })) yield rows;
}

const inOrder = { orderBy: { id: "asc" }, take: READ_AT_ONCE } as const;
const unlessEmpty = <Item>(items: Item[] | undefined) => (items?.length ? items : undefined);

export async function* setUpPages(scope: Scope, read: SnapshotReader, list: SetUpList): Pages {
  const records = [];
  for (const archived of SET_UP[list].archive ? [false, true] : [false]) {
    for (let cursor: string | null | undefined; cursor !== null;) {
      const input = {
        limit: READ_AT_ONCE,
        sort: "createdAt",
        order: "asc",
        archived,
        cursor: cursor ?? undefined,
      } as const;
      const { items, meta }: Page<{ id: string; externalId: string | null }> = await read(() =>
        SET_UP[list].list(scope, input),
      );
      records.push(...items.map((item) => ({ ...item, archived: archived || undefined })));
      cursor = meta.nextCursor;
    }
  }
  // A group comes after those that it is a subgroup of.
  const chains = chainsUp(records.map((record) => ({ parentIds: [], ...record })));
  const depthOf = (id: string) => chains.get(id)?.length ?? 0;
  yield records.sort((a, b) => depthOf(a.id) - depthOf(b.id) || (a.id < b.id ? -1 : 1));
}

export async function* customerPages(scope: Scope, read: SnapshotReader): Pages {
  const find = ({ after }: { after?: string }) =>
    read(async () =>
      db().customer.findMany({ where: { ...tenant(scope), id: { gt: after } }, include: customerInclude, ...inOrder }),
    );
  for await (const rows of pagesById(find)) {
    yield rows.map((row) => {
      const { identifiers, communityIds, marketingConsent, ...customer } = presentCustomer(row);
      return {
        ...customer,
        answers: unlessEmpty(answersForFile(row.answers)),
        identifiers: unlessEmpty(identifiers.map(({ type, code }) => ({ type, code }))),
        communityIds: unlessEmpty(communityIds),
        emailUnproven: row.emailUnproven || undefined,
        erased: row.erasedAt !== null || undefined,
      };
    });
  }
}

export const EXPORTED_BOOKINGS = {
  status: { in: importedStatus.options },
  firstName: { not: null },
} satisfies Prisma.BookingWhereInput;

const withAppointment = {
  services: { orderBy: { position: "asc" } },
  appointment: { include: { claims: { orderBy: { position: "asc" } } } },
} satisfies Prisma.BookingInclude;

/** A series is named after its first booking, so that its name survives the move. */
async function seriesNames({ organizationId }: Scope): Promise<Map<string | null, string>> {
  const rows = await db().$queryRaw<{ id: string; name: string }[]>`
    SELECT DISTINCT ON (series_id) series_id AS id, coalesce(external_id, id::text) AS name FROM bookings
    WHERE organization_id = ${organizationId}::uuid AND series_id IS NOT NULL ORDER BY series_id, starts_at, bookings.id`;
  return new Map(rows.map(({ id, name }) => [id, name]));
}

function bookingForFile(row: Prisma.BookingGetPayload<{ include: typeof withAppointment }>, typeIds: string[]) {
  const asked = stored<RoutingRequest>(row.routingRequest);
  const { services, firstName, lastName, phone } = row;
  const { claims, capacity } = row.appointment;
  return {
    ...row,
    serviceIds: services.map(({ serviceId }) => serviceId),
    resourceIds: claims.map(({ resourceId }) => resourceId),
    sold: services.map((sold) => ({ name: sold.name, durationMinutes: sold.durationMinutes, price: priceOf(sold) })),
    ...asked,
    customerTypeId: typeIds.includes(asked.customerTypeId ?? "") ? asked.customerTypeId : undefined,
    meetingType: row.appointment.meetingType,
    videoUrl: row.videoUrl ?? row.appointment.videoUrl,
    title: row.customerId ? undefined : firstName,
    contact:
      row.customerId && firstName
        ? { firstName, lastName: lastName ?? undefined, phone: phone ?? undefined }
        : undefined,
    answers: unlessEmpty(answersForFile(row.answers)),
    attendees: unlessEmpty(stored<Attendee[]>(row.attendees)),
    capacity,
    overbooked: claims.some(({ overbooked }) => overbooked) || undefined,
    bufferBeforeMinutes: claims[0]?.bufferBeforeMinutes,
    bufferAfterMinutes: claims[0]?.bufferAfterMinutes,
    ...{
      startsAt: toIso(row.startsAt.getTime()),
      endsAt: toIso(row.endsAt.getTime()),
      createdAt: row.createdAt.toISOString(),
    },
  };
}

/** The overbooked come last, so that an import does not take the others for the ones that clash. */
export async function* bookingPages(scope: Scope, read: SnapshotReader): Pages {
  const series = await read(() => seriesNames(scope));
  // A booking outlives its customer type.
  const typeIds = (await read(() => identitiesIn("customerTypes", tenant(scope)))).map(({ id }) => id);
  for (const claims of [{ none: { overbooked: true } }, { some: { overbooked: true } }]) {
    const where = { ...tenant(scope), ...EXPORTED_BOOKINGS, appointment: { claims } };
    const find = ({ after }: { after?: string }) =>
      read(async () =>
        db().booking.findMany({ where: { ...where, id: { gt: after } }, include: withAppointment, ...inOrder }),
      );
    for await (const rows of pagesById(find))
      yield rows.map((row) => ({ ...bookingForFile(row, typeIds), series: series.get(row.seriesId) }));
  }
}
