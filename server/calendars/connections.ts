import { randomUUID } from "node:crypto";
import type * as z from "zod";
import { LIMITS } from "@/lib/limits";
import {
  type calendarChoice,
  type CalendarConnection,
  type CreateConnectionInput,
  type GivenAccess,
  type ListConnectionsInput,
  PROVIDER_NAMES,
  type RemoteCalendar,
  type UpdateConnectionInput,
} from "@/lib/schemas/calendars";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import { audit } from "@/server/auth/audit";
import { seenResources } from "@/server/auth/reach";
import { requirePermission, type Scope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { stored } from "@/server/platform/columns";
import { type Database, db } from "@/server/platform/database";
import { found, invalid } from "@/server/platform/errors";
import { gathering } from "@/server/platform/gathering";
import { enqueue } from "@/server/platform/queue";
import { countAttempt } from "@/server/platform/rate-limits";
import { lock, transaction } from "@/server/platform/transaction";
import { placedInclude } from "@/server/routing/pools";
import { requireRuleCovered } from "@/server/schedules/ownership";
import type { Context } from "@/server/trpc/context";
import { anyOf, listPage } from "@/server/trpc/lists";
import { accessOf, calendarsUrl, type Connection, connectionInclude, leasing, talkingTo } from "./access";
import { authorized } from "./providers/feed";
import { isOffered, usesOAuth } from "./providers/oauth";
import type { Provider } from "./providers/provider";
import { lanesOf, SYNC_JOB, syncCalendar } from "./sync";
import { tryAccess } from "./try-access";
import { writeEvents } from "./write-events";

function present(row: Connection): CalendarConnection {
  const { resourceId, provider, account, error, readCalendars, writeCalendar } = row;
  return {
    ...{ ...recordOf(row), resourceId, provider, error, readCalendars, writeCalendar },
    name: account ?? PROVIDER_NAMES[provider],
    status: row.sealedAccess ? (error ? "FAILING" : "OK") : "DISCONNECTED",
    connectUrl: calendarsUrl(row),
    correction: row.correction,
    correctedAt: row.correctedAt?.toISOString() ?? null,
    syncedAt: row.syncedAt?.toISOString() ?? null,
    calendars: stored<RemoteCalendar[]>(row.calendars),
  };
}

const seen = (scope: Scope) => ({ ...tenant(scope), resource: seenResources(scope) });

async function findConnection(scope: Scope, id: string): Promise<Connection> {
  return found(
    await db().calendarConnection.findFirst({ where: { ...seen(scope), id }, include: connectionInclude }),
    "CALENDAR_CONNECTION_NOT_FOUND",
  );
}

export async function ownConnection(scope: Scope, id: string): Promise<Connection> {
  const connection = await findConnection(scope, id);
  await requireRuleCovered(scope, { resourceId: connection.resourceId });
  return connection;
}

export async function getConnection(scope: Scope, id: string): Promise<CalendarConnection> {
  return present(await findConnection(scope, id));
}

export function listConnections(scope: Scope, input: ListConnectionsInput): Promise<Page<CalendarConnection>> {
  return listPage(input, {
    where: { ...seen(scope), resourceId: anyOf(input.resourceId) },
    count: (query) => db().calendarConnection.count(query),
    find: (query) => db().calendarConnection.findMany({ ...query, include: connectionInclude }),
    present,
  });
}

export async function emailOfActor({ actor }: Scope): Promise<string | null> {
  return actor.type === "MEMBER" ? (await db().user.findUniqueOrThrow({ where: { id: actor.id } })).email : null;
}

export function lockConnections(tx: Database, resourceId: string): Promise<void> {
  return lock(tx, [`calendars ${resourceId}`]);
}

function isSameAddress(one: GivenAccess, other: GivenAccess | undefined): boolean {
  const whose = (access: GivenAccess) => `${access.username} ${authorized(access).address.href.replace(/\/$/, "")}`;
  return other?.url !== undefined && whose(one) === whose(other);
}

/** An address that the resource has already gives that connection. */
export async function createConnection(
  scope: Scope,
  { resourceId, provider, ...access }: CreateConnectionInput,
  reply: Context["reply"] = {},
): Promise<CalendarConnection> {
  await requireRuleCovered(scope, { resourceId });
  if (!isOffered(provider)) throw invalid("provider", "Is not set up on this installation. Ask its operator.");
  const resource = await db().resource.findUniqueOrThrow({ where: { id: resourceId }, include: placedInclude });
  const columns = {
    ...tenant(scope),
    id: randomUUID(),
    resourceId,
    provider,
    readCalendars: [],
    writeCalendar: null,
    cursors: {},
  };
  const tried = usesOAuth(provider) ? undefined : await tryAccess({ ...columns, resource }, access);
  const data = { ...columns, ownerEmail: await emailOfActor(scope), nextSyncAt: now() };
  const earlier = await transaction(async (tx) => {
    await lockConnections(tx, resourceId);
    const alike = tried
      ? await tx.calendarConnection.findMany({ where: { resourceId, provider, account: tried.account } })
      : [];
    // One whose password was refused has lost its address, but a CalDAV account's name tells it.
    const same = alike.find((one) =>
      one.sealedAccess ? isSameAddress(access, accessOf(one) as GivenAccess | undefined) : provider === "CALDAV",
    );
    if (same) return same;
    const { connections: most } = LIMITS.calendars;
    if ((await tx.calendarConnection.count({ where: { resourceId } })) >= most)
      throw invalid("resourceId", `Can have at most ${most} connections.`);
    await tx.calendarConnection.create({ data });
    await tried?.store(tx);
    await audit(tx, scope, "calendar_connection.created", {
      id: data.id,
      ownerId: resourceId,
      name: PROVIDER_NAMES[provider],
    });
  });
  if (!earlier) return getConnection(scope, data.id);
  reply.existing = true;
  return updateConnection(scope, { id: earlier.id, ...access });
}

function checkChoice(
  scope: Scope,
  connection: Connection,
  { readCalendars, writeCalendar }: z.output<typeof calendarChoice>,
): void {
  const calendars = stored<RemoteCalendar[]>(connection.calendars);
  if (readCalendars?.some((one) => !calendars.some(({ key }) => key === one)))
    throw invalid("readCalendars", "Must be among the connection's calendars.");
  if (!writeCalendar) return;
  requirePermission(scope, "bookings:read");
  if (!calendars.some(({ key, canWrite }) => key === writeCalendar && canWrite))
    throw invalid("writeCalendar", "Must be a calendar that can be written to.");
}

export async function updateConnection(
  scope: Scope,
  { id, readCalendars, writeCalendar, ...given }: UpdateConnectionInput,
): Promise<CalendarConnection> {
  const { provider, resourceId } = await ownConnection(scope, id);
  const [changed] = Object.keys(given);
  if (changed && usesOAuth(provider)) throw invalid(changed, "Is only for a feed or CalDAV.");
  await leasing(id, async (connection) => {
    checkChoice(scope, connection, { readCalendars, writeCalendar });
    // A stored password never goes to another address.
    const access = given.url ? given : { ...(accessOf(connection) as GivenAccess | undefined), ...given };
    if (changed && !access.url) throw invalid("url", "Required.");
    const tried = changed ? await tryAccess(connection, access) : undefined;
    await transaction(async (tx) => {
      await tried?.store(tx);
      await tx.calendarConnection.update({
        where: { id },
        data: {
          readCalendars: readCalendars && [...new Set(readCalendars)],
          writeCalendar,
          ...(readCalendars && { cursors: {} }),
        },
      });
      if (readCalendars)
        await tx.busyTime.deleteMany({ where: { connectionId: id, calendar: { notIn: readCalendars } } });
      await audit(tx, scope, "calendar_connection.updated", {
        id,
        ownerId: resourceId,
        name: PROVIDER_NAMES[provider],
      });
      await enqueue(tx, SYNC_JOB, { id }, lanesOf(connection));
    });
  });
  return getConnection(scope, id);
}

/** Those who ask while a sync is under way share the next one. */
const gatherSyncs = gathering<unknown>();

export async function syncNow(scope: Scope, id: string): Promise<CalendarConnection> {
  await countAttempt("calendar", (await ownConnection(scope, id)).resourceId);
  await gatherSyncs(id, () => syncCalendar(id, { relists: true }));
  return getConnection(scope, id);
}

/** Takes our coming events out of the calendar first, as far as it answers. */
export async function deleteConnection(scope: Scope, id: string): Promise<void> {
  const { provider, resourceId } = await ownConnection(scope, id);
  async function clear(connection: Connection, client: Provider) {
    while (!(await writeEvents({ ...connection, writeCalendar: null }, client)));
  }
  await talkingTo(id, clear, { evenIfArchived: true });
  await transaction(async (tx) => {
    await tx.calendarConnection.deleteMany({ where: { id } });
    await audit(tx, scope, "calendar_connection.deleted", { id, ownerId: resourceId, name: PROVIDER_NAMES[provider] });
  });
}
