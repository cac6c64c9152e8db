"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { type Control, type FieldValues, useWatch } from "react-hook-form";
import type * as z from "zod";
import { useQueries } from "@/components/api";
import { NumberField } from "@/components/ui/fields";
import { Notice } from "@/components/ui/notice";
import { LIMITS } from "@/lib/limits";
import { convertMoney, formatAmount } from "@/lib/money";
import type { changeOrganizationInput } from "@/lib/schemas/currency-change";
import { useDashboard } from "../context";

const EXAMPLES = 5;

/** Shown once another currency is chosen: what will become of the prices. */
export function CurrencyChange({
  control,
}: {
  control: Control<z.input<typeof changeOrganizationInput>, unknown, FieldValues>;
}): ReactNode {
  const from = useDashboard().organization.currency;
  const [to, rate] = useWatch({ control, name: ["currency", "exchangeRate"] });
  const isChanged = Boolean(to) && to !== from;
  const { data } = useQuery(
    useQueries().services.list.queryOptions({ limit: LIMITS.pageSize.max }, { enabled: isChanged }),
  );
  if (!to || !isChanged) return null;
  const examples = (data?.items ?? []).flatMap(({ id, name, price }) =>
    price?.amount && price.currency === from ? { id, name, price } : [],
  );
  return (
    <>
      <Notice tone="warning">
        Customers cannot order in two currencies at once, so every price, fee, add-on and voucher in {from} is converted
        when you save. You can round them afterwards. Bookings and orders that exist stay in {from}.
      </Notice>
      <NumberField
        control={control}
        name="exchangeRate"
        label={`1 ${from} becomes`}
        unit={to}
        inputMode="decimal"
        hint="Type 1 to keep the figures as they are."
      />
      {rate != null && rate > 0 && (
        <ul className="divide-y rounded-box border tabular-nums empty:hidden">
          {examples.slice(0, EXAMPLES).map(({ id, name, price }) => (
            <li key={id} className="flex flex-wrap justify-between gap-x-3 px-3 py-2">
              <span className="font-medium">{name}</span>
              {formatAmount(price)} becomes {formatAmount(convertMoney(price, to, rate))}
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
