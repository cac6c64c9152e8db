"use client";

import type { ReactNode } from "react";
import { Notice } from "@/components/ui/notice";
import type { Cancellation } from "@/lib/schemas/quotes";
import { useOrderWords } from "./amounts";

export function CancellationCost({ cost }: { cost: NonNullable<Cancellation> }): ReactNode {
  const {
    words: { cancelling },
    amount,
  } = useOrderWords();
  const { fee, refund, passUsesReturned, passUsesLost } = cost;
  const isFree = fee.amount === 0 && passUsesLost === 0;
  const sentences = [
    isFree && cancelling.free,
    fee.amount > 0 && cancelling.fee(amount(fee)),
    refund.amount > 0 && cancelling.refund(amount(refund)),
    passUsesReturned > 0 && cancelling.passReturned,
    passUsesLost > 0 && cancelling.passLost,
  ];
  return <Notice tone={isFree ? "neutral" : "warning"}>{sentences.filter(Boolean).join(" ")}</Notice>;
}
