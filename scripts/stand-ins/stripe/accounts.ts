import { randomUUID } from "node:crypto";

/** Any key that begins so is known, and has an account of its own. */
export const STRIPE_KEY = "sk_test_standin";

export interface Session {
  id: string;
  name: string;
  amount_total: number;
  currency: string;
  status: "open" | "complete" | "expired";
  payment_status: "paid" | "unpaid";
  payment_intent: { id: string; status: "processing" | "succeeded" | "requires_payment_method" } | null;
  expires_at: number;
  success_url: string;
  cancel_url: string;
  url: string | null;
}

export interface Refund {
  id: string;
  amount: number;
  payment_intent: string;
  status: "pending" | "succeeded" | "failed";
  metadata: Record<string, string>;
}

export interface Account {
  sessions: Session[];
  refunds: Refund[];
  endpoints: { id: string; url: string; secret: string; events: string[] }[];
  /** By idempotency key. */
  answers: Map<string, { request: string; body: object }>;
}

export function newId(prefix: string): string {
  return `${prefix}_${randomUUID().replaceAll("-", "")}`;
}

export class Refusal extends Error {
  constructor(
    message: string,
    readonly status = 400,
    readonly type = "invalid_request_error",
  ) {
    super(message);
  }
}
