import { sum } from "./shares";

/** `DEPOSIT` is paid online, and the rest on site. `ONLINE` is all of it. */
export const PAYMENT_METHODS = ["ON_SITE", "INVOICE", "DEPOSIT", "ONLINE"] as const;
export type PaymentMethod = (typeof PAYMENT_METHODS)[number];

export const TENDERS = ["STRIPE", "CARD", "CASH", "TRANSFER", "OTHER"] as const;
export type Tender = (typeof TENDERS)[number];

export const ORDER_STATUSES = ["DRAFT", "PENDING_PAYMENT", "COMPLETE", "CANCELLED", "EXPIRED"] as const;
export type OrderStatus = (typeof ORDER_STATUSES)[number];

export const DOCUMENT_TYPES = ["RECEIPT", "REFUND_RECEIPT", "INVOICE", "CREDIT_NOTE"] as const;
export type DocumentType = (typeof DOCUMENT_TYPES)[number];

interface Transfer {
  type: "PAYMENT" | "REFUND";
  tender: Tender;
  status: "PENDING" | "SUCCEEDED" | "FAILED";
  amount: { amount: number };
  bookingIds: string[];
}

/** The ways in which money came and has not gone back, for the order or one booking. Stripe is first, then the newest. */
export function refundableTenders(payments: Transfer[], bookingId?: string | null): Tender[] {
  const counted = payments.filter(({ type, status }) =>
    type === "REFUND" ? status !== "FAILED" : status === "SUCCEEDED",
  );
  const left = (tender: Tender) =>
    sum(
      counted.filter((one) => one.tender === tender),
      ({ type, amount }) => (type === "REFUND" ? -amount.amount : amount.amount),
    );
  const used = counted
    .filter(
      ({ type, tender, bookingIds }) =>
        type === "PAYMENT" && left(tender) > 0 && (!bookingId || bookingIds.includes(bookingId)),
    )
    .map(({ tender }) => tender)
    .reverse();
  return [...new Set([...used.filter((tender) => tender === "STRIPE"), ...used])];
}
