import { setTimeout as sleep } from "node:timers/promises";
import { ERROR_CODES } from "@/lib/error-codes";
import { dashboardPath } from "@/lib/paths";
import { type GivenAccess, PROVIDER_NAMES } from "@/lib/schemas/calendars";
import { MINUTE } from "@/lib/time/days";
import type { Prisma } from "@/prisma/generated/client";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { seal, unseal } from "@/server/platform/encryption";
import { AppError } from "@/server/platform/errors";
import { log } from "@/server/platform/log";
import { queueSystemMail, type SystemMail } from "@/server/platform/system-mail";
import { transaction } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";
import { placedInclude } from "@/server/routing/pools";
import { caldav } from "./providers/caldav";
import { feed } from "./providers/feed";
import { google } from "./providers/google";
import { microsoft } from "./providers/microsoft";
import { callerFor, type Tokens, tokens, usesOAuth } from "./providers/oauth";
import { CalendarFailure, type Provider } from "./providers/provider";

export const connectionInclude = {
  organization: true,
  resource: { include: placedInclude },
} satisfies Prisma.CalendarConnectionInclude;
export type Connection = Prisma.CalendarConnectionGetPayload<{ include: typeof connectionInclude }>;

const purposeOf = (id: string) => `calendar connection ${id}`;

export function sealAccess(id: string, access: GivenAccess | Tokens): string {
  return seal(purposeOf(id), access);
}

export function accessOf({ id, sealedAccess }: Pick<Connection, "id" | "sealedAccess">): unknown {
  return unseal(purposeOf(id), sealedAccess);
}

export function providerOf(connection: Pick<Connection, "id" | "provider" | "sealedAccess">): Provider {
  const { id, provider } = connection;
  const access = accessOf(connection);
  if (!access) throw new CalendarFailure("The stored access can no longer be read.", { isRevoked: true });
  if (!usesOAuth(provider)) return (provider === "ICS" ? feed : caldav)(access);
  const keep = (renewed: Tokens) =>
    db().calendarConnection.updateMany({
      where: { id },
      data: { sealedAccess: (connection.sealedAccess = sealAccess(id, renewed)) },
    });
  return (provider === "GOOGLE" ? google : microsoft)(callerFor(provider, tokens.parse(access), keep));
}

export function calendarsUrl({ organization, resourceId }: Pick<Connection, "organization" | "resourceId">): string {
  return absoluteUrl(dashboardPath(organization.slug, `resources/${resourceId}/calendars`));
}

const LEASE_MINUTES = 10;
const WAIT = { times: 50, ms: 400 };

/** One at a time talks to the provider. A lease rather than a lock, since no transaction may wait for the network. */
export async function leasing<Result>(
  id: string,
  work: (connection: Connection) => Promise<Result>,
): Promise<Result | undefined> {
  for (let attempt = 0; attempt < WAIT.times; attempt++) {
    const leasedUntil = new Date(now().getTime() + LEASE_MINUTES * MINUTE);
    const taken = await db().$executeRaw`
      UPDATE calendar_connections SET leased_until = ${leasedUntil} WHERE id = ${id}::uuid AND coalesce(leased_until <= ${now()}, true)`;
    if (taken > 0) {
      const connection = await db().calendarConnection.findUnique({ where: { id }, include: connectionInclude });
      if (!connection) return undefined;
      return work(connection).finally(
        () => db().$executeRaw`UPDATE calendar_connections SET leased_until = NULL WHERE id = ${id}::uuid`,
      );
    }
    if ((await db().calendarConnection.count({ where: { id } })) === 0) return undefined;
    await sleep(WAIT.ms);
  }
  throw new AppError("SERVICE_UNAVAILABLE", {
    message: "The calendar is being synced. Try again in a moment.",
    retryAfterSeconds: 30,
  });
}

/** For all-day events, times that name no zone, and what its owner is told. */
export function zoneOf({ resource }: Pick<Connection, "resource">): string {
  return resource.locations[0]?.location.timeZone ?? "UTC";
}

/** The resource, and the member who connected it. */
export async function mailOwners(
  tx: Database,
  { resource, ownerEmail, organization }: Connection,
  mail: Omit<SystemMail, "to" | "sender">,
): Promise<void> {
  for (const to of new Set([resource.email, ownerEmail].filter((one) => one !== null)))
    await queueSystemMail(tx, { ...mail, to, sender: organization.name });
}

async function noteFailure(connection: Connection, { message: error, particulars }: CalendarFailure): Promise<void> {
  const { id, provider, resource } = connection;
  const quietUntil = new Date(now().getTime() + (particulars.retryAfterSeconds ?? 0) * 1000);
  await transaction(async (tx) => {
    await tx.calendarConnection.updateMany({
      where: { id },
      data: { error, quietUntil, ...(particulars.isRevoked && { sealedAccess: null }) },
    });
    if (!particulars.isRevoked) return;
    await mailOwners(tx, connection, {
      subject: "Reconnect your calendar",
      heading: `${resource.name}’s calendar is no longer synced`,
      paragraphs: [
        error,
        `Until ${PROVIDER_NAMES[provider]} is connected again, new events there do not keep customers from booking, and new bookings do not show there.`,
      ],
      action: { label: "Reconnect", url: calendarsUrl(connection) },
    });
  });
}

/** Does nothing while the connection must rest. What goes wrong is noted on it. */
export async function talkingTo(
  id: string,
  work: (connection: Connection, provider: Provider) => Promise<void>,
  { evenIfArchived = false } = {},
): Promise<void> {
  await leasing(id, async (connection) => {
    const { sealedAccess, quietUntil, resource, organization } = connection;
    if (
      !sealedAccess ||
      (resource.archivedAt && !evenIfArchived) ||
      organization.suspendedAt ||
      (quietUntil && quietUntil > now())
    )
      return;
    try {
      await work(connection, providerOf(connection));
    } catch (error) {
      await noteFailure(
        connection,
        error instanceof CalendarFailure ? error : new CalendarFailure(ERROR_CODES.INTERNAL_ERROR.message),
      );
      // The next sync is the retry. A job that failed for good would keep it from being queued.
      if (!(error instanceof CalendarFailure)) log().error({ err: error }, "A calendar could not be synced");
    }
  });
}
