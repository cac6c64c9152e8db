/** `DEPOSIT` is paid online, and the rest on site. `ONLINE` is all of it. */
export const PAYMENT_METHODS = ["ON_SITE", "INVOICE", "DEPOSIT", "ONLINE"] as const;
export type PaymentMethod = (typeof PAYMENT_METHODS)[number];

export const TENDERS = ["STRIPE", "CARD", "CASH", "TRANSFER", "OTHER"] as const;
export type Tender = (typeof TENDERS)[number];

export const ORDER_STATUSES = ["DRAFT", "PENDING_PAYMENT", "COMPLETE", "CANCELLED", "EXPIRED"] as const;
export type OrderStatus = (typeof ORDER_STATUSES)[number];

export const DOCUMENT_TYPES = ["RECEIPT", "REFUND_RECEIPT", "INVOICE", "CREDIT_NOTE"] as const;
export type DocumentType = (typeof DOCUMENT_TYPES)[number];
