import * as z from "zod";
import { type ErrorCode, VOUCHER_REFUSALS } from "@/lib/error-codes";
import { id } from "@/lib/schemas/fields";
import { pageOf } from "@/lib/schemas/lists";
import {
  byOrder,
  calculateOrderInput,
  cancelOrderInput,
  completeOrderInput,
  connectStripeInput,
  createOrderInput,
  documentOutput,
  listOrdersInput,
  orderFormInput,
  orderFormOutput,
  orderOutput,
  recordPaymentInput,
  refundInput,
  resendOrderInput,
  stripeAccountOutput,
} from "@/lib/schemas/orders";
import { quoteOutput } from "@/lib/schemas/quotes";
import { db } from "@/server/platform/database";
import { presentDocument } from "@/server/sales/documents";
import { findOrder, presentOrder } from "@/server/sales/order-record";
import { permitted, type RestRoute, router, routesUnder } from "@/server/trpc/procedures";
import { calculateOrder, orderForm } from "./calculate";
import { cancelOrder, completeOrder, invoiceOrder, resendOrder } from "./change-order";
import { listOrders } from "./list-orders";
import { recordPayment, refund } from "./money-at-desk";
import { createOrder } from "./place-order";
import { connectStripe, disconnectStripe, stripeStatus } from "./stripe/account";

const [reader, writer] = [permitted("orders:read"), permitted("orders:write")];
const [onOrders, onStripe] = [routesUnder("/orders"), routesUnder("/stripe-account")];

const PRICING: ErrorCode[] = [
  ...VOUCHER_REFUSALS,
  "PASS_USED_UP",
  "PASS_NOT_APPLICABLE",
  "MIXED_CURRENCIES",
  "AMOUNT_TOO_LARGE",
];
const whenNotNow: Partial<RestRoute> = { errors: ["INVALID_TRANSITION"] };

export const ordersRouter = router({
  list: reader
    .meta(onOrders("GET", "", "List orders"))
    .input(listOrdersInput)
    .output(pageOf(orderOutput))
    .query(({ ctx, input }) => listOrders(ctx.scope, input)),

  calculate: reader
    .meta({ safeToRepeat: true })
    .meta(onOrders("POST", "/calculate", "Price an order without saving it", { errors: PRICING }))
    .input(calculateOrderInput)
    .output(quoteOutput)
    .mutation(({ ctx, input }) => calculateOrder(ctx.scope, input)),

  form: reader
    .meta({ safeToRepeat: true })
    .meta(onOrders("POST", "/form", "Get the fields and add-ons that an order can have"))
    .input(orderFormInput)
    .output(orderFormOutput)
    .mutation(({ ctx, input }) => orderForm(ctx.scope, input)),

  create: writer
    .meta(
      onOrders("POST", "", "Order several bookings, all or none", {
        creates: true,
        errors: ["SLOT_UNAVAILABLE", "PRICE_CHANGED", "BOOKING_QUOTA_REACHED", ...PRICING],
      }),
    )
    .input(createOrderInput)
    .output(orderOutput)
    .mutation(({ ctx, input }) => createOrder(ctx.scope, input).then(presentOrder)),

  get: reader
    .meta(onOrders("GET", "/{id}", "Get an order"))
    .input(byOrder)
    .output(orderOutput)
    .query(({ ctx, input }) => findOrder(db(), ctx.scope, input.id).then(presentOrder)),

  complete: writer
    .meta(onOrders("POST", "/{id}/complete", "Complete a draft", whenNotNow))
    .input(completeOrderInput)
    .output(orderOutput)
    .mutation(({ ctx, input }) => completeOrder(ctx.scope, input).then(presentOrder)),

  recordPayment: writer
    .meta(
      onOrders("POST", "/{id}/payments", "Record a payment taken on site", {
        creates: true,
        errors: ["PAYMENT_TOO_LARGE"],
      }),
    )
    .input(recordPaymentInput)
    .output(orderOutput)
    .mutation(({ ctx, input }) => recordPayment(ctx.scope, input).then(presentOrder)),

  refund: permitted("orders:refund")
    .meta(onOrders("POST", "/{id}/refunds", "Refund all or a part", { creates: true, errors: ["REFUND_TOO_LARGE"] }))
    .input(refundInput)
    .output(orderOutput)
    .mutation(({ ctx, input }) => refund(ctx.scope, input).then(presentOrder)),

  invoice: writer
    .meta(onOrders("POST", "/{id}/invoice", "Issue its invoice", whenNotNow))
    .input(byOrder)
    .output(orderOutput)
    .mutation(({ ctx, input }) => invoiceOrder(ctx.scope, input.id).then(presentOrder)),

  document: reader
    .meta(onOrders("GET", "/{id}/documents/{documentId}", "Get a receipt or an invoice"))
    .input(byOrder.extend({ documentId: id }))
    .output(documentOutput)
    .query(async ({ ctx, input }) => presentDocument(await findOrder(db(), ctx.scope, input.id), input.documentId)),

  resend: writer
    .meta(
      onOrders("POST", "/{id}/resend-confirmation", "Mail the order, or one of its documents, again", {
        errors: ["INVALID_TRANSITION", "CUSTOMER_HAS_NO_EMAIL", "MESSAGE_CANNOT_BE_SENT"],
      }),
    )
    .input(resendOrderInput)
    .output(orderOutput)
    .mutation(({ ctx, input }) => resendOrder(ctx.scope, input).then(presentOrder)),

  cancel: writer
    .meta(onOrders("POST", "/{id}/cancel", "Cancel its bookings that lie ahead, free of charge", whenNotNow))
    .input(cancelOrderInput)
    .output(orderOutput)
    .mutation(({ ctx, input }) => cancelOrder(ctx.scope, input).then(presentOrder)),
});

export const stripeAccountRouter = router({
  get: permitted("organization:read")
    .meta(onStripe("GET", "", "Say whether Stripe is connected"))
    .input(z.strictObject({}))
    .output(stripeAccountOutput)
    .query(({ ctx }) => stripeStatus(ctx.scope)),

  connect: permitted("organization:write")
    .meta({ callsOutside: true })
    .meta(
      onStripe("POST", "", "Connect Stripe, or change the key", {
        errors: ["PAYMENT_UNAVAILABLE", "PAYMENTS_UNDER_WAY"],
      }),
    )
    .input(connectStripeInput)
    .output(stripeAccountOutput)
    .mutation(({ ctx, input }) => connectStripe(ctx.scope, input.secretKey)),

  disconnect: permitted("organization:write")
    .meta({ callsOutside: true })
    .meta(onStripe("DELETE", "", "Disconnect Stripe", { errors: ["PAYMENTS_UNDER_WAY"] }))
    .input(z.strictObject({}))
    .mutation(({ ctx }) => disconnectStripe(ctx.scope)),
});
