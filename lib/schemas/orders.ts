import * as z from "zod";
import { BOOKING_STATUSES } from "../booking-status";
import { LIMITS } from "../limits";
import { DOCUMENT_TYPES, ORDER_STATUSES, TENDERS } from "../payments";
import { answersOut, givenAnswers } from "./answers";
import { visitInput } from "./availability";
import { createBookingInput } from "./bookings";
import { customFieldsOut } from "./custom-fields";
import { customerInput } from "./customers";
import { blankable, flag, id, ids, language, line, money, text } from "./fields";
import { listInput, search } from "./lists";
import { dateOut, idOut, instantOut, moneyOut, recordOut } from "./outputs";
import { addOnChoices, addOnOffer, voucherCode } from "./pricing";
import { billingOutput, paymentMethod, pricedLines, taxSum, totals } from "./quotes";

const { title, reserve, notify, refuseDuplicate, ...asBooked } = createBookingInput.shape;

const orderedBooking = z
  .strictObject({
    ...asBooked,
    addOns: addOnChoices.optional(),
    passId: id.nullish().describe("A pass that must pay for it; null for none. Any that fits when left out."),
    linkedServiceIds: ids(LIMITS.orderBookings)
      .optional()
      .describe("Each is booked for the same time, and follows this booking."),
  })
  .refine((one) => !(one.customer && one.customerId), {
    path: ["customer"],
    error: "Give either customer or customerId.",
  });
export type OrderedBooking = z.output<typeof orderedBooking>;

const wanted = z.strictObject({
  customerId: id.optional(),
  customer: customerInput.optional(),
  bookings: z
    .array(orderedBooking)
    .min(1)
    .max(LIMITS.orderBookings)
    .describe("Each is for the order's customer, unless it names its own."),
  voucherCode: blankable(voucherCode),
  answers: givenAnswers.optional().describe("To the organization's `orderFields`, by key."),
  paymentMethod: paymentMethod.optional().describe("`DEPOSIT` where one is asked for, and else `ON_SITE`."),
  expectedTotal: money.optional().describe("The order is refused unless this is its total."),
  draft: z
    .boolean()
    .optional()
    .describe("Reserves the times, and neither tells nor charges anyone until it is completed."),
  language: language.optional(),
  checkAvailability: asBooked.checkAvailability,
  notify,
});

export const calculateOrderInput = wanted;
export const createOrderInput = wanted.superRefine(({ customer, customerId }, context) => {
  if (!customer === !customerId) flag(context, "customer", "Give either customer or customerId.");
});
export type OrderInput = z.output<typeof wanted>;

export const orderFormInput = z.strictObject({
  bookings: z
    .array(visitInput.pick({ serviceIds: true }))
    .min(1)
    .max(LIMITS.orderBookings),
});
export type OrderFormInput = z.output<typeof orderFormInput>;

export const orderFormOutput = z.object({
  fields: customFieldsOut,
  customerFields: customFieldsOut,
  bookings: z.array(
    z.object({ fields: customFieldsOut, addOns: z.array(addOnOffer), linkedServiceIds: z.array(idOut) }),
  ),
});
export type OrderForm = z.infer<typeof orderFormOutput>;

export const byOrder = z.strictObject({ id: line(64).min(1).describe("The order's id or its reference.") });

export const listOrdersInput = listInput("createdAt", "updatedAt").extend({
  search: search.describe("Reference, name, email, phone or voucher code."),
  status: z.array(z.enum(ORDER_STATUSES)).max(ORDER_STATUSES.length).optional(),
  customerId: ids().optional(),
  balance: z.enum(["UNPAID", "OVERPAID"]).optional(),
});
export type ListOrdersInput = z.output<typeof listOrdersInput>;

export const completeOrderInput = byOrder.extend({ paymentMethod: paymentMethod.optional(), notify });
export type CompleteOrderInput = z.output<typeof completeOrderInput>;

export const cancelOrderInput = byOrder.extend({ reason: blankable(text()), notify });
export type CancelOrderInput = z.output<typeof cancelOrderInput>;

export const resendOrderInput = byOrder.extend({
  documentId: id.optional().describe("Sends that receipt or invoice instead."),
});
export type ResendOrderInput = z.output<typeof resendOrderInput>;

const tender = z.enum(TENDERS);
const positiveMoney = money.extend({ amount: money.shape.amount.positive("Must be above zero.") });

export const recordPaymentInput = byOrder.extend({
  amount: positiveMoney,
  tender: tender.exclude(["STRIPE"]),
  bookingId: id.optional().describe("The booking that it is for. The first that has something left, when left out."),
});
export type RecordPaymentInput = z.output<typeof recordPaymentInput>;

