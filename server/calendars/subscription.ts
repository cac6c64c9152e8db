import type { Feed } from "@/lib/schemas/calendars";
import { DAY } from "@/lib/time/days";
import { audit } from "@/server/auth/audit";
import { requirePermission, type Scope, tenant } from "@/server/auth/scope";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { AppError, found } from "@/server/platform/errors";
import { isSignature, randomToken, sign } from "@/server/platform/secrets";
import { transaction } from "@/server/platform/transaction";
import { absoluteUrl } from "@/server/platform/urls";
import { requireRuleCovered } from "@/server/schedules/ownership";
import { agendaOf } from "./agenda";
import { calendarText } from "./icalendar/write";
import { markOf } from "./marks";

const DAYS_BACK = 30;
const PURPOSE = "calendar feed";
const SIGNATURE_LENGTH = 43;

/** The address is the stored token and its signature, so a copy of the database opens no feed. */
function present(token?: string): Feed {
  return { url: token ? absoluteUrl(`/api/calendar-feeds/${token}${sign(PURPOSE, token)}.ics`) : null };
}

/** The address opens the resource's bookings, so it takes the right to both. */
async function requireMayShare(scope: Scope, resourceId: string): Promise<void> {
  requirePermission(scope, "bookings:read");
  await requireRuleCovered(scope, { resourceId });
}

export async function getFeed(scope: Scope, resourceId: string): Promise<Feed> {
  await requireMayShare(scope, resourceId);
  return present((await db().calendarFeed.findUnique({ where: { resourceId } }))?.token);
}

/** An earlier address stops working. */
export async function renewFeed(scope: Scope, resourceId: string): Promise<Feed> {
  await requireMayShare(scope, resourceId);
  const token = randomToken();
  await transaction(async (tx) => {
    await tx.calendarFeed.upsert({
      where: { resourceId },
      create: { ...tenant(scope), resourceId, token },
      update: { token },
    });
    await audit(tx, scope, "calendar_feed.created", { ownerId: resourceId });
  });
  return present(token);
}

export async function revokeFeed(scope: Scope, resourceId: string): Promise<void> {
  await requireMayShare(scope, resourceId);
  await transaction(async (tx) => {
    if ((await tx.calendarFeed.deleteMany({ where: { resourceId } })).count > 0)
      await audit(tx, scope, "calendar_feed.revoked", { ownerId: resourceId });
  });
}

export async function feedText(signedToken: string): Promise<string> {
  const [token, signature] = [signedToken.slice(0, -SIGNATURE_LENGTH), signedToken.slice(-SIGNATURE_LENGTH)];
  if (!isSignature(signature, PURPOSE, token)) throw new AppError("LINK_NOT_FOUND");
  const where = { token, resource: { archivedAt: null, organization: { suspendedAt: null } } };
  const { resource } = found(
    await db().calendarFeed.findUnique({ where, include: { resource: { include: { organization: true } } } }),
    "LINK_NOT_FOUND",
  );
  const entries = await agendaOf(resource.id, resource.organization.slug, new Date(now().getTime() - DAYS_BACK * DAY));
  const events = entries.map((entry) => ({
    ...entry,
    mark: markOf(resource.id, entry.isClass ? entry.appointmentId : entry.bookingIds[0]),
  }));
  return calendarText(events, `${resource.name} · ${resource.organization.name}`);
}
