import * as z from "zod";
import { LIMITS } from "@/lib/limits";
import { byId, id, line } from "./fields";
import { listInput } from "./lists";
import { idOut, instantOut, recordOut } from "./outputs";

/** By the scope that reading them takes. */
export const WEBHOOK_EVENTS = {
  "bookings:read": [
    "booking.created",
    "booking.confirmed",
    "booking.rescheduled",
    "booking.updated",
    "booking.cancelled",
    "booking.checked_in",
    "booking.completed",
    "booking.no_show",
    "booking.requested",
    "booking.expired",
  ],
  "orders:read": [
    "order.created",
    "order.completed",
    "order.paid",
    "order.invoiced",
    "order.refunded",
    "order.refund_failed",
    "order.expired",
  ],
  "customers:read": ["customer.created", "customer.updated", "customer.merged", "customer.deleted", "customer.erased"],
  "waitlist:read": [
    "waitlist_entry.created",
    "waitlist_entry.offered",
    "waitlist_entry.declined",
    "waitlist_entry.booked",
    "waitlist_entry.lapsed",
    "waitlist_entry.deleted",
  ],
} as const;

export const WEBHOOK_EVENT_TYPES = Object.values(WEBHOOK_EVENTS).flat();

const eventType = z.enum(WEBHOOK_EVENT_TYPES);

export const createWebhookInput = z.strictObject({
  url: line(LIMITS.textLength)
    .min(1, { abort: true })
    .refine((url) => URL.canParse(url) && /^https?:\/\//i.test(url), {
      error: "Must be an address such as https://example.com/hooks.",
      abort: true,
    })
    .refine((url) => !new URL(url).username && !new URL(url).password, "Must not hold a user name or password."),
  events: z
    .array(eventType)
    .min(1)
    .max(WEBHOOK_EVENT_TYPES.length)
    .optional()
    .describe("All that the caller may read, when left out."),
  active: z.boolean().optional().describe("One that is off gets nothing, and misses what happens meanwhile."),
});
export type CreateWebhookInput = z.output<typeof createWebhookInput>;

export const updateWebhookInput = createWebhookInput.partial().extend({ id });
export type UpdateWebhookInput = z.output<typeof updateWebhookInput>;

export const listWebhooksInput = listInput("createdAt", "updatedAt");
export type ListWebhooksInput = z.output<typeof listWebhooksInput>;

export const webhookOutput = recordOut
  .extend({
    url: z.string(),
    events: z.array(eventType),
    active: z.boolean(),
    secret: z.string().optional().describe("Only when it is created or rotated."),
  })
  .meta({ id: "Webhook" });
export type Webhook = z.infer<typeof webhookOutput>;

const status = z.enum(["PENDING", "DELIVERED", "FAILED"]);

export const listDeliveriesInput = listInput("createdAt", "updatedAt").extend({
  ...byId.shape,
  status: z.array(status).max(3).optional(),
});
export type ListDeliveriesInput = z.output<typeof listDeliveriesInput>;

export const deliveryOutput = recordOut
  .extend({
    webhookId: idOut,
    type: z.string(),
    status,
    attempts: z.number(),
    nextAttemptAt: instantOut.nullable(),
    responseStatus: z.number().nullable(),
    error: z.string().nullable().describe("Why the last attempt failed."),
  })
  .meta({ id: "WebhookDelivery" });
export type Delivery = z.infer<typeof deliveryOutput>;
