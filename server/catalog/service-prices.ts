import type { Money } from "@/lib/money";
import type { CreateServiceInput, Service } from "@/lib/schemas/services";
import type { Service as Row } from "@/prisma/generated/client";
import type { Scope } from "@/server/auth/scope";
import { stored } from "@/server/platform/columns";
import type { Database } from "@/server/platform/database";
import { invalid } from "@/server/platform/errors";
import { requireOwn } from "./references";

const FEES = ["bookingFee", "deposit", "cancellationFee"] as const;
type Fees = Record<(typeof FEES)[number], Money | null>;

export function feesOf({ bookingFee, deposit, cancellationFee }: Pick<Row, keyof Fees>): Fees {
  return stored<Fees>({ bookingFee, deposit, cancellationFee });
}

export async function checkPrices(
  tx: Database,
  scope: Scope,
  service: CreateServiceInput,
  current?: Service,
): Promise<void> {
  const prices = [service.price, ...(service.locationOverrides ?? []).map(({ price }) => price)].filter(
    (price) => price != null,
  );
  for (const field of FEES) {
    const fee = service[field];
    if (fee && prices.length === 0 && field !== "bookingFee") throw invalid(field, "Needs a price to be a part of.");
    if (fee && prices.some(({ currency }) => currency !== fee.currency))
      throw invalid(field, "Must be in the currency of the price.");
  }
  if (service.prepaid && service.deposit) throw invalid("deposit", "Must be empty where all is paid in advance.");
  await requireOwn(tx, scope, "taxRate", "taxRateId", service.taxRateId);
  for (const field of ["relatedServiceIds", "linkedServiceIds"] as const) {
    if (current && service[field]?.includes(current.id)) throw invalid(field, "Must not name the service itself.");
    await requireOwn(
      tx,
      scope,
      "service",
      field,
      service[field]?.filter((id) => !current?.[field].includes(id)),
    );
  }
}
