import { LIMITS } from "@/lib/limits";
import { convertMoney, type Money, priceOf } from "@/lib/money";
import { type Scope, tenant } from "@/server/auth/scope";
import { jsonColumn, priceColumns, stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";

interface CurrencyChange {
  from: string;
  to: string;
  rate: number | undefined;
}

/**
 * An order cannot mix currencies, so every price, fee and discount in the old one follows to the new. What has been sold
 * keeps its currency, and so do prices in a third one.
 */
export async function convertPrices(tx: Database, scope: Scope, { from, to, rate }: CurrencyChange): Promise<void> {
  const isOld = (money: Money | null): money is Money => money?.currency === from;
  function converted(money: Money | null): Money | null {
    if (!isOld(money)) return money;
    if (rate === undefined && money.amount > 0) {
      const message = `Is needed, since there are prices in ${from}, and customers cannot order in two currencies at once.`;
      throw invalid("exchangeRate", message);
    }
    const result = convertMoney(money, to, rate ?? 1);
    if (result.amount > LIMITS.moneyAmount) throw invalid("exchangeRate", "Makes a price too large.");
    return result;
  }

  // A service that is being saved commits first, so that its new price is the one that is converted.
  await tx.$executeRaw`SELECT FROM services WHERE organization_id = ${scope.organizationId}::uuid ORDER BY id FOR NO KEY UPDATE`;
  for (const service of await tx.service.findMany({ where: tenant(scope), include: { locations: true } })) {
    const fees = [service.bookingFee, service.deposit, service.cancellationFee];
    const [bookingFee = null, deposit = null, cancellationFee = null] = stored<(Money | null)[]>(fees);
    if (![bookingFee, deposit, cancellationFee, ...[service, ...service.locations].map(priceOf)].some(isOld)) continue;
    const data = {
      ...priceColumns(converted(priceOf(service))),
      bookingFee: jsonColumn(converted(bookingFee)),
      deposit: jsonColumn(converted(deposit)),
      cancellationFee: jsonColumn(converted(cancellationFee)),
    };
    await tx.service.update({ where: { id: service.id }, data });
    for (const link of service.locations.filter((one) => isOld(priceOf(one)))) {
      const where = { serviceId: service.id, locationId: link.locationId };
      await tx.serviceLocation.updateMany({ where, data: priceColumns(converted(priceOf(link))) });
    }
  }

  const inOldCurrency = { path: ["currency"], equals: from };
  for (const { id, price } of await tx.addOn.findMany({ where: { ...tenant(scope), price: inOldCurrency } })) {
    await tx.addOn.update({ where: { id }, data: { price: { ...converted(stored<Money>(price)) } } });
  }
  for (const { id, amountOff } of await tx.voucher.findMany({
    where: { ...tenant(scope), amountOff: inOldCurrency },
  })) {
    await tx.voucher.update({ where: { id }, data: { amountOff: jsonColumn(converted(stored<Money>(amountOff))) } });
  }
}
