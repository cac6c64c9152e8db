import type { Page } from "@/lib/schemas/lists";
import type { ListWaitlistInput, WaitlistEntry, WaitlistStatus } from "@/lib/schemas/waitlist";
import type { Prisma } from "@/prisma/generated/client";
import { seenWaitlistEntries } from "@/server/auth/reach";
import type { Scope } from "@/server/auth/scope";
import { matchingWordsOrPhone } from "@/server/customers/phone-search";
import { now } from "@/server/platform/clock";
import { type Database, db } from "@/server/platform/database";
import { transaction } from "@/server/platform/transaction";
import { anyOf, listPage } from "@/server/trpc/lists";
import { entryInclude, lockEntry, OPEN_STATUSES, presentEntries, recordEntryEvent, stillOpen } from "./entry-record";
import { releaseOffer } from "./offers";

type Where = Prisma.WaitlistEntryWhereInput;

function withStatus(status: WaitlistStatus): Where {
  if (status === "LAPSED") return { OR: [{ status }, { status: { in: OPEN_STATUSES }, lapsesAt: { lte: now() } }] };
  return status === "BOOKED" ? { status } : stillOpen([status]);
}

export async function listEntries(scope: Scope, input: ListWaitlistInput): Promise<Page<WaitlistEntry>> {
  const matching = matchingWordsOrPhone<Where>(
    input.search,
    (word) => [{ customer: { OR: [{ firstName: word }, { lastName: word }, { email: word }] } }],
    (phone) => [{ customer: { phone } }],
  );
  const where: Where = {
    locationId: anyOf(input.locationId),
    serviceId: anyOf(input.serviceId),
    customerId: anyOf(input.customerId),
    OR: input.status?.map(withStatus),
    AND: [seenWaitlistEntries(scope), matching],
  };
  const { items, meta } = await listPage(input, {
    where,
    count: (query) => db().waitlistEntry.count(query),
    find: (query) => db().waitlistEntry.findMany({ ...query, include: entryInclude }),
    present: (row) => row,
  });
  return { items: await presentEntries(items), meta };
}

/** A time that was on offer passes to the next in line. */
export async function removeEntryWithin(tx: Database, scope: Scope, id: string): Promise<void> {
  const entry = await lockEntry(tx, scope, id);
  await releaseOffer(tx, entry);
  await tx.waitlistEntry.delete({ where: { id } });
  await recordEntryEvent(tx, scope, "deleted", entry);
}

export function removeEntry(scope: Scope, id: string): Promise<void> {
  return transaction((tx) => removeEntryWithin(tx, scope, id));
}