export const refundInput = byOrder.extend({
  amount: positiveMoney,
  tender: tender.optional().describe("`STRIPE`, as when left out, pays it back. The others record that you did."),
  bookingId: id.optional().describe("The booking that it is for."),
  lowersPrice: z.boolean().optional().describe("False undoes a payment, so that the amount is due again."),
});
export type RefundInput = z.output<typeof refundInput>;

const documentSummary = z.object({
  id: idOut,
  type: z.enum(DOCUMENT_TYPES),
  number: z.number().describe("Each type counts from 1, without gaps."),
  amount: moneyOut,
  url: z.string(),
  createdAt: instantOut,
});

const soldBooking = pricedLines.extend({
  reference: z.string(),
  serviceNames: z.array(z.string()),
  startsAt: instantOut,
  timeZone: z.string(),
});

export const documentOutput = documentSummary
  .extend({
    orderReference: z.string(),
    date: dateOut,
    seller: z.object({ name: z.string(), details: z.string().nullable() }),
    buyer: z.object({ name: z.string(), answers: answersOut }),
    bookings: z.array(
      soldBooking.extend({
        isPart: z.boolean().optional().describe("The lines are only the part of its price that the document is for."),
      }),
    ),
    taxes: z.array(taxSum).describe("The part of `amount` that is tax."),
    tender: tender.nullable(),
    paid: moneyOut.nullable().describe("Of an invoice: what had been paid when it was issued."),
    dueDate: dateOut.nullable(),
  })
  .meta({ id: "OrderDocument" });
export type OrderDocument = z.infer<typeof documentOutput>;

const orderedBookingOutput = soldBooking.extend({
  id: idOut,
  status: z.enum(BOOKING_STATUSES),
  name: z.string(),
  customerId: idOut.nullable(),
  passId: idOut.nullable(),
  ...billingOutput.shape,
});

export const orderOutput = recordOut
  .extend({
    reference: z.string(),
    status: z.enum(ORDER_STATUSES),
    customerId: idOut,
    name: z.string(),
    portalId: idOut.nullable(),
    answers: answersOut,
    paymentMethod,
    ...totals.shape,
    ...billingOutput.shape,
    expiresAt: instantOut.nullable().describe("When it must be paid. Its unpaid bookings lapse two minutes later."),
    url: z.string().describe("The customer's page for it, which also opens its bookings."),
    paymentUrl: z.string().nullable(),
    bookings: z.array(orderedBookingOutput),
    payments: z.array(
      z.object({
        id: idOut,
        type: z.enum(["PAYMENT", "REFUND"]),
        tender,
        status: z.enum(["PENDING", "SUCCEEDED", "FAILED"]),
        amount: moneyOut,
        bookingIds: z.array(idOut).describe("The bookings that it is for."),
        error: z.string().nullable(),
        createdAt: instantOut,
      }),
    ),
    documents: z.array(documentSummary),
  })
  .meta({ id: "Order" });
export type Order = z.infer<typeof orderOutput>;

export const publicOrderOutput = orderOutput
  .pick({
    reference: true,
    status: true,
    name: true,
    answers: true,
    paymentMethod: true,
    expiresAt: true,
    documents: true,
    url: true,
  })
  .extend({
    ...totals.shape,
    ...billingOutput.shape,
    token: z.string().describe("Whoever has it can see the order and change its bookings."),
    organizationName: z.string(),
    payable: moneyOut.nullable().describe("What can be paid online now."),
    isProcessing: z.boolean().describe("A payment has been made, and Stripe has yet to say how it went."),
    isTest: z.boolean().describe("No real money is moved."),
    hasFailedRefund: z.boolean().describe("Stripe could not pay something back, and it is still owed."),
    bookings: z.array(
      orderedBookingOutput.omit({ id: true, customerId: true, passId: true }).extend({
        token: z.string(),
        pass: z.object({ name: z.string(), uses: z.number(), usesLeft: z.number() }).nullable(),
      }),
    ),
  })
  .meta({ id: "PublicOrder" });
export type PublicOrder = z.infer<typeof publicOrderOutput>;

export const connectStripeInput = z.strictObject({
  secretKey: line().regex(
    /^[sr]k_(?:test|live)_\w+$/,
    "Must be a secret or restricted key, which begins with sk_ or rk_.",
  ),
});

export const stripeAccountOutput = z.object({
  connected: z.boolean(),
  isLive: z.boolean(),
  hasCallbacks: z.boolean().describe("Without them, Stripe is asked each minute."),
});
export type StripeStatus = z.infer<typeof stripeAccountOutput>;
