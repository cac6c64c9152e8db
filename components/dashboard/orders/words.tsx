import type { ReactNode } from "react";
import type { FieldValues } from "react-hook-form";
import type { Binding } from "@/components/ui/binding";
import { TicksField } from "@/components/ui/fields";
import { optionsOf } from "@/components/ui/inputs";
import { Badge, type Tone } from "@/components/ui/notice";
import { formatAmount } from "@/lib/money";
import type { OrderStatus, PaymentMethod } from "@/lib/payments";
import type { Billing } from "@/lib/schemas/quotes";
import { namesOf } from "@/lib/words";
import { among, useDashboard } from "../context";

export const METHOD_WORDS: Record<PaymentMethod, string> = {
  ON_SITE: "On site",
  INVOICE: "By invoice",
  DEPOSIT: "Deposit in advance",
  ONLINE: "All in advance",
};

export const ORDER_STATUS_WORDS: Record<OrderStatus, [label: string, tone: Tone]> = {
  DRAFT: ["Draft", "warning"],
  PENDING_PAYMENT: ["Awaiting payment", "warning"],
  COMPLETE: ["Placed", "good"],
  CANCELLED: ["Cancelled", "neutral"],
  EXPIRED: ["Expired", "neutral"],
};

export function OrderBadge({ status }: { status: OrderStatus }): ReactNode {
  const [label, tone] = ORDER_STATUS_WORDS[status];
  return <Badge tone={tone}>{label}</Badge>;
}

export function balanceWords({ balance, paid, refunded, refundPending, paidByPass }: Billing): string {
  if (balance.amount > 0) return `${formatAmount(balance)} to pay`;
  if (balance.amount < 0) return `${formatAmount({ ...balance, amount: -balance.amount })} to pay back`;
  if (refundPending.amount > 0) return `Refund of ${formatAmount(refundPending)} on its way`;
  if (paid.amount > 0) return "Paid";
  return paidByPass.amount > 0 ? "Paid by pass" : refunded.amount > 0 ? "Refunded" : "Nothing to pay";
}

/** For what is for all services unless it names some. */
export function ForServices({ ids }: { ids: string[] }): ReactNode {
  const { services } = useDashboard();
  return ids.length > 0 ? namesOf(among(services, ids)) : "All services";
}

export function ServicesField<Values extends FieldValues>(
  binding: Binding<Values, string[] | null | undefined>,
): ReactNode {
  return (
    <TicksField
      {...binding}
      label="For"
      hint="With none ticked, all services."
      options={optionsOf(useDashboard().services)}
      empty="There is no service yet."
    />
  );
}
