import { isFileValue } from "@/lib/custom-fields";
import type { MergeInput, MergePreview } from "@/lib/schemas/customer-care";
import type { Customer } from "@/lib/schemas/customers";
import type { Prisma } from "@/prisma/generated/client";
import { audit } from "@/server/auth/audit";
import type { Scope } from "@/server/auth/scope";
import { haveDifferentCprs } from "@/server/customers/cpr";
import { findCustomer, presentCustomer, type CustomerRecord } from "@/server/customers/customer-record";
import { answersColumn } from "@/server/fields/answers";
import { db, type Database } from "@/server/platform/database";
import { AppError, invalid } from "@/server/platform/errors";
import { transaction } from "@/server/platform/transaction";
import { stillOpen } from "@/server/waitlist/entry-record";
import { lockCustomers } from "./lock-customer";
import { mergedColumns, type MergedColumns } from "./merged-columns";
import { releaseLogin } from "./release-login";

type Pair = [source: CustomerRecord, target: CustomerRecord];

async function readPair(database: Database, scope: Scope, { id, targetId }: MergeInput): Promise<Pair> {
  const source = await findCustomer(database, scope, id);
  if (id === targetId) throw invalid("targetId", "Must be another customer.");
  const target = await findCustomer(database, scope, targetId, "targetId");
  if (haveDifferentCprs(scope, source, target)) throw new AppError("DIFFERENT_PEOPLE");
  return [source, target];
}

/** The source's files, but for those whose answer lost to the target's. */
function keptFiles(source: CustomerRecord, { answers }: MergedColumns): Prisma.UploadWhereInput {
  const ids = Object.values(answers).flatMap(({ value }) => (isFileValue(value) ? value.id : []));
  return { customerId: source.id, id: { in: ids } };
}

function newCommunities([source, target]: Pair) {
  return source.communities.filter((link) => !target.communities.some((own) => own.communityId === link.communityId));
}

export async function previewMerge(scope: Scope, input: MergeInput): Promise<MergePreview> {
  const pair = await readPair(db(), scope, input);
  const [source, target] = pair;
  const [columns, joined, where] = [mergedColumns(source, target), newCommunities(pair), { customerId: source.id }];
  const [bookings, orders, passes, waitlistEntries, uploads] = await Promise.all([
    db().booking.count({ where }),
    db().order.count({ where }),
    db().pass.count({ where }),
    db().waitlistEntry.count({ where }),
    db().upload.count({ where: keptFiles(source, columns) }),
  ]);
  const result = {
    ...target,
    ...columns,
    answers: answersColumn(columns.answers) as Prisma.JsonValue,
    identifiers: [...target.identifiers, ...source.identifiers].sort((a, b) => a.id.localeCompare(b.id)),
    communities: [...target.communities, ...joined].sort((a, b) => a.communityId.localeCompare(b.communityId)),
  };
  return {
    source: presentCustomer(source),
    target: presentCustomer(target),
    result: presentCustomer(result),
    moves: {
      bookings,
      orders,
      passes,
      waitlistEntries,
      uploads,
      identifiers: source.identifiers.length,
      communities: joined.length,
    },
    login: source.userId ? (target.userId ? "BOTH" : "SOURCE") : target.userId ? "TARGET" : "NONE",
  };
}

/** Where both waited for the same, the one with an offer stays, or else the one that is further ahead. */
async function dropRepeatedWishes(tx: Database, customerId: string): Promise<void> {
  const open = await tx.waitlistEntry.findMany({
    where: { customerId, ...stillOpen() },
    orderBy: [{ status: "desc" }, { serial: "asc" }],
  });
  const wishes = open.map((one) =>
    JSON.stringify([one.locationId, one.serviceId, one.resourceId, one.startsAt, one.endsAt]),
  );
  const repeated = open.filter((_, index) => wishes.indexOf(wishes[index] ?? "") < index);
  await tx.waitlistEntry.deleteMany({ where: { id: { in: repeated.map(({ id }) => id) }, status: "WAITING" } });
}

async function moveRelated(tx: Database, scope: Scope, pair: Pair, columns: MergedColumns): Promise<void> {
  const [source, target] = pair;
  const [where, data] = [{ customerId: source.id }, { customerId: target.id }];
  await tx.booking.updateMany({ where, data });
  await tx.order.updateMany({ where, data });
  await tx.pass.updateMany({ where, data });
  await tx.waitlistEntry.updateMany({ where, data });
  await dropRepeatedWishes(tx, target.id);
  await tx.upload.updateMany({ where: keptFiles(source, columns), data });
  await tx.customerIdentifier.updateMany({ where, data });
  await tx.message.updateMany({ where, data });
  await tx.communityMember.createMany({ data: newCommunities(pair).map((link) => ({ ...link, ...data })) });
  // The audit log names a customer by id, and erasing finds their events by it.
  await tx.$executeRaw`
    UPDATE events SET data = replace(data::text, ${source.id}, ${target.id})::jsonb
    WHERE organization_id = ${scope.organizationId}::uuid AND booking_id IS NULL
      AND ${source.id} IN (data->>'id', data->>'customerId')`;
}

export function mergeCustomers(scope: Scope, input: MergeInput): Promise<Customer> {
  return transaction(async (tx) => {
    const pair = await lockCustomers(tx, scope, () => readPair(tx, scope, input));
    const [source, target] = pair;
    const columns = mergedColumns(source, target);
    await moveRelated(tx, scope, pair, columns);
    // First, since its address and its login can be only one customer's.
    await tx.customer.delete({ where: { id: source.id } });
    await tx.customer.update({
      where: { id: target.id },
      data: { ...columns, answers: answersColumn(columns.answers) },
    });
    if (source.userId && target.userId) await releaseLogin(tx, scope, source.userId);
    await audit(tx, scope, "customer.merged", { id: target.id, sourceId: source.id });
    return presentCustomer(await findCustomer(tx, scope, target.id));
  });
}
