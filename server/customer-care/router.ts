import {
  eraseInput,
  erasureOutput,
  erasurePreviewOutput,
  mergeInput,
  mergePreviewOutput,
} from "@/lib/schemas/customer-care";
import { customerOutput } from "@/lib/schemas/customers";
import { byId } from "@/lib/schemas/fields";
import { permitted, router } from "@/server/trpc/procedures";
import { eraseCustomer } from "./erase";
import { mergeCustomers, previewMerge } from "./merge";
import { previewErasure } from "./unsettled";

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

  previewErasure: manager
    .meta({
      openapi: {
        method: "GET",
        path: "/customers/{id}/erase-preview",
        summary: "See what must be settled before erasing",
      },
    })
    .input(byId)
    .output(erasurePreviewOutput)
    .query(({ ctx, input }) => previewErasure(ctx.scope, input.id)),

  erase: manager
    .meta({
      openapi: {
        method: "POST",
        path: "/customers/{id}/erase",
        summary: "Erase a customer's personal data",
        errors: ["CUSTOMER_NOT_SETTLED"],
      },
    })
    .input(eraseInput)
    .output(erasureOutput)
    .mutation(({ ctx, input }) => eraseCustomer(ctx.scope, input)),
});
