"use client";

import clsx from "clsx";
import type { ReactNode } from "react";
import { useLocale } from "@/components/ui/locale";
import { Notice } from "@/components/ui/notice";
import { ORDER_WORDS, type OrderWords } from "@/lib/i18n/orders";
import { formatAmount, type Money } from "@/lib/money";
import { lineLabel, taxLabel } from "@/lib/order-words";
import type { Billing, Line, Totals } from "@/lib/schemas/quotes";

/** The words of orders, and sums in which zero is not "Free". */
export function useOrderWords(): { words: OrderWords; amount: (money: Money) => string } {
  const { language } = useLocale();
  return { words: ORDER_WORDS[language], amount: (money) => formatAmount(money, language) };
}

export function Row({
  label,
  look,
  children,
}: {
  label: ReactNode;
  look?: "quiet" | "strong";
  children: ReactNode;
}): ReactNode {
  return (
    <p
      className={clsx(
        "flex justify-between gap-4",
        look === "quiet" && "text-muted",
        look === "strong" && "font-semibold",
      )}
    >
      <span className="min-w-0">{label}</span> <span className="shrink-0 tabular-nums">{children}</span>
    </p>
  );
}

/** At list price. With the voucher and added tax that `Sums` shows, they add up to the total. */
export function Lines({ lines }: { lines: Line[] }): ReactNode {
  const { words, amount } = useOrderWords();
  const { language } = useLocale();
  return lines.map((line, index) => (
    <div key={index}>
      <Row label={lineLabel(line, language)}>
        {amount({ ...line.unitPrice, amount: line.quantity * line.unitPrice.amount })}
      </Row>
      {line.pass.amount > 0 && (
        <Row label={words.onPass} look="quiet">
          −{amount(line.pass)}
        </Row>
      )}
    </div>
  ));
}

export function Sums({ totals, billing }: { totals: Totals; billing?: Billing }): ReactNode {
  const { words, amount } = useOrderWords();
  const { language } = useLocale();
  const { discount, voucherCode, total } = totals;
  const taxes = (included: boolean) =>
    totals.taxes
      .filter((tax) => tax.included === included)
      .map((tax) => (
        <Row key={taxLabel(tax, language)} label={taxLabel(tax, language)} look={included ? "quiet" : undefined}>
          {amount(tax.amount)}
        </Row>
      ));
  return (
    <div className="space-y-1">
      {discount.amount > 0 && <Row label={words.discount(voucherCode ?? "")}>−{amount(discount)}</Row>}
      {taxes(false)}
      <Row label={words.total} look="strong">
        {amount(total)}
      </Row>
      {taxes(true)}
      {billing && <Balance total={total} {...billing} />}
    </div>
  );
}

export function Balance({
  total,
  charged,
  paid,
  refunded,
  refundPending,
  balance,
}: Billing & { total: Money }): ReactNode {
  const { words, amount } = useOrderWords();
  const shown = (value: number) => amount({ ...total, amount: value });
  const paidBack = refunded.amount - refundPending.amount;
  if (total.amount + paid.amount + refunded.amount === 0) return null;
  return (
    <div className="mt-3 space-y-1 border-t pt-3">
      {charged.amount < total.amount && <Row label={words.writtenOff}>−{shown(total.amount - charged.amount)}</Row>}
      {paid.amount + refunded.amount > 0 && <Row label={words.paid}>−{shown(paid.amount + refunded.amount)}</Row>}
      {paidBack > 0 && <Row label={words.refunded}>{shown(paidBack)}</Row>}
      {refundPending.amount > 0 && <Row label={words.refundPending}>{amount(refundPending)}</Row>}
      <Row label={balance.amount < 0 ? words.owed : words.left} look="strong">
        {shown(Math.abs(balance.amount))}
      </Row>
    </div>
  );
}

export function RefundFailed({ organizationName }: { organizationName: string }): ReactNode {
  const { words } = useOrderWords();
  return (
    <Notice tone="warning">
      <p className="font-medium">{words.refundFailed}</p>
      <p>{words.refundFailedLead(organizationName)}</p>
    </Notice>
  );
}
