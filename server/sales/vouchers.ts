import type { Money } from "@/lib/money";
import type { Page } from "@/lib/schemas/lists";
import { recordOf } from "@/lib/schemas/outputs";
import type { CreateVoucherInput, ListVouchersInput, UpdateVoucherInput, Voucher } from "@/lib/schemas/pricing";
import { partsPerMillion, percentOf } from "@/lib/shares";
import { localDate } from "@/lib/time/zones";
import type { Prisma } from "@/prisma/generated/client";
import { type Scope, tenant } from "@/server/auth/scope";
import { requireOwn } from "@/server/catalog/references";
import { changingShared } from "@/server/catalog/shared-records";
import { zoneOfOrganization } from "@/server/organizations/settings";
import { now } from "@/server/platform/clock";
import { dateColumn, dateOf, jsonColumn, stored } from "@/server/platform/columns";
import { type Database, db } from "@/server/platform/database";
import { refuseDuplicate } from "@/server/platform/database-errors";
import { found, invalid, refused } from "@/server/platform/errors";
import { listPage, matchingWords } from "@/server/trpc/lists";
import { standing } from "./standing";

const CODE_TAKEN = "Another voucher already has this code.";

const inUse = (): Prisma.OrderWhereInput => ({ items: { some: { booking: standing() } } });
const counted = () => ({ _count: { select: { orders: { where: inUse() } } } });

function present({ _count, ...row }: Prisma.VoucherGetPayload<{ include: ReturnType<typeof counted> }>): Voucher {
  return {
    ...row,
    ...recordOf(row),
    name: row.code,
    percentOff: row.partsPerMillionOff && percentOf(row.partsPerMillionOff),
    amountOff: stored<Money | null>(row.amountOff),
    startDate: row.startDate && dateOf(row.startDate),
    endDate: row.endDate && dateOf(row.endDate),
    used: _count.orders,
  };
}

async function columnsOf(tx: Database, scope: Scope, voucher: CreateVoucherInput) {
  const { code, percentOff, amountOff, startDate, endDate, serviceIds, maxUses, maxUsesPerCustomer } = voucher;
  if (!percentOff === !amountOff) throw invalid("percentOff", "Give either percentOff or amountOff.");
  if (amountOff?.amount === 0) throw invalid("amountOff", "Must be above zero.");
  if (startDate && endDate && endDate < startDate) throw invalid("endDate", "Must not be before the first day.");
  await requireOwn(tx, scope, "service", "serviceIds", serviceIds);
  return {
    ...{
      code,
      serviceIds,
      maxUses,
      maxUsesPerCustomer,
      startDate: dateColumn(startDate),
      endDate: dateColumn(endDate),
    },
    partsPerMillionOff: percentOff ? partsPerMillion(percentOff) : null,
    amountOff: jsonColumn(amountOff ?? null),
  };
}

export function createVoucher(scope: Scope, input: CreateVoucherInput): Promise<Voucher> {
  return changingShared(scope, async (tx) => {
    const data = { ...tenant(scope), ...(await columnsOf(tx, scope, input)) };
    return present(await refuseDuplicate("code", CODE_TAKEN, tx.voucher.create({ data, include: counted() })));
  });
}

export async function getVoucher(scope: Scope, id: string): Promise<Voucher> {
  return present(
    found(await db().voucher.findUnique({ where: { ...tenant(scope), id }, include: counted() }), "VOUCHER_NOT_FOUND"),
  );
}

export function listVouchers(scope: Scope, input: ListVouchersInput): Promise<Page<Voucher>> {
  return listPage(input, {
    where: { ...tenant(scope), ...matchingWords(input.search, (code) => [{ code }]) },
    count: (query) => db().voucher.count(query),
    find: (query) => db().voucher.findMany({ ...query, include: counted() }),
    present,
  });
}

export function updateVoucher(scope: Scope, { id, ...input }: UpdateVoucherInput): Promise<Voucher> {
  return changingShared(scope, async (tx) => {
    const otherKind = (input.percentOff ?? input.amountOff) && { percentOff: null, amountOff: null };
    const data = await columnsOf(tx, scope, { ...(await getVoucher(scope, id)), ...otherKind, ...input });
    return present(
      await refuseDuplicate("code", CODE_TAKEN, tx.voucher.update({ where: { id }, data, include: counted() })),
    );
  });
}

/** Its orders keep their discount and the code. */
export function deleteVoucher(scope: Scope, id: string): Promise<void> {
  return changingShared(scope, async (tx) => {
    await tx.order.updateMany({ where: { ...tenant(scope), voucherId: id }, data: { voucherId: null } });
    await tx.voucher.deleteMany({ where: { ...tenant(scope), id } });
  });
}

export function voucherLock(organizationId: string, code: string): string {
  return `voucher ${organizationId} ${code}`;
}

/** The voucher, or the reason that this customer cannot use it today. */
export async function usableVoucher(
  database: Database,
  scope: Scope,
  code: string,
  customerId?: string | null,
): Promise<Voucher> {
  const row = await database.voucher.findFirst({ where: { ...tenant(scope), code }, include: counted() });
  if (!row) throw refused("VOUCHER_UNKNOWN", "voucherCode");
  const voucher = present(row);
  const { id: voucherId, startDate, endDate, maxUses, maxUsesPerCustomer, used } = voucher;
  const today = localDate(now(), await zoneOfOrganization(scope, database));
  if (startDate && today < startDate) throw refused("VOUCHER_NOT_STARTED", "voucherCode");
  if (endDate && today > endDate) throw refused("VOUCHER_EXPIRED", "voucherCode");
  if (maxUses && used >= maxUses) throw refused("VOUCHER_USED_UP", "voucherCode");
  if (maxUsesPerCustomer && customerId) {
    const own = await database.order.count({ where: { voucherId, customerId, ...inUse() } });
    if (own >= maxUsesPerCustomer) throw refused("VOUCHER_ALREADY_USED", "voucherCode");
  }
  return voucher;
}
