import type { PassBalance } from "@/lib/booking-payment";
import { LIMITS } from "@/lib/limits";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { CreatePassInput, ListPassesInput, Pass, UpdatePassInput } from "@/lib/schemas/pricing";
import { fullName } from "@/lib/words";
import type { Prisma } from "@/prisma/generated/client";
import { seenCustomers } from "@/server/auth/reach";
import { type Scope, tenant } from "@/server/auth/scope";
import { requireOwn } from "@/server/catalog/references";
import { matchingWordsOrPhone } from "@/server/customers/phone-search";
import { dateColumn, dateOf } from "@/server/platform/columns";
import { type Database, db } from "@/server/platform/database";
import { AppError, found, invalid } from "@/server/platform/errors";
import { lock, transaction } from "@/server/platform/transaction";
import { anyOf, listPage } from "@/server/trpc/lists";
import { notLapsed } from "./standing";

const counted = () =>
  ({
    customer: { select: { firstName: true, lastName: true } },
    _count: { select: { items: { where: { booking: notLapsed() } } } },
  }) as const;

function present({ _count, customer, ...row }: Prisma.PassGetPayload<{ include: ReturnType<typeof counted> }>): Pass {
  const endDate = row.endDate && dateOf(row.endDate);
  return { ...row, ...recordOf(row), endDate, customerName: fullName(customer), usesLeft: row.uses - _count.items };
}

const seenPasses = (scope: Scope) => ({ ...tenant(scope), customer: seenCustomers(scope) });

export function passesLock(customerId: string): string {
  return `passes ${customerId}`;
}

export function createPass(scope: Scope, { endDate, ...input }: CreatePassInput): Promise<Pass> {
  const { customerId } = input;
  return transaction(async (tx) => {
    found(
      await tx.customer.findUnique({ where: { ...seenCustomers(scope), id: customerId } }),
      "CUSTOMER_NOT_FOUND",
      "customerId",
    );
    await requireOwn(tx, scope, "service", "serviceIds", input.serviceIds);
    await lock(tx, [passesLock(customerId)]);
    if ((await tx.pass.count({ where: { customerId } })) >= LIMITS.passes.perCustomer) {
      throw invalid("customerId", `A customer can have at most ${LIMITS.passes.perCustomer} passes.`);
    }
    return present(
      await tx.pass.create({ data: { ...tenant(scope), ...input, endDate: dateColumn(endDate) }, include: counted() }),
    );
  });
}

export async function getPass(scope: Scope, id: string, database: Database = db()): Promise<Pass> {
  return present(
    found(await database.pass.findFirst({ where: { ...seenPasses(scope), id }, include: counted() }), "PASS_NOT_FOUND"),
  );
}

export function listPasses(scope: Scope, input: ListPassesInput): Promise<Page<Pass>> {
  const matching = matchingWordsOrPhone<Prisma.PassWhereInput>(
    input.search,
    (word) => [{ name: word }, { customer: { OR: [{ firstName: word }, { lastName: word }, { email: word }] } }],
    (phone) => [{ customer: { phone } }],
  );
  return listPage(input, {
    where: { ...seenPasses(scope), AND: [matching], customerId: anyOf(input.customerId) },
    count: (query) => db().pass.count(query),
    find: (query) => db().pass.findMany({ ...query, include: counted() }),
    present,
  });
}

export function updatePass(scope: Scope, { id, endDate, ...input }: UpdatePassInput): Promise<Pass> {
  return transaction(async (tx) => {
    const { customerId, serviceIds } = await getPass(scope, id, tx);
    await lock(tx, [passesLock(customerId)]);
    await requireOwn(
      tx,
      scope,
      "service",
      "serviceIds",
      input.serviceIds?.filter((one) => !serviceIds.includes(one)),
    );
    const pass = present(
      await tx.pass.update({ where: { id }, data: { ...input, endDate: dateColumn(endDate) }, include: counted() }),
    );
    if (pass.usesLeft < 0) throw invalid("uses", `Must be at least the ${pass.uses - pass.usesLeft} that are used.`);
    return pass;
  });
}

/** What it has paid for stays paid. */
export function deletePass(scope: Scope, id: string): Promise<void> {
  return transaction(async (tx) => {
    await tx.orderItem.updateMany({ where: { ...tenant(scope), passId: id }, data: { passId: null } });
    await tx.pass.deleteMany({ where: { ...tenant(scope), id } });
  });
}

/** In the order in which they are used: that which ends first comes first. */
export async function passesOf(database: Database, customerIds: string[]): Promise<Pass[]> {
  if (customerIds.length === 0) return [];
  const orderBy = [{ endDate: "asc" as const }, { id: "asc" as const }];
  return (
    await database.pass.findMany({ where: { customerId: { in: customerIds } }, include: counted(), orderBy })
  ).map(present);
}

/** By pass id. */
export async function passBalances(database: Database, ids: string[]): Promise<Map<string, PassBalance>> {
  const rows = ids.length > 0 ? await database.pass.findMany({ where: { id: { in: ids } }, include: counted() }) : [];
  return new Map(rows.map(present).map(({ id, name, uses, usesLeft }) => [id, { name, uses, usesLeft }]));
}

export async function requirePassLasts(database: Database, id: string | null | undefined, date: string): Promise<void> {
  if (id && (await database.pass.count({ where: { id, endDate: { lt: dateColumn<never>(date) } } })) > 0)
    throw new AppError("PASS_NOT_APPLICABLE");
}
