import * as z from "zod";
import { customerOutput } from "./customers";
import { id } from "./fields";
import { idOut, instantOut, moneyOut } from "./outputs";

export const mergeInput = z.strictObject({ id, targetId: id.describe("The customer who stays, and wins conflicts.") });
export type MergeInput = z.output<typeof mergeInput>;

export const mergePreviewOutput = z
  .object({
    source: customerOutput,
    target: customerOutput,
    result: customerOutput.describe("The target as it will be."),
    moves: z.object({
      bookings: z.number(),
      orders: z.number(),
      passes: z.number(),
      waitlistEntries: z.number(),
      uploads: z.number(),
      identifiers: z.number(),
      communities: z.number(),
    }),
    login: z
      .enum(["NONE", "TARGET", "SOURCE", "BOTH"])
      .describe("Who has a login now. One is kept, the target's if `BOTH`, and it opens the bookings of the two."),
  })
  .meta({ id: "MergePreview" });
export type MergePreview = z.infer<typeof mergePreviewOutput>;

export const eraseInput = z.strictObject({
  id,
  cancelUpcoming: z.boolean().optional().describe("Cancels the bookings that have not begun, without a message."),
  forfeitPasses: z.boolean().optional().describe("Deletes passes that have uses left, which otherwise stop it."),
});
export type EraseInput = z.output<typeof eraseInput>;

export const erasurePreviewOutput = z
  .object({
    passes: z.array(
      z.object({ id: idOut, name: z.string(), uses: z.number().describe("Left, or spent on bookings to come.") }),
    ),
    orders: z.array(
      z.object({
        id: idOut,
        reference: z.string(),
        amount: moneyOut.describe("Paid for bookings to come, or owed to the customer."),
        refundedOnCancel: z.boolean().describe("`cancelUpcoming` sends all of it back through Stripe."),
      }),
    ),
  })
  .meta({ id: "ErasurePreview" });
export type ErasurePreview = z.infer<typeof erasurePreviewOutput>;

export const erasureOutput = z
  .object({
    id: idOut,
    erasedAt: instantOut,
    bookingsKept: z.number(),
    bookingsCancelled: z.number().describe("How many of those kept were cancelled."),
  })
  .meta({ id: "Erasure" });
export type Erasure = z.infer<typeof erasureOutput>;
