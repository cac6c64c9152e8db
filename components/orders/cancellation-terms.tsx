"use client";

import { type ReactNode, useState } from "react";
import { useLocale } from "@/components/ui/locale";
import { Aside } from "@/components/ui/table";
import type { CartItem } from "@/lib/schemas/carts";
import { MINUTE } from "@/lib/time/days";
import { toMillis } from "@/lib/time/zones";
import { useOrderWords } from "./amounts";

/** What it will cost to cancel, said before the booking is made. */
export function CancellationTerms({
  policy,
  total,
  startsAt,
}: Pick<CartItem, "policy" | "total" | "startsAt">): ReactNode {
  const { nonRefundable, freeCancellationMinutes, cancellationFee } = policy;
  const [isLate] = useState(() => Date.now() >= toMillis(startsAt) - freeCancellationMinutes * MINUTE);
  const [{ words, amount }, { duration }] = [useOrderWords(), useLocale()];
  if (total.amount === 0 || (!nonRefundable && cancellationFee.amount === 0)) return null;
  const fee = amount(cancellationFee);
  const terms =
    freeCancellationMinutes > 0 ? words.freeUntil(duration(freeCancellationMinutes), fee) : words.feeIfAbsent(fee);
  return <Aside>{nonRefundable ? words.nonRefundable : isLate ? words.feeAlready(fee) : terms}</Aside>;
}
