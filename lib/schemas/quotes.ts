import * as z from "zod";
import { PAYMENT_METHODS } from "../payments";
import { moneyOut } from "./outputs";

export const paymentMethod = z.enum(PAYMENT_METHODS);

export const taxSum = z
  .object({ name: z.string(), percent: z.number(), included: z.boolean(), amount: moneyOut })
  .meta({ id: "Tax" });
export type TaxSum = z.infer<typeof taxSum>;

export const lineOutput = z
  .object({
    kind: z.enum(["SERVICE", "ADD_ON", "FEE"]),
    name: z.string(),
    quantity: z.number(),
    unitPrice: moneyOut,
    unitMinutes: z.number().nullable().describe("Set where the price is for a unit of time."),
    pass: moneyOut.describe("What a pass pays."),
    discount: moneyOut.describe("Its share of the voucher."),
    tax: taxSum.nullable(),
    total: moneyOut.describe("Quantity times unit price, less pass and discount, plus tax that is not included."),
  })
  .meta({ id: "Line" });
export type Line = z.infer<typeof lineOutput>;

export const pricedLines = z.object({ lines: z.array(lineOutput), total: moneyOut });

export const totals = z.object({
  discount: moneyOut,
  taxes: z.array(taxSum),
  total: moneyOut.describe("The sum of its lines."),
  deposit: moneyOut.describe("What its services ask for in advance."),
  voucherCode: z.string().nullable(),
});
export type Totals = z.infer<typeof totals>;

export const quoteOutput = totals.extend({ bookings: z.array(pricedLines) }).meta({ id: "Quote" });
export type Quote = z.infer<typeof quoteOutput>;

export const billingOutput = z.object({
  charged: moneyOut.describe("What it costs now. After a cancellation, that is the fee."),
  paid: moneyOut.describe("After refunds."),
  refunded: moneyOut.describe("Paid back, or on its way."),
  refundPending: moneyOut.describe("The part of `refunded` that is still on its way."),
  paidByPass: moneyOut.describe("What a pass pays. It is no part of `charged` or `paid`."),
  balance: moneyOut.describe("What is left to pay. Below zero, it is owed to the customer."),
});
export type Billing = z.infer<typeof billingOutput>;

export const policyOutput = z.object({
  freeCancellationMinutes: z.number(),
  cancellationFee: moneyOut,
  nonRefundable: z.boolean(),
});
export type Policy = z.infer<typeof policyOutput>;

export const cancellationOutput = z
  .object({
    fee: moneyOut.describe("What is kept, or still has to be paid."),
    refund: moneyOut.describe("What the customer gets back."),
    passUsesReturned: z.number(),
    passUsesLost: z.number(),
  })
  .nullable()
  .describe("Null where it has no price.");
export type Cancellation = z.infer<typeof cancellationOutput>;
