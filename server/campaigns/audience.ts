import { addressesFor, type Channel, type ChannelPreference, CHANNELS } from "@/lib/messages";
import type { Audience, AudienceCount, AudienceQuestion } from "@/lib/schemas/campaigns";
import { addDays } from "@/lib/time/days";
import { localDate } from "@/lib/time/zones";
import type { Prisma } from "@/prisma/generated/client";
import { seenCustomers } from "@/server/auth/reach";
import { requirePermission, type Scope } from "@/server/auth/scope";
import { bookingsMatching } from "@/server/bookings/list-bookings";
import { requireOwn } from "@/server/catalog/references";
import { customersMatching } from "@/server/customers/customers";
import { getChannels } from "@/server/messaging/channels";
import { zoneOfOrganization } from "@/server/organizations/settings";
import { now } from "@/server/platform/clock";
import { db } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";

type Where = Prisma.CustomerWhereInput;
type Aim = Pick<AudienceQuestion, "kind" | "audience">;

/** Whoever may aim a campaign learns who is in its audience. */
export async function checkAudience(scope: Scope, { kind, audience: { customers, bookings } }: Aim): Promise<void> {
  requirePermission(scope, "customers:read");
  if (bookings) requirePermission(scope, "bookings:read");
  if (kind === "NOTICE" && !bookings) throw invalid("audience", "A service notice is only for people with bookings.");
  await requireOwn(db(), scope, "community", "audience.customers.communityId", customers?.communityId);
  await requireOwn(db(), scope, "customerType", "audience.customers.customerTypeId", customers?.customerTypeId);
  await requireOwn(db(), scope, "location", "audience.bookings.locationId", bookings?.locationId);
  await requireOwn(db(), scope, "service", "audience.bookings.serviceId", bookings?.serviceId);
  await requireOwn(db(), scope, "resource", "audience.bookings.resourceId", bookings?.resourceId);
}

/** The audience as it stands today. */
export interface Selection {
  matching: Where;
  reachable: Where;
  bookings?: Prisma.BookingWhereInput;
  channels: Channel[];
}

async function bookingsOf(scope: Scope, { bookings, days }: Audience) {
  if (!bookings || !days) return bookings && bookingsMatching(scope, bookings);
  const today = localDate(now(), await zoneOfOrganization(scope));
  return bookingsMatching(scope, { ...bookings, dateFrom: addDays(today, days.from), dateTo: addDays(today, days.to) });
}

/** `addressesFor`, as a query. */
function withAddressOn(channel: Channel): Where {
  const preferences: ChannelPreference[] = channel === "EMAIL" ? ["EMAIL", "SMS", "BOTH"] : ["SMS", "BOTH"];
  return {
    [channel === "EMAIL" ? "email" : "phone"]: { not: null },
    OR: [{ channelPreference: null }, { channelPreference: { in: preferences } }],
  };
}

export async function select(
  scope: Scope,
  { kind, audience, channels: wanted = [...CHANNELS] }: AudienceQuestion,
): Promise<Selection> {
  const channels = (await getChannels(scope)).open.filter((channel) => wanted.includes(channel));
  const bookings = await bookingsOf(scope, audience);
  const matching = bookings
    ? { ...seenCustomers(scope), bookings: { some: bookings } }
    : await customersMatching(scope, audience.customers ?? {});
  const consented = kind === "MARKETING" ? { marketingConsentAt: { not: null } } : {};
  return {
    matching,
    bookings,
    channels,
    reachable: { AND: [matching], ...consented, OR: channels.map(withAddressOn) },
  };
}

export async function countAudience(scope: Scope, question: AudienceQuestion): Promise<AudienceCount> {
  await checkAudience(scope, question);
  const { matching, reachable } = await select(scope, question);
  return {
    matching: await db().customer.count({ where: matching }),
    reachable: await db().customer.count({ where: reachable }),
  };
}

export interface Addressed {
  customerId: string;
  bookingId: string | null;
  channel: Channel;
  recipient: string;
}

/** The messages for the next `take` customers, in the order of their ids. */
export async function addressedAfter(
  { reachable, bookings, channels }: Selection,
  take: number,
  afterId?: string,
): Promise<Addressed[]> {
  const customers = await db().customer.findMany({
    where: { ...reachable, id: afterId && { gt: afterId } },
    select: { id: true, email: true, phone: true, channelPreference: true },
    orderBy: { id: "asc" },
    take,
  });
  const earliest = bookings
    ? await db().booking.findMany({
        where: { AND: [bookings], customerId: { in: customers.map(({ id }) => id) } },
        select: { id: true, customerId: true },
        orderBy: { startsAt: "desc" },
      })
    : [];
  const bookingIds = new Map(earliest.map(({ id, customerId }) => [customerId, id]));
  return customers.flatMap((customer) =>
    addressesFor(customer, channels, "all").map(({ channel, address }) => ({
      customerId: customer.id,
      bookingId: bookingIds.get(customer.id) ?? null,
      channel,
      recipient: address,
    })),
  );
}
