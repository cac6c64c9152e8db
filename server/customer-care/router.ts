import { eraseInput, erasureOutput, mergeInput, mergePreviewOutput } from "@/lib/schemas/customer-care";
import { customerOutput } from "@/lib/schemas/customers";
import { permitted, router } from "@/server/trpc/procedures";
import { eraseCustomer } from "./erase";
import { mergeCustomers, previewMerge } from "./merge";

const manager = permitted("customers:manage");

export const customerCareRouter = router({
  previewMerge: manager
    .meta({
      openapi: {
        method: "GET",
        path: "/customers/{id}/merge-preview",
        summary: "See what a merge would give",
        errors: ["DIFFERENT_PEOPLE"],
      },
    })
    .input(mergeInput)
    .output(mergePreviewOutput)
    .query(({ ctx, input }) => previewMerge(ctx.scope, input)),

  merge: manager
    .meta({
      openapi: {
        method: "POST",
        path: "/customers/{id}/merge",
        summary: "Merge a customer into another",
        errors: ["DIFFERENT_PEOPLE"],
      },
    })
    .input(mergeInput)
    .output(customerOutput)
    .mutation(({ ctx, input }) => mergeCustomers(ctx.scope, input)),

  erase: manager
    .meta({ openapi: { method: "POST", path: "/customers/{id}/erase", summary: "Erase a customer's personal data" } })
    .input(eraseInput)
    .output(erasureOutput)
    .mutation(({ ctx, input }) => eraseCustomer(ctx.scope, input)),
});
